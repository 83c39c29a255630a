/** Plan from here: the query for what is left, as text for the file. */
import type { Query } from '../../graph/query';
import type { TextEdit } from '../../language/diagnostic';
import type { Model } from '../../language/model';
import { printQuery } from '../../language/print-query';
import type { Answer, Refusal } from '../../protocol/view';
import { remainderAt, type Remainder } from './remainder';
import { linesAfter } from './source';
import { rulesOfWritten } from './travels';

const ONCE_CAVEAT = '# This plan may enter vertices again that were passed before it begins.';

export interface Replan extends Remainder {
  /** It is empty if the file has the query already. */
  readonly edit: TextEdit;
  readonly queryIndex: number;
}

/** The new query comes after all others, so that they keep their numbers. */
export function replan(model: Model, { choice, journeys, account }: Answer, step: number): Replan | Refusal {
  const { graph, queries, text } = model;
  if (!model.isSound) return { refusal: 'The errors in the file leave the graph in doubt.' };
  const asked =
    choice.kind === 'query' ? queries[choice.index].query : journeys[0] && rulesOfWritten(model, journeys[0]);
  if (!asked || journeys.length === 0) return { refusal: 'There is no journey to plan from. Solve a query first.' };
  const remainder = remainderAt(graph, asked, journeys, account, step);
  if (!remainder) return { refusal: 'Nothing is left to plan from this moment. Go to an earlier one.' };

  const print = (query: Query): string[] => printQuery(model, query).split('\n');
  const lines = print(remainder.query);
  const words = (line: string): string => line.trim().replace(/\s+/g, ' ');
  const same = queries.findIndex(
    ({ statement: at }) => at && words(text.slice(at.start, at.end)) === words(lines.join(' ')),
  );
  const { statement } = queries[same < 0 ? queries.length - 1 : same];
  if (same >= 0 && statement)
    return {
      ...remainder,
      edit: { span: { start: statement.start, end: statement.start }, text: '' },
      queryIndex: same,
    };
  // A file without a query stands for one, which a first `solve` line would take away.
  const implied = statement || !queries[0].query ? [] : print(queries[0].query);
  const hasMoved = journeys.some(({ steps }, agent) => steps.length > remainder.journeys[agent].steps.length);
  const caveat = asked.kind === 'cover' && asked.once && hasMoved ? [ONCE_CAVEAT] : [];
  const edit = linesAfter(model, statement?.end ?? text.trimEnd().length, [...implied, ...caveat, ...lines]);
  return { ...remainder, edit, queryIndex: statement || implied.length > 0 ? queries.length : 0 };
}
