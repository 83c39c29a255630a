import fc from 'fast-check';
import { GraphBuilder } from '../../server/src/graph/builder';
import { ANYWHERE } from '../../server/src/graph/query';
import { scheduleAt, scheduleEvery } from '../../server/src/graph/schedule';
import type { Call, ChangeRule, Continuation } from '../../server/src/graph/timetable';
import { anyCover, anyTiming, scheduleOf, type Instance, type Link } from './instance';

/** A stopping pattern. With `every`, each of its starts repeats for ever. */
export interface Route {
  line: number;
  calls: Call[];
  starts: number[];
  every?: number;
}

/** A `walk` in one direction, for everybody or for one pair of lines. */
export interface WalkStatement {
  from: number;
  to: number;
  time: number;
  lines: [number, number] | null;
}

export interface TaskStatement extends Omit<Link, 'from' | 'to' | 'directed' | 'latency'> {
  vertex: number;
  duration: number;
}

/** A timetable as plain numbers, for the oracle. Its links are the plain edges. Line i is named `Li`. */
export interface TimetableInstance extends Instance {
  routes: Route[];
  changeTime: number;
  changeRules: ChangeRule[];
  continuations: Continuation[];
  walks?: WalkStatement[];
  tasks?: TaskStatement[];
}

const LINES = 3;

export function timetableGraphOf({
  size,
  links,
  lifetime,
  routes,
  walks = [],
  tasks = [],
  ...rules
}: TimetableInstance) {
  const builder = new GraphBuilder();
  for (let vertex = 0; vertex < size; vertex++) builder.vertex(`v${vertex}`);
  for (const link of links) builder.addEdge(link.from, link.to, link.directed ?? false, scheduleOf(link), link.latency);
  for (const { from, to, time, lines } of walks) builder.addWalk(from, to, time, lines);
  for (const task of tasks)
    builder.addTask({ vertex: task.vertex, duration: task.duration, schedule: scheduleOf(task) });
  const patterns = routes.map(({ line, calls, starts, every }) => {
    const pairs = starts.flatMap((start) => [start, start]);
    return { line, calls, departures: every ? scheduleEvery(pairs, every) : scheduleAt(pairs) };
  });
  const lines = Array.from({ length: LINES }, (_, line) => ({ name: `L${line}`, colour: null }));
  return builder.build(lifetime, { ...rules, lines, patterns });
}

export interface TimetableShape {
  /** Whether runs may repeat for ever, and plain edges have any schedule. Otherwise those are always open. */
  isEndless?: boolean;
}

const mostly = fc.nat(6).map((draw) => draw < 6);
const changeTime = fc.constantFrom(0, 1, 2, 3, 3, 5, 9, Infinity);

function anyRoutes(size: number, { isEndless }: TimetableShape): fc.Arbitrary<Route[]> {
  const leg = fc.record({
    hop: fc.integer({ min: 1, max: size - 1 }),
    running: fc.constantFrom(0, 0, 1, 1, 2, 3),
    dwell: fc.constantFrom(0, 0, 0, 1, 4),
    boards: mostly,
    alights: mostly,
  });
  const starts = fc.uniqueArray(fc.nat(36), { minLength: 1, maxLength: 6, size: 'max' });
  const drawn = fc.record({
    line: fc.nat(LINES - 1),
    first: fc.nat(size - 1),
    legs: fc.array(leg, { minLength: 1, maxLength: 4, size: 'max' }),
    boardsFirst: mostly,
    out: starts,
    back: fc.option(starts, { freq: 3 }),
    every: isEndless ? fc.constantFrom(undefined, 3, 4, 6) : fc.constant(undefined),
  });
  return drawn.map(({ line, first, legs, boardsFirst, out, back, every }) => {
    const stops = [first];
    for (const { hop } of legs) stops.push((stops.at(-1)! + hop) % size);
    const callsAt = (vertices: number[]) => {
      const calls: Call[] = [{ vertex: vertices[0], arrive: 0, depart: 0, boards: boardsFirst, alights: true }];
      legs.forEach(({ running, dwell, boards, alights }, index) => {
        const arrive = calls[index].depart + running;
        const depart = index === legs.length - 1 ? arrive : arrive + dwell;
        calls.push({ vertex: vertices[index + 1], arrive, depart, boards, alights });
      });
      return calls;
    };
    const outward = { line, calls: callsAt(stops), starts: out, every };
    return back ? [outward, { line, calls: callsAt(stops.toReversed()), starts: back, every }] : [outward];
  });
}

