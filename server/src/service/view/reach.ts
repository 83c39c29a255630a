import { stringify } from 'csv-stringify/sync';
import { graphKey } from '../../answers/question';
import { NO_NOTES } from '../../drawing/map/map';
import { Spread, type Reach } from '../../drawing/reach/reach';
import { momentOf, reachMilestones, reachVerdict, reachWindow } from '../../drawing/reach/wording';
import type { World } from '../../drawing/world';
import { TEXT_CELLS } from '../../formats/export/csv';
import { formatClock } from '../../graph/clock';
import type { Graph } from '../../graph/graph';
import { timeInTree, type TreeQuery } from '../../graph/journey-tree';
import type { Model } from '../../language/model';
import type { ReachQuestion } from '../../protocol/reach';
import type { Answer, Choice } from '../../protocol/view';
import { naturalDeadline, reachTree } from '../../solvers/measures/reach-tree';
import { textLabel } from '../results/labels';
import { readWindow } from '../time-window';

/** The view asks again whenever a solver makes progress. */
const lastReaches = new WeakMap<Graph, { readonly key: string; readonly reach: Reach }>();

/** Without a vertex, the question is about the start, or else the first vertex. */
export function reachChoice({ graph, starts }: Model, asked: ReachQuestion = { direction: 'from' }): Choice {
  const { direction, after, by, search } = asked;
  const vertex = search ? nameLike(graph, search) : (asked.vertex ?? graph.names.at(starts.at(0) ?? 0));
  const label = ['reach', direction, vertex && textLabel(vertex), after && `after ${after}`, by && `by ${by}`];
  return {
    kind: 'reach',
    index: 0,
    label: label.filter(Boolean).join(' '),
    question: { vertex, direction, after, by },
  };
}

/** The name that is the text, or else in any case is it, begins with it or holds it; failing those, the text. */
function nameLike({ names }: Graph, text: string): string {
  const wanted = text.trim().toLowerCase();
  const tests = [
    (name: string): boolean => name === wanted,
    (name: string): boolean => name.startsWith(wanted),
    (name: string): boolean => name.includes(wanted),
  ];
  if (names.includes(text)) return text;
  return tests.map((test) => names.find((name) => test(name.toLowerCase()))).find(Boolean) ?? text;
}

export function reachAnswer(
  model: Model,
  world: World,
  { vertex, direction, ...typed }: ReachQuestion,
): Partial<Answer> {
  if (!model.isSound) return {};
  const window = readWindow(model.clock, typed);
  if ('fault' in window) return { notes: NO_NOTES, remark: `Cannot use “${typed[window.field]}”. ${window.fault}` };
  const measuresKey = JSON.stringify([graphKey(model.graph), model.clock, window]);
  if (vertex === undefined) return { measuresKey };
  const root = model.vertexIds.get(vertex);
  if (root === undefined) return { measuresKey, notes: NO_NOTES, remark: `There is no vertex ${textLabel(vertex)}.` };
  const reach = reachOf(model.graph, { root, direction, ...window });
  const spread = new Spread(reach);
  const isAssumed = window.by === Infinity && reach.by !== null;
  return {
    reach,
    measuresKey,
    verdict: reachVerdict(world, spread),
    details: [...reachMilestones(world, spread), ...reachWindow(world, spread)],
    after: window.after,
    notes: { ...NO_NOTES, starts: [root] },
    remark: isAssumed
      ? `Edges come again for ever, so the deadline is taken to be ${momentOf(model.clock, reach.by ?? 0)}.`
      : null,
  };
}

function reachOf(graph: Graph, query: TreeQuery): Reach {
  const { root, direction, after } = query;
  const key = [root, direction, after, query.by].join();
  const last = lastReaches.get(graph);
  if (last?.key === key) return last.reach;
  const by = direction === 'to' && query.by === Infinity ? naturalDeadline(graph, root, after) : query.by;
  const tree = reachTree(graph, { ...query, by });
  const times = graph.names.flatMap((_, vertex) => timeInTree(tree, direction, vertex) ?? []).sort((a, b) => a - b);
  const reach = {
    ...tree,
    root,
    direction,
    after,
    by: by < Infinity ? by : null,
    times,
    others: graph.names.length - 1,
  };
  lastReaches.set(graph, { key, reach });
  return reach;
}

/** A row for each vertex besides the root, the nearest first and those without a journey last. */
export function reachRows({ graph: { names }, clock }: Model, reach: Reach, format: 'csv' | 'json'): string {
  const { root, direction, after, by, branches, tips } = reach;
  const isForward = direction === 'from';
  const moves: number[] = [];
  for (const { parent } of branches) moves.push(parent < 0 ? 1 : moves[parent] + 1);
  const rows = names.flatMap((name, vertex) => {
    if (vertex === root) return [];
    const step = timeInTree(reach, direction, vertex);
    if (step === null) return { name, step, via: null, moves: null, ...(clock && { time: null }) };
    const via = names[branches[tips[vertex]][isForward ? 'from' : 'to']];
    return { name, step, via, moves: moves[tips[vertex]], ...(clock && { time: formatClock(clock, step) }) };
  });
  const distance = (step: number | null): number => (step === null ? Number.MAX_VALUE : isForward ? step : -step);
  rows.sort((a, b) => distance(a.step) - distance(b.step));
  if (format === 'json') return `${JSON.stringify({ [direction]: names[root], after, by, vertices: rows }, null, 2)}\n`;
  const columns = ['name', 'step', 'via', 'moves', ...(clock ? ['time'] : [])];
  return stringify(rows, { header: true, columns, ...TEXT_CELLS });
}
