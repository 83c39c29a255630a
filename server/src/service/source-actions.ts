/** Actions that write down what has been computed. */
import { topologiesOf } from '../graph/topology';
import { printName } from '../graph/wording';
import { clauseOf, type Span } from '../language/ast';
import type { Fix, TextEdit } from '../language/diagnostic';
import { printValue } from '../language/checks/expectation';
import type { Model } from '../language/model';
import { printJourney } from '../language/print-journey';
import { lineAt, lineEndOf } from '../language/text';
import { strongestClass } from './fixes/claims';
import { appendLines, insert, insertAbove, insertBelow, replace } from './fixes/edits';
import { queryAt } from './results/query-at';
import type { FileResults } from './results/store';

export const SOURCE_ACTIONS = ['declareClass', 'declareTopology', 'recordExpect', 'insertJourney'] as const;

export interface SourceAction extends Fix {
  readonly id: (typeof SOURCE_ACTIONS)[number];
}

/** Keeps a `journey` line far below the limit on the length of a line. */
const MOST_HOPS = 20_000;

/** Those about a result are for the query at the offset, or else the nearest one above. */
export function sourceActions(model: Model, results: FileResults, offset: number): SourceAction[] {
  if (!model.isSound || model.graph.names.length === 0) return [];
  const index = queryAt(results, lineAt(model.text, offset).end);
  return [
    ...declareClass(model),
    ...declareTopology(model),
    ...recordResults(model, results, index),
    ...insertJourneys(model, results, index),
  ];
}

function declareClass(model: Model): SourceAction[] {
  const line = strongestClass(model);
  if (!line) return [];
  const same = model.classClaims.find(({ claim }) => line.startsWith(`class ${claim.name}`));
  if (same && line.split(' ').at(3) === (same.bound ? model.notation.length(same.bound.value) : undefined)) return [];
  return [
    { id: 'declareClass', title: `Declare ${line}`, edits: [same ? replace(same, line) : addClaim(model, line)] },
  ];
}

function declareTopology(model: Model): SourceAction[] {
  const topology = topologiesOf(model.graph).at(0);
  if (!topology || model.topologyClaims.length > 0) return [];
  const line = `topology ${topology}`;
  return [{ id: 'declareTopology', title: `Declare ${line}`, edits: [addClaim(model, line)] }];
}

/** Under the title and whatever else heads the file. */
function addClaim(model: Model, line: string): TextEdit {
  let heading: Span | undefined;
  for (const statement of model.syntax) {
    if (['graph', 'lifetime', 'clock', 'class', 'topology', 'connected'].includes(statement.kind)) heading = statement;
    else if (heading) break;
    else return insertAbove(model, statement, line + lineEndOf(model.text));
  }
  return heading ? insertBelow(model, heading, [line]) : appendLines(model, [line]);
}

function recordResults(model: Model, results: FileResults, index: number): SourceAction[] {
  const all = model.queries.map((_, at) => expectation(model, results, at));
  const [own, edits] = [all[index], all.flatMap((found) => found?.edit ?? [])];
  const actions: SourceAction[] = own
    ? [{ id: 'recordExpect', title: `Record the result as ${own.clause}`, edits: [own.edit] }]
    : [];
  if (edits.length > actions.length) {
    const title = edits.length > 1 ? `Record ${edits.length} results as expect` : 'Record the other result as expect';
    actions.push({ id: 'recordExpect', title, edits });
  }
  return actions;
}

/** Only of a result that more time would not change. */
function expectation(model: Model, results: FileResults, index: number): { clause: string; edit: TextEdit } | null {
  const { statement, query, expect } = model.queries[index];
  const { result, isFinal, isOutdated } = results.get(index) ?? {};
  if (!result || !isFinal || isOutdated || result.status === 'unknown' || expect === (result.value ?? 'none'))
    return null;
  const clause = `expect ${printValue(model.notation, query, result.value)}`;
  if (!statement) {
    const from = model.starts.length > 0 ? '' : ` from ${printName(model.graph.names[0])}`;
    return { clause, edit: appendLines(model, [`solve cover${from} ${clause}`]) };
  }
  const written = clauseOf(statement, 'expect');
  return { clause, edit: written ? replace(written, clause) : insert(statement.end, ` ${clause}`) };
}

function insertJourneys(model: Model, results: FileResults, index: number): SourceAction[] {
  const { result, isOutdated } = results.get(index) ?? {};
  const journeys = (!isOutdated && result?.journeys.filter(({ steps }) => steps.length > 0)) || [];
  if (journeys.length === 0 || journeys.some(({ steps }) => steps.length > MOST_HOPS)) return [];
  const { statement } = model.queries[index];
  const lines = journeys.map((journey) => printJourney(model.graph, model.notation, journey));
  const title =
    lines.length > 1 ? `Insert the ${lines.length} journeys as journey lines` : 'Insert the journey as a journey line';
  return [
    {
      id: 'insertJourney',
      title,
      edits: [statement ? insertBelow(model, statement, lines) : appendLines(model, lines)],
    },
  ];
}
