import { textDigest } from '../../answers/hash';
import { excerptOf, type Excerpt } from '../../drawing/excerpt';
import { packGraph } from '../../drawing/wire';
import type { Fault, World } from '../../drawing/world';
import { memoised, type Graph } from '../../graph/graph';
import type { Diagnostic } from '../../language/diagnostic';
import type { Model } from '../../language/model';
import { LineIndex } from '../../language/positions';
import { describeSummary } from '../../language/summary';
import type { Answer, PackedWorld, Shown, ViewRequests, ViewState } from '../../protocol/view';
import { choicesOf, isInDoubt } from './choices';
import { worldOf } from './world';

const MOST_FAULTS = 1000;

const lastExcerpts = new WeakMap<World, { key: readonly unknown[]; excerpt: Excerpt }>();

/** By the graph, which an edit to a query leaves as it is. */
const packed = memoised((graph: Graph) => {
  const content = packGraph(graph);
  return { content, digest: textDigest(JSON.stringify(content)) };
});

/** All that the view shows. The world is left out if the view says, by its stamp, that it has it. */
export function viewState(
  model: Model,
  diagnostics: readonly Diagnostic[],
  answers: readonly Answer[],
  { chosen, stamp: known }: ViewRequests['tvg/view/state'][0],
): ViewState {
  const excerpt = excerptFor(worldOf(model), answers);
  const summary = describeSummary(model);
  const stamp = stampOf(model, excerpt.world);
  const world: PackedWorld | null =
    stamp === known ? null : { ...excerpt.world, graph: packed(excerpt.world.graph).content, summary };
  const faults = faultsOf(diagnostics);
  return {
    stamp,
    world,
    broken: model.isSound ? null : firstError(model, diagnostics),
    isChoiceInDoubt: chosen.some((choice) => isInDoubt(model, choice)),
    excerpt: excerpt.notice,
    choices: choicesOf(model),
    answers: answers.map((answer) => ({
      ...answer,
      ...excerpt.travels(answer),
      notes: excerpt.notes({ ...answer.notes, faults }),
      reach: answer.reach && excerpt.reach(answer.reach),
    })),
  };
}

/** Equal for worlds that are drawn alike, and in which the same numbers mean the same vertices and edges. */
function stampOf(model: Model, { graph, ...setting }: World): string {
  return `${packed(graph).digest} ${textDigest(JSON.stringify(setting))} ${describeSummary(model)}`;
}

/** Whether what the view has on screen is of this graph, and of all of it. */
export function isOfWholeGraph(model: Model, { stamp }: Shown): boolean {
  const { world, notice } = excerptOf(worldOf(model), [], []);
  return notice === null && stamp === stampOf(model, world);
}

/** A run's journey changes several times a second, and an excerpt neither follows it nor is cut again for it. */
function excerptFor(world: World, answers: readonly Answer[]): Excerpt {
  const starts = answers.flatMap(({ notes }) => notes.starts);
  const journeys = answers.flatMap((answer) => (answer.isRunning ? [] : answer.journeys));
  const [{ reach }] = answers;
  const key = [reach, ...starts, ...journeys];
  const last = lastExcerpts.get(world);
  if (last?.key.length === key.length && key.every((part, at) => part === last.key[at])) return last.excerpt;
  const excerpt = excerptOf(world, starts, journeys, reach);
  lastExcerpts.set(world, { key, excerpt });
  return excerpt;
}

function faultsOf(diagnostics: readonly Diagnostic[]): Fault[] {
  const faults = new Map<number, Fault>();
  for (const { severity, message, edges = [] } of diagnostics) {
    if (severity !== 'error' && severity !== 'warning') continue;
    for (const edge of edges.slice(0, MOST_FAULTS - faults.size)) {
      if (faults.get(edge)?.severity !== 'error') faults.set(edge, { edge, severity, message });
    }
  }
  return [...faults.values()];
}

function firstError({ text }: Model, diagnostics: readonly Diagnostic[]): string {
  const error =
    diagnostics.find(({ code }) => code === 'syntax') ?? diagnostics.find(({ severity }) => severity === 'error');
  return error
    ? `Line ${new LineIndex(text).positionOf(error.span.start).line + 1}: ${error.message}`
    : 'The file has an error.';
}
