/** Rounds that are too large for the step-by-step oracle, and a plain search for them that uses none of the product. */
import type { CoverQuery } from '../../../server/src/graph/query';
import { Random } from '../../../server/src/graph/random';
import type { Link } from '../../support/instance';
import { timetableGraphOf, withoutRuns, type TaskStatement } from '../../support/timetable';

export interface Shape {
  stops: number;
  /** How far the hours reach to each side of a random tour's visits. */
  slack: number;
  /** Whether travel times change. */
  isTimed: boolean;
  /** If not, the graph is sparse. */
  once: boolean;
}

export function randomRound(seed: number, { stops, slack, isTimed, once }: Shape) {
  const random = new Random(seed);
  const size = stops + 1;
  const points = Array.from({ length: size }, () => [random.below(12), random.below(12)]);
  const order = [0, ...random.shuffle(points.map((_, vertex) => vertex).slice(1))];
  const links: Link[] = [];
  const slowest = new Map<number, number>();
  order.forEach((from, at) => {
    for (const to of order) {
      const isNext = to === order[(at + 1) % size];
      if (to === from || (!isNext && !random.chance(once ? 0.9 : 2 / size))) continue;
      const [[x, y], [u, v]] = [points[from], points[to]];
      const latency = Math.max(0, Math.abs(x - u) + Math.abs(y - v) + random.below(7) - 3);
      links.push({ from, to, directed: true, latency });
      if (isNext) slowest.set(to, latency);
      for (let spell = 0; isTimed && spell < 2; spell++) {
        const opens = random.below(8 * size);
        links.push({
          from,
          to,
          directed: true,
          latency: random.below(latency + 1),
          at: [[opens, opens + random.below(20)]],
        });
      }
    }
  });
  let time = 0;
  const needs = order.slice(1).map((vertex): TaskStatement => {
    const begin = time + slowest.get(vertex)!;
    if (!once && stops < 13 && random.chance(0.4)) {
      time = begin;
      return { vertex, duration: 0 };
    }
    const [opens, closes] = [Math.max(0, begin - random.below(slack + 1)), begin + random.below(slack + 1)];
    const duration = random.below(3);
    time = begin + duration;
    const pause = Math.floor((opens + begin) / 2);
    return {
      vertex,
      duration,
      at: random.chance(0.2)
        ? [
            [opens, pause],
            [begin, closes],
          ]
        : [[opens, closes]],
    };
  });
  const returns = random.chance(0.7);
  const query: CoverQuery = { kind: 'cover', starts: [0], visit: null, returns, after: 0, by: Infinity, once };
  const graph = timetableGraphOf({ ...withoutRuns({ size, links }), tasks: needs.filter(({ at }) => at) });
  return { graph, query, optimum: plainOptimum(size, links, needs, query) };
}

const firstAt = (ranges: Link['at'], step: number) =>
  ranges ? Math.min(...ranges.map(([from, to]) => (step > to ? Infinity : Math.max(from, step)))) : step;

/** Held and Karp's recursion, which drops a state only when some task's hours are over. */
function plainOptimum(size: number, links: Link[], tasks: TaskStatement[], { once, returns }: CoverQuery) {
  const linksFrom = Array.from({ length: size }, (_, vertex) => links.filter(({ from }) => from === vertex));
  const rows = new Map<number, number[]>();
  const arrivals = (source: number, ready: number) => {
    if (rows.has(ready * size + source)) return rows.get(ready * size + source)!;
    const row = Array.from({ length: size }, (_, vertex) => (vertex === source ? ready : Infinity));
    for (const queue = [source]; queue.length > 0;) {
      for (const { from, to, at, latency } of linksFrom[queue.shift()!]) {
        const arrival = firstAt(at, row[from]) + latency!;
        if (arrival >= row[to]) continue;
        row[to] = arrival;
        if (!once) queue.push(to);
      }
    }
    rows.set(ready * size + source, row);
    return row;
  };
  let layer = new Map([['', { left: tasks, at: 0, time: 0 }]]);
  for (let done = 0; done < tasks.length; done++) {
    const next: typeof layer = new Map();
    for (const { left, at, time } of layer.values()) {
      const soonestClose = Math.min(...left.map((task) => task.at?.at(-1)?.[1] ?? Infinity));
      for (const task of left) {
        const begin = firstAt(task.at, arrivals(at, time)[task.vertex]);
        if (begin > soonestClose || begin === Infinity) continue;
        const state = { left: left.filter((other) => other !== task), at: task.vertex, time: begin + task.duration };
        const key = String.fromCharCode(state.at, ...state.left.map(({ vertex }) => vertex));
        if (state.time < (next.get(key)?.time ?? Infinity)) next.set(key, state);
      }
    }
    layer = next;
  }
  return Math.min(...[...layer.values()].map(({ at, time }) => (returns ? arrivals(at, time)[0] : time)));
}

/** Each kind of travel in turn. */
export function randomRounds(count: number, stops: number, slack: number) {
  return Array.from({ length: count }, (_, seed) =>
    randomRound(seed + 1000 * stops, { stops, slack, isTimed: seed % 2 === 1, once: seed % 4 < 2 }),
  );
}
