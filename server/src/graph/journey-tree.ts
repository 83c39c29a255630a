import type { Graph } from './graph';
import type { Step } from './journey';
import { isOnSchedule, mayAlight, mayBoard, takesItsTime, timeBetween } from './moves';
import type { TimeWindow } from './query';
import { ReplayError } from './replay';

/** `from` asks how soon the root reaches each vertex; `to`, how late each can leave and still reach the root. */
export type TreeDirection = 'from' | 'to';

export interface TreeQuery extends TimeWindow {
  readonly root: number;
  readonly direction: TreeDirection;
}

export interface Branch extends Step {
  /** The index of the next step toward the root, which is less than this one's; -1 at the root. */
  readonly parent: number;
}

/** Journeys that all begin, or all end, at one vertex. On runs, two of them may pass a vertex at different times. */
export interface JourneyTree {
  readonly branches: readonly Branch[];
  /** For each vertex, the step of its journey that is farthest from the root; -1 for the root, and without a journey. */
  readonly tips: readonly number[];
}

/** When a vertex is reached, or last left for the root; null for the root, and without a journey. */
export function timeInTree({ branches, tips }: JourneyTree, direction: TreeDirection, vertex: number): number | null {
  return tips[vertex] < 0 ? null : branches[tips[vertex]][direction === 'from' ? 'arrive' : 'depart'];
}

/** The steps of a vertex's journey, from the vertex to the root. */
export function branchesToRoot({ branches, tips }: JourneyTree, vertex: number): Branch[] {
  const path: Branch[] = [];
  for (let at = tips[vertex]; at >= 0; at = branches[at].parent) path.push(branches[at]);
  return path;
}

/** Checks every journey of the tree, at the cost of one look at each step. Throws `ReplayError`. */
export function replayTree(graph: Graph, { root, direction, after, by }: TreeQuery, tree: JourneyTree): void {
  const { branches, tips } = tree;
  const begins = (step: Step, at: number): boolean => step.from === at && step.depart >= after && mayBoard(graph, step);
  const ends = (step: Step, at: number): boolean => step.to === at && step.arrive <= by && mayAlight(graph, step);
  const follows = (before: Step, step: Step): boolean =>
    step.from === before.to && step.depart >= before.arrive + timeBetween(graph, before, step);
  const isForward = direction === 'from';
  const [fitsRoot, fitsTip] = isForward ? [begins, ends] : [ends, begins];
  const isTimedFor = (step: Branch, outer?: Step): boolean => {
    const inner = step.parent < 0 ? undefined : branches[step.parent];
    return isForward ? takesItsTime(graph, inner, step, outer) : takesItsTime(graph, outer, step, inner);
  };
  const fitsParent = (step: Branch): boolean =>
    isTimedFor(branches[step.parent], step) &&
    (isForward ? follows(branches[step.parent], step) : follows(step, branches[step.parent]));
  for (const step of branches) {
    if (isOnSchedule(graph, step) && (step.parent < 0 ? fitsRoot(step, root) : fitsParent(step))) continue;
    throw new ReplayError(`${graph.names[step.from]} to ${graph.names[step.to]} cannot be taken at ${step.depart}`);
  }
  const stray = tips.findIndex(
    (tip, vertex) => tip >= 0 && !(fitsTip(branches[tip], vertex) && isTimedFor(branches[tip])),
  );
  if (stray >= 0) throw new ReplayError(`the journey of ${graph.names[stray]} is not its own`);
}
