/** Small timetables on which a rule that is nearly right loses the optimum, and which random ones seldom hit. */
import { plainCover } from '../../../server/src/graph/query';
import { withoutRuns, type Route, type TimetableInstance } from '../../support/timetable';
import { solved, type Case } from './support';

/** Each leg takes one step. */
export const run = (line: number, vertices: number[], ...starts: number[]): Route => ({
  line,
  calls: vertices.map((vertex, at) => ({ vertex, arrive: at, depart: at, boards: true, alights: true })),
  starts,
});
export const walk = (from: number, to: number, time: number, lines: [number, number] | null = null) => ({
  from,
  to,
  time,
  lines,
});
const plain = (from: number, to: number, latency: number) => ({ from, to, latency, directed: true });
const trap = (visit: number[], parts: Partial<TimetableInstance>, on?: number[]) =>
  solved({ ...withoutRuns({ size: 6, links: [] }), ...parts }, { ...plainCover(0), visit, on });

export const TRAPS: Case[] = [
  // Only the slower way may be followed by a walk.
  trap([3], { links: [plain(0, 1, 2)], walks: [walk(0, 1, 1), walk(1, 2, 1)], routes: [run(0, [2, 3], 5)] }),
  // Only the later train may be followed by the walk.
  trap([3], {
    walks: [walk(1, 2, 1), walk(1, 2, Infinity, [0, 2])],
    routes: [run(0, [0, 1], 0), run(1, [0, 1], 5), run(2, [2, 3], 10)],
  }),
  // Every way leads through 2, but the bus does not visit it.
  trap([2, 4], { routes: [run(1, [0, 1, 2, 3], 0), run(0, [2, 3], 10), run(0, [3, 4], 5, 20)] }, [0]),
  // Riding on is sooner at 3, but does not pass 4.
  trap([4, 5], {
    links: [plain(1, 4, 2), plain(4, 3, 2)],
    walks: [walk(2, 3, 1)],
    routes: [run(0, [0, 1, 2], 0), run(1, [3, 5], 8)],
  }),
  // Riding on is sooner at 2, but needs the change time.
  trap([3], { changeTime: 5, walks: [walk(1, 2, 2)], routes: [run(0, [0, 1, 2], 0), run(1, [2, 3], 4, 20)] }),
  // A rule makes the walk longer, or shorter.
  trap([3], { walks: [walk(1, 2, 1), walk(1, 2, 9, [0, 1])], routes: [run(0, [0, 1], 0), run(1, [2, 3], 4, 20)] }),
  trap([3], { walks: [walk(1, 2, 9), walk(1, 2, 1, [0, 1])], routes: [run(0, [0, 1], 0), run(1, [2, 3], 4, 20)] }),
];
