/**
 * Theorem 9: a cover is an order of the vertices to visit, joined by foremost journeys, so the best order is found by
 * dynamic programming over their subsets. With k of them that takes O(k² 2^k), and one foremost search for each pair of
 * a vertex and a time that occurs.
 *
 * Agents do not block each other, so a team's optimum is the best division of the vertices, given each agent's time for
 * every subset. Each agent past the second adds O(3^k).
 */
import { steadyState } from '../../graph/classes';
import { ForemostSearch } from '../../graph/foremost';
import type { Graph } from '../../graph/graph';
import type { CoverQuery } from '../../graph/query';
import { counted } from '../../graph/wording';
import type { PaperAlgorithm } from '../algorithm';
import { tableBytes, HeldKarpTable, tooLittleMemory, type Tasks } from './held-karp-table';
import { offerNearestFirst } from '../core/greedy';
import { journeysOf, walksThrough, wantedBy } from '../core/walks';
import type { StrategyRun } from '../frame/strategy';
import { HELD_KARP } from './parameters';
import type { Steps } from '../core/budget';

export const heldKarp: PaperAlgorithm = {
  name: 'held-karp',
  summary: `Any query with up to ${HELD_KARP.mostWaypoints} vertices to visit: the optimum, in exponential time (Theorem 9).`,
  supports: ['team', 'return'],
  whyNot(graph, query) {
    const count = waypointCount(graph, query);
    const isCrowd = query.starts.length > 2;
    const most = isCrowd ? HELD_KARP.mostWaypointsForThree : HELD_KARP.mostWaypoints;
    if (count <= most) return null;
    const takes = `it takes at most ${most}${isCrowd ? ' for three agents or more' : ''}`;
    return `there are ${counted(count, 'vertex', 'vertices')} to visit besides the start, and ${takes}`;
  },
  run: solveBySubsets,
};

/** How many vertices must be visited and are not starts. */
export function waypointCount(graph: Graph, { starts, visit }: CoverQuery): number {
  const occupied = new Set(starts);
  return visit ? visit.filter((vertex) => !occupied.has(vertex)).length : graph.names.length - occupied.size;
}

/** An estimate in steps of the dynamic programme, of a few nanoseconds each. It errs on the high side. */
export function heldKarpWork(graph: Graph, query: CoverQuery): number {
  const count = waypointCount(graph, query);
  const states = 1 + (count * 2 ** count) / 2;
  const { from, period } = steadyState(graph);
  const times = graph.lifetime < Infinity ? graph.lifetime : from + period;
  const searches = Math.min(states, 1 + count * times);
  const table = states * (count / 2 + 10) + searches * 30 * (graph.names.length + graph.edges.length);
  return new Set(query.starts).size * table + Math.max(0, query.starts.length - 2) * 3 ** count;
}

function* solveBySubsets(run: StrategyRun): Steps {
  const { graph, query, memoryBytes } = run;
  const { starts } = query;
  const occupied = new Set(starts);
  const waypoints = wantedBy(graph, query);
  yield* offerNearestFirst(run);

  const teamBytes = starts.length > 1 ? 2 ** waypoints.length * (8 * occupied.size + 4 * starts.length + 16) : 0;
  const needed = teamBytes + tableBytes(waypoints.length, waypoints.length);
  if (needed > memoryBytes) {
    run.incumbent.note = tooLittleMemory(needed, memoryBytes);
    return;
  }
  const search = new ForemostSearch(graph);
  const tableFor = (start: number, stops: readonly number[]): Steps<HeldKarpTable> =>
    HeldKarpTable.of(run, visitTasks(run, search, start, stops), memoryBytes - teamBytes);

  let shares: number[] | null = [2 ** waypoints.length - 1];
  if (starts.length > 1) {
    const endsFrom = new Map<number, Float64Array>();
    for (const start of occupied) endsFrom.set(start, (yield* tableFor(start, waypoints)).ends);
    shares = yield* bestShares(
      run,
      starts.flatMap((start) => endsFrom.get(start) ?? []),
    );
  }
  const orders: number[][] = [];
  for (const [agent, share] of shares?.entries() ?? []) {
    const stops = waypoints.filter((_, index) => (share >> index) & 1);
    const table = yield* tableFor(starts[agent], stops);
    if (table.ends[table.ends.length - 1] > run.incumbent.cutoff) break;
    orders.push(table.bestOrder().map((way) => stops[way]));
  }
  if (orders.length === starts.length) run.offer(journeysOf(graph, query, walksThrough(search, query, orders)));
  run.incumbent.proveNothingBetter();
}

function visitTasks(run: StrategyRun, search: ForemostSearch, start: number, stops: readonly number[]): Tasks {
  const { returns } = run.query;
  const goals = new Set(returns ? [...stops, start] : stops);
  return {
    count: stops.length,
    taskOf: stops.map((_, index) => index),
    fillRow(from, time, row) {
      let left = goals.size;
      search.run(from === stops.length ? start : stops[from], time, (vertex) => {
        run.budget.spend(20);
        if (goals.has(vertex)) left--;
        return left === 0;
      });
      stops.forEach((stop, way) => (row[way] = search.arrival[stop] - time));
      row[stops.length] = returns ? search.arrival[start] - time : 0;
    },
  };
}

/** The set of waypoints for each agent that lets the last of them end first; null if that is past the limit. */
function* bestShares(run: StrategyRun, ends: readonly Float64Array[]): Steps<number[] | null> {
  const all = ends[0].length - 1;
  const taken: Int32Array[] = [];
  let team = ends[0];
  for (const [index, own] of ends.slice(1).entries()) {
    const joined = team.slice();
    const shareOf = new Int32Array(all + 1);
    for (let set = index === ends.length - 2 ? all : 0; set <= all; set++) {
      let best = Math.min(team[set], run.incumbent.cutoff + 1);
      for (let share = set; share > 0; share = (share - 1) & set) {
        if ((share & 0xff) === 0) run.budget.spend(64);
        if (own[share] >= best || team[set ^ share] >= best) continue;
        joined[set] = best = Math.max(own[share], team[set ^ share]);
        shareOf[set] = share;
      }
      if (run.budget.spend(16)) yield;
    }
    taken.push(shareOf);
    team = joined;
  }
  if (team[all] > run.incumbent.cutoff) return null;
  const shares: number[] = [];
  let left = all;
  for (const shareOf of taken.reverse()) {
    shares.push(shareOf[left]);
    left ^= shareOf[left];
  }
  return [left, ...shares.reverse()];
}
