import { scheduleEvery } from '../../../graph/schedule';
import type { Point } from '../../../language/model';
import { printSchedule } from '../../../language/print';
import { GenerateError, requireAtMost } from '../parameters';
import { tabulate } from '../shapes';
import { chains, totalSteps, type Block, type Construction } from './construction';

/** A path that hangs from `base`. Its vertices are `NAME_1`, `NAME_2` and so on, or `NAME` if it has one. */
export interface Arm {
  readonly name: string;
  readonly base: string;
  readonly length: number;
  pointAt(depth: number): Point;
}

/** A tree in class B, up to its finish. Every edge flashes; a snapshot holds the ones that are steady too. */
export interface FlashingTree {
  readonly topology: 'spider' | 'comb';
  /** The centre, or the backbone. The long arm hangs from its last vertex, and runs to the right. */
  readonly body: readonly (readonly [string, Point])[];
  readonly arms: readonly Arm[];
  /** For each snapshot, its steady arms. The body is steady in all of them. */
  readonly steady: readonly (readonly [string, readonly Arm[]])[];
  readonly timeline: readonly Block[];
  readonly start: string;
}

const MOST_VERTICES = 500_000;

/**
 * Adds the long arm, which carries an agent that is on time: its edges appear one after another during `finish`.
 * Flashing follows the clock of the whole graph, since one restarted in each block leaves absences of Δ or more.
 */
export function withLongArm(tree: FlashingTree, delta: number, longArm?: number): Omit<Construction, 'comments'> {
  const { body, timeline, start } = tree;
  const finish = totalSteps(timeline);
  const length = longArm ?? finish + 1;
  if (length <= finish) throw new GenerateError(`--long-arm must be above ${finish}, the steps before the finish.`);
  const vertices = tree.arms.reduce((sum, arm) => sum + arm.length, body.length + length);
  requireAtMost(vertices, MOST_VERTICES, 'vertices', longArm ? '--long-arm' : 'the numbers, or how many there are');

  const [base, basePoint] = body[body.length - 1];
  const long: Arm = { name: 'a0', base, length, pointAt: (depth) => folded(basePoint, depth, length) };
  const arms = [...tree.arms, long];
  const backbone = chains(body.map(([name]) => name));
  const [flashing] = printSchedule(scheduleEvery([delta - 1, delta - 1], delta));
  const carried = pathOf(long);
  const back = backbone.length > 0 ? ['back'] : [];
  return {
    // Time for a walk round the tree that waits at every edge, so that the query has an answer without its deadline.
    header: [
      `lifetime ${Math.max(2 * delta * vertices, finish + length)}`,
      `class B delta ${delta}`,
      `topology ${tree.topology}`,
    ],
    positions: [
      ...body,
      ...arms.flatMap((arm) =>
        pathOf(arm)
          .slice(1)
          .map((name, index) => [name, arm.pointAt(index + 1)] as const),
      ),
    ],
    snapshots: [
      ...back.map((name) => [name, backbone] as const),
      ...tree.steady.map(
        ([name, steady]) => [name, [...back, ...steady.flatMap((arm) => chains(pathOf(arm)))]] as const,
      ),
      ['finish', []],
    ],
    timeline: [...timeline, { snapshot: 'finish', steps: length }],
    edges: [
      '# Every edge flashes, whatever the snapshot.',
      ...[...backbone, ...arms.flatMap((arm) => chains(pathOf(arm)))].map((chain) => `${chain} ${flashing}`),
      '',
      '# During finish, the long arm carries an agent that is on time.',
      ...tabulate(length, (depth) => `${carried[depth]} -- ${carried[depth + 1]} at ${finish + depth}`),
    ],
    start,
    deadline: finish + length,
  };
}

function pathOf({ name, base, length }: Arm): string[] {
  return [base, ...tabulate(length, (index) => (length === 1 ? name : `${name}_${index + 1}`))];
}

/** Folds the long arm up and down, so that it does not dwarf the rest of the drawing. */
function folded(base: Point, depth: number, length: number): Point {
  const height = Math.ceil(Math.sqrt(length));
  const above = height >> 1;
  const place = depth - 1 + above;
  const [column, row] = [Math.floor(place / height), place % height];
  return { x: base.x + 2 + column, y: base.y - above + (column % 2 === 0 ? row : height - 1 - row) };
}
