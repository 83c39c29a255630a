/**
 * The fastest journey on symbolic schedules. From a start d, a foremost search gives the arrival A, and a search backward
 * the latest start L that still arrives at A; no start up to A - best can do better, so the next one tried is past that.
 *
 * Long stretches are skipped. While every schedule in use keeps to one rhythm of period P, a journey started P steps
 * later either is the same journey shifted, or waits for the same gate and is faster. So the last period of such a
 * stretch holds its best start, and a stretch without end needs one period only.
 *
 * Each start costs two searches. With unrelated periods P is vast and the problem is NP-hard, so a run may be stopped.
 */
import { outArcs } from '../../graph/adjacency';
import { foremostArrivals, ForemostSearch, latestDepartures } from '../../graph/foremost';
import type { Graph } from '../../graph/graph';
import type { Journey } from '../../graph/journey';
import type { RouteQuery } from '../../graph/query';
import { alwaysOpen } from '../../graph/relaxations';
import { stretchAt } from '../../graph/rhythm';
import { LAST_STEP, lcm } from '../../graph/time';
import type { Control, Outcome } from '../contract';
import { journeyWithoutWaiting } from './no-wait';

/** After this many starts, it looks for a start far ahead at which nobody waits. An earlier one is the nicer answer. */
const STARTS_BEFORE_LEAP = 1000;

interface Rhythm {
  /** The start at which it was measured, and by how much that can be put off before a schedule in use changes. */
  readonly start: number;
  readonly slack: number;
  readonly period: number;
}

export function fastestJourney(graph: Graph, query: RouteQuery, control: Control): Outcome {
  const { from, to, by } = query;
  const lowerBound = foremostArrivals(alwaysOpen(graph), from, 0)[to];
  const search = new ForemostSearch(graph);
  let journeys: Journey[] | null = null;
  let best = Infinity;
  let rhythm: Rhythm | null = null;
  for (let start = query.after, tried = 0; best > lowerBound && start <= LAST_STEP; tried++) {
    if (control.shouldStop()) return { journeys, lowerBound };
    const unhindered = tried === STARTS_BEFORE_LEAP && journeyWithoutWaiting(graph, query);
    if (unhindered) return { journeys: [unhindered], lowerBound };
    if (rhythm && start > rhythm.start + rhythm.slack) rhythm = null;
    search.run(from, start, rhythm ? (vertex): boolean => vertex === to : undefined);
    const arrival = search.arrival[to];
    if (arrival === Infinity || arrival > by) break;
    rhythm ??= rhythmFrom(graph, start, search.arrival, query);

    const latest = latestDepartures(graph, to, arrival, arrival - best + 1, from)[from];
    if (arrival - latest < best) {
      best = arrival - latest;
      search.run(from, latest, (vertex) => vertex === to);
      const journey = search.journeyTo(to);
      journeys = journey && [journey];
      control.report({ journeys, lowerBound });
    }
    start = arrival - best + 1;
    if (start >= rhythm.start + rhythm.period) {
      start = Math.max(start, rhythm.start + rhythm.slack - 3 * rhythm.period);
      rhythm = null;
    }
  }
  return { journeys, lowerBound: best };
}

function rhythmFrom(graph: Graph, start: number, arrival: Float64Array, { to, by }: RouteQuery): Rhythm {
  const { first, edge } = outArcs(graph);
  let slack = by - arrival[to];
  let period = 1;
  for (let vertex = 0; vertex < arrival.length; vertex++) {
    if (vertex === to || arrival[vertex] === Infinity) continue;
    // Until the start is put off by this much, the vertex is reached after the target and cannot matter.
    const idle = arrival[vertex] - arrival[to] - 1;
    for (let arc = first[vertex]; arc < first[vertex + 1]; arc++) {
      for (const { schedule } of graph.edges[edge[arc]].services) {
        const stretch = stretchAt(schedule, arrival[vertex]);
        slack = Math.min(slack, Math.max(idle, stretch.end - arrival[vertex]));
        period = lcm(period, stretch.period);
      }
    }
  }
  return { start, slack, period };
}
