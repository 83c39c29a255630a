import type { Graph } from '../../../graph/graph';
import { ANYWHERE, targetsOf, type CoverQuery } from '../../../graph/query';
import { gatesOf } from '../../core/stops';
import { plainEdgesOf } from './extent';

/** The targets that need a visit of their own. With a free start, one target stands in for the start. */
export function stopsFor(graph: Graph, query: CoverQuery): number[] {
  const targets = targetsOf(graph, query);
  const passable = passableOf(graph, query);
  const beyond = (start: number): number[] => {
    const { isGate } = gatesOf(graph, { ...query, starts: [start] });
    return targets.filter((target) => target !== start && (!isGate[target] || passable.has(target)));
  };
  const [start] = query.starts;
  if (start !== ANYWHERE) return query.on && targets.includes(start) ? [start, ...beyond(start)] : beyond(start);
  if (targets.length === 0) return [];
  const root = beyond(targets[0]).at(0) ?? targets[0];
  return [root, ...beyond(root)];
}

/** Where one may pass without a visit. Walks alone do not allow that, since one never follows another. */
function passableOf(graph: Graph, { on }: CoverQuery): Set<number> {
  if (!on) return new Set();
  const lines = new Set(on);
  const carriers = graph.timetable?.patterns.filter(({ line }) => !lines.has(line)) ?? [];
  return new Set([
    ...plainEdgesOf(graph).flatMap(({ from, to }) => [from, to]),
    ...carriers.flatMap(({ calls }) => calls.map(({ vertex }) => vertex)),
  ]);
}
