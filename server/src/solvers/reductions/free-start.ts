/**
 * `cover from *` on a graph without runs, as covers with fixed starts.
 *
 * Without `return`, a new vertex leads to every target in no time, and the free agents start there. That loses nothing:
 * an agent can always begin at the first target that it visits. The cost is that of one cover.
 *
 * Otherwise one agent's start is tried at each vertex, in rounds of growing length. A start is dropped once its
 * bound meets the best journey from any start, so the least bound of those that are left holds for all.
 */
import type { Edge, Graph } from '../../graph/graph';
import type { Journey } from '../../graph/journey';
import { ANYWHERE, targetsOf, type CoverQuery } from '../../graph/query';
import { isStatic } from '../../graph/relaxations';
import { ALWAYS, clipSchedule } from '../../graph/schedule';
import type { Problem } from '../frame/problem';
import type { Strategy } from '../frame/strategy';
import { specialCaseFor } from '../special-cases';
import { entryBound } from './entry-bound';
import { solveEquivalent, type Equivalent } from './equivalent';
import { FIRST_SLICE, SLICE_GROWTH } from './parameters';
import { follow, raiseForBetter } from './reduction';
import type { Incumbent } from '../core/incumbent';

export const newSource: Strategy = {
  name: 'new source',
  finds: 'both',
  isDivisible: true,
  supports: ['freeStart', 'team', 'once'],
  suits(problem) {
    const { graph, query } = problem;
    // Under `once`, an idle agent would need a vertex of its own.
    if (!problem.has('freeStart') || (problem.has('team') && problem.has('once'))) return false;
    return query.after < graph.lifetime && targetsOf(graph, query).length > 0 && !isSpecialFromEachStart(problem);
  },
  run: (run) => solveEquivalent(run, withSource(run.graph, run.query)),
};

export const eachStart: Strategy = {
  name: 'each start',
  finds: 'both',
  isDivisible: true,
  supports: ['freeStart', 'return', 'once'],
  suits: (problem) => problem.has('freeStart') && (problem.has('return') || isSpecialFromEachStart(problem)),
  *run(run) {
    const { graph, query, incumbent } = run;
    const least = query.after + entryBound(graph, query);
    let open = startsWorthTrying(graph, query).map((start) => ({ start, bound: least }));
    const raise = (): void =>
      raiseForBetter(
        run,
        open.reduce((low, { bound }) => Math.min(low, bound), Infinity),
      );
    for (let work = FIRST_SLICE; open.length > 0; work *= SLICE_GROWTH) {
      const isLast = open.length === 1;
      for (const candidate of open) {
        if (candidate.bound >= incumbent.cost) continue;
        const fixed = run.simpler(graph, { ...query, starts: [candidate.start], by: incumbent.cutoff });
        const onGain = ({ journeys, lowerBound }: Incumbent): void => {
          if (journeys) run.offer(journeys);
          candidate.bound = Math.max(candidate.bound, lowerBound);
          raise();
        };
        yield* follow(fixed, onGain, () => !isLast && fixed.work >= work);
      }
      raise();
      if (isLast) return;
      open = open.filter(({ bound }) => bound < incumbent.cost).sort((a, b) => a.bound - b.bound);
    }
  },
};

/** A new source would hide that the graph is a path, a cycle or a tree. */
function isSpecialFromEachStart({ graph, query }: Problem): boolean {
  if (query.starts.length > 1 || graph.edges.length > graph.names.length) return false;
  return specialCaseFor(graph, { ...query, starts: [targetsOf(graph, query).at(0) ?? 0] }) !== null;
}

function withSource(graph: Graph, query: CoverQuery): Equivalent {
  const visit = targetsOf(graph, query);
  const source = graph.names.length;
  const services = [{ latency: 0, schedule: clipSchedule(ALWAYS, graph.lifetime - 1) }];
  const entries = visit.map((to, index): Edge => ({
    id: graph.edges.length + index,
    from: source,
    to,
    directed: true,
    services,
  }));
  const extended = { names: [...graph.names, '*'], edges: graph.edges.concat(entries), lifetime: graph.lifetime };
  const starts = query.starts.map((start) => (start === ANYWHERE ? source : start));

  const dropEntry = ({ start, steps }: Journey): Journey =>
    start === source ? { start: steps.at(0)?.to ?? visit[0], steps: steps.slice(1) } : { start, steps };
  const addEntry = ({ start, steps }: Journey, agent: number): Journey => {
    if (starts[agent] !== source) return { start, steps };
    const stops = [start, ...steps.map(({ to }) => to)];
    const first = stops.findIndex((vertex) => visit.includes(vertex));
    if (first < 0) return { start: source, steps: [] };
    const { id, to } = entries[visit.indexOf(stops[first])];
    const entry = { from: source, to, edge: id, depart: query.after, arrive: query.after };
    return { start: source, steps: [entry, ...steps.slice(first)] };
  };
  return {
    graph: extended,
    query: { ...query, starts, visit },
    journeysTo: (journeys) => journeys.map(addEntry),
    journeysFrom: (journeys) => journeys.map(dropEntry),
    offset: 0,
  };
}

function startsWorthTrying(graph: Graph, query: CoverQuery): readonly number[] {
  const targets = targetsOf(graph, query);
  if (targets.length === 0) return [0];
  if (!query.returns) return targets;
  // Where time does not matter, a round trip can begin at any of its targets.
  return isStatic(graph) ? [targets[0]] : [...new Set([...targets, ...graph.names.keys()])];
}
