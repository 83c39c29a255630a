import fc from 'fast-check';
import type { Graph } from '../../server/src/graph/graph';
import { ANYWHERE } from '../../server/src/graph/query';
import { anyTiming } from './instance';
import { anyFreeCover, anyLines, timetableGraphOf, type TimetableInstance } from './timetable';
import type { RoundQuery } from './timetable-oracle';

export const ROUND_FEATURES = ['tasks', 'on', 'ends', 'startTimes', 'corridors', 'once'] as const;
export type RoundFeature = (typeof ROUND_FEATURES)[number];

export interface Round {
  instance: TimetableInstance;
  graph: Graph;
  query: RoundQuery;
}

/** Covers on the instances that use these features, where the instance allows them, beside any of the older clauses. */
export function anyRound(
  instances: fc.Arbitrary<TimetableInstance>,
  mostAgents: number,
  features: fc.Arbitrary<readonly RoundFeature[]>,
): fc.Arbitrary<Round> {
  return fc.tuple(instances, features).chain(([plain, used]) => {
    const vertex = fc.nat(plain.size - 1);
    const forEachAgent = <T>(item: fc.Arbitrary<T>) => fc.array(item, { minLength: mostAgents, maxLength: mostAgents });
    const task = fc.tuple(vertex, fc.constantFrom(0, 0, 1, 2, 4), anyTiming);
    const drawn = fc.record({
      cover: anyFreeCover(plain.size, mostAgents),
      tasks: fc.uniqueArray(task, { minLength: 1, selector: ([at]) => at, size: 'max', maxLength: plain.size }),
      on: anyLines,
      ends: forEachAgent(fc.oneof(vertex, vertex, fc.constant(ANYWHERE))),
      delays: forEachAgent(fc.nat(14)),
      crossed: fc.array(fc.tuple(fc.nat(999), fc.boolean()), { minLength: 1, maxLength: 3 }),
    });
    return drawn.map(({ cover, tasks, on, ends, delays, crossed }) => {
      const statements = tasks.map(([vertex, duration, timing]) => ({ vertex, duration, ...timing }));
      const instance = used.includes('tasks') ? { ...plain, tasks: statements } : plain;
      const graph = timetableGraphOf(instance);
      const agents = cover.starts.length;
      const corridors = crossed.flatMap(([draw, isRidden]) => {
        const edge = graph.edges.at(draw % graph.edges.length);
        const back = graph.edges.filter(({ from, to }) => from === edge?.to && to === edge.from);
        const needsRide = isRidden && instance.routes.length > 0;
        return edge ? [{ ways: needsRide ? [edge, ...back] : [edge], needsRide }] : [];
      });
      const query: RoundQuery = {
        ...cover,
        ...(used.includes('on') && instance.routes.length > 0 && { on }),
        ...(used.includes('ends') && { ends: ends.slice(0, agents), returns: false }),
        ...(used.includes('startTimes') && { startTimes: delays.slice(0, agents).map((delay) => cover.after + delay) }),
        ...(used.includes('once') && !graph.timetable && { once: true }),
        ...(used.includes('corridors') &&
          corridors.length > 0 && {
            corridors: corridors.map(({ ways, needsRide }) => ({ edges: ways.map(({ id }) => id), needsRide })),
          }),
      };
      // Not enumerable, so that the product is given no field that it does not know.
      if (query.corridors) Object.defineProperty(query, 'cross', { value: corridors });
      return { instance, graph, query };
    });
  });
}