function possibleContinuations(routes: Route[]): Continuation[] {
  const runs = routes.flatMap(({ calls, starts }, pattern) => starts.map((start) => ({ pattern, start, calls })));
  return runs.flatMap(({ calls, ...from }) =>
    runs
      .filter(({ calls: next, start }) => {
        const layover = start - from.start - calls.at(-1)!.arrive;
        return next[0].vertex === calls.at(-1)!.vertex && start > from.start && layover >= 0 && layover < 5;
      })
      .map(({ pattern, start }) => ({ from, to: { pattern, start } })),
  );
}

/** Dwells, running times of 0, bans, loops, every kind of change rule, vehicles that go on, and plain edges. */
export function anyTimetable(mostVertices: number, shape: TimetableShape = {}): fc.Arbitrary<TimetableInstance> {
  return fc.integer({ min: 2, max: mostVertices }).chain((size) => {
    const vertex = fc.nat(size - 1);
    const line = fc.nat(LINES - 1);
    const link = fc
      .tuple(vertex, fc.integer({ min: 1, max: size - 1 }), fc.boolean(), fc.nat(7))
      .chain(([from, hop, directed, latency]) =>
        (shape.isEndless ? anyTiming : fc.constant({})).map((timing): Link => ({
          from,
          to: (from + hop) % size,
          directed,
          latency,
          ...timing,
        })),
      );
    const rule = fc.record({ vertex, lines: fc.option(fc.tuple(line, line), { freq: 3 }), time: changeTime });
    return fc
      .record({
        routes: fc.array(anyRoutes(size, shape), { minLength: 1, maxLength: 4, size: 'max' }),
        links: fc.array(link, { maxLength: 2 }),
        changeTime,
        changeRules: fc.array(rule, { maxLength: 4 }),
        lifetime: fc.constantFrom(undefined, undefined, undefined, 20, 33),
        chosen: fc.nat(2 ** 20),
      })
      .map(({ routes: groups, chosen, ...rest }) => {
        const routes = groups.flat();
        const continuations = possibleContinuations(routes).filter((_, index) => (chosen >> (index % 20)) & 1);
        return { size, routes, continuations, ...rest };
      });
  });
}

/** The timetables with `walk` statements too, some of them for a pair of lines. */
export function withWalks(timetables: fc.Arbitrary<TimetableInstance>): fc.Arbitrary<TimetableInstance> {
  return timetables.chain((instance) => {
    const { size } = instance;
    const line = fc.nat(LINES - 1);
    const drawn = fc.record({
      from: fc.nat(size - 1),
      hop: fc.integer({ min: 1, max: size - 1 }),
      time: fc.constantFrom(0, 1, 1, 2, 3, 5, 8, Infinity),
      isTwoWay: fc.boolean(),
      rules: fc.array(fc.record({ lines: fc.tuple(line, line), time: changeTime }), { maxLength: 3 }),
      hasRules: fc.nat(2).map((draw) => draw === 0),
    });
    return fc.array(drawn, { minLength: 1, maxLength: size + 1, size: 'max' }).map((all) => {
      const walks = all.flatMap(({ from, hop, time, isTwoWay, rules, hasRules }): WalkStatement[] => {
        const to = (from + hop) % size;
        const out = [{ time, lines: null }, ...(hasRules ? rules : [])].map((rule) => ({ from, to, ...rule }));
        return isTwoWay ? [...out, { from: to, to: from, time, lines: null }] : out;
      });
      return { ...instance, walks };
    });
  });
}

/** The lines of an `on` clause. */
export const anyLines = fc.uniqueArray(fc.nat(LINES - 1), { minLength: 1 });

/** Like `anyCover`, with free starts and `fastest cover` too. */
export function anyFreeCover(size: number, mostAgents: number) {
  const extras = fc.record({ free: fc.nat(2 ** mostAgents - 1), fastest: fc.boolean() });
  return fc.tuple(anyCover(size, mostAgents), extras).map(([query, { free, fastest }]) => ({
    ...query,
    starts: query.starts.map((start, agent) => ((free >> agent) & 1 ? ANYWHERE : start)),
    isFastest: fastest && query.starts.length === 1,
  }));
}

/** A graph without runs, for the oracle of free starts and `fastest cover`. */
export function withoutRuns(instance: Instance): TimetableInstance {
  return { ...instance, routes: [], changeTime: 0, changeRules: [], continuations: [] };
}
