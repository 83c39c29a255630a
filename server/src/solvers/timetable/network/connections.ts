/**
 * A timetable written out in columns: one connection for each leg of each run, and for each step at which a plain edge
 * opens. A vertex with a platform also gets a connection of no duration for each time at which something leaves it.
 */
import type { Edge, Graph } from '../../../graph/graph';
import { append } from '../../../graph/multimap';
import { PairTable } from '../../../graph/pair-table';
import type { CoverQuery } from '../../../graph/query';
import { nextPresent, type Schedule } from '../../../graph/schedule';
import { neededContinuations, type Run, type Timetable } from '../../../graph/timetable';
import type { Steps, WorkBudget } from '../../core/budget';
import { sortColumnsInSlices } from '../../core/sort-columns';
import { directionsOf, extentOf, isAlwaysOpen, lastDepartureOf, plainEdgesOf } from './extent';
import { NO_VERTEX, type TurnGraph } from './turn-graph';

/** What connections that differ only in time share: one leg of a pattern, one service of an edge, or a platform. */
export interface Series {
  /** `NO_VERTEX` for a platform. */
  readonly from: number;
  readonly to: number;
  readonly edge: number;
  readonly duration: number;
  /** -1 without a vehicle, as is `line`. */
  readonly pattern: number;
  readonly line: number;
  readonly call: number;
  readonly boards: boolean;
  readonly alights: boolean;
  readonly link: number;
}

/** By rising arrival. Times count from the query's `after`. */
export interface Connections {
  readonly series: readonly Series[];
  readonly seriesOf: Int32Array;
  readonly arrive: Int32Array;
  /** The next leg of the run, or -1. */
  readonly next: Int32Array;
  /** After a run's last leg: the first legs of the runs that the vehicle goes on as. */
  readonly goesOnAs: ReadonlyMap<number, readonly number[]>;
  /** Whether the vehicle later goes on as another run, so that an earlier one of the series is no substitute. */
  readonly continues: Uint8Array;
}

export class ConnectionWriter {
  private readonly series: Series[] = [];
  private readonly seriesOf: Int32Array;
  /** Twice the arrival, plus 1 but for a platform, which so comes before what leaves it. */
  private readonly keys: Float64Array;
  private readonly hasNext: Uint8Array;
  private readonly continues: Uint8Array;
  private readonly continuations: (readonly [from: number, to: number])[] = [];
  private readonly platformSeries: Int32Array;
  private readonly platformIds = new PairTable();
  private readonly platformTimes: number[] = [];
  private count = 0;

  constructor(
    private readonly graph: Graph,
    private readonly query: CoverQuery,
    private readonly turnGraph: TurnGraph,
    platforms: readonly number[],
    private readonly budget: WorkBudget,
  ) {
    const room = extentOf(graph, query).count * (platforms.length > 0 ? 2 : 1);
    this.seriesOf = new Int32Array(room);
    this.keys = new Float64Array(room);
    this.hasNext = new Uint8Array(room);
    this.continues = new Uint8Array(room);
    this.platformSeries = new Int32Array(graph.names.length).fill(-1);
    for (const to of platforms) this.platformSeries[to] = this.addSeries(NO_VERTEX, to, -1, 0, { alights: false });
  }

  *write(): Steps<Connections> {
    const { graph, budget, platformTimes } = this;
    if (graph.timetable) yield* this.addRuns(graph.timetable);
    for (const edge of plainEdgesOf(graph)) yield* this.addContacts(edge);
    for (let at = 0; at < platformTimes.length; at += 2) {
      this.seriesOf[this.count] = platformTimes[at];
      this.keys[this.count++] = 2 * platformTimes[at + 1];
    }
    const { count, series, hasNext } = this;
    const keys = this.keys.subarray(0, count);
    const seriesOf = this.seriesOf.subarray(0, count);
    const continues = this.continues.subarray(0, count);
    const written = new Int32Array(count).map((_, index) => index);
    for (const lookUps of sortColumnsInSlices(keys, [seriesOf, continues, written]))
      if (budget.spend(64 * lookUps)) yield;
    const placeOf = new Int32Array(count);
    const arrive = new Int32Array(count);
    for (let place = 0; place < count; place++) {
      placeOf[written[place]] = place;
      arrive[place] = keys[place] / 2;
    }
    if (budget.spend(8 * count)) yield;
    const goesOnAs = new Map<number, number[]>();
    for (const [from, to] of this.continuations) append(goesOnAs, placeOf[from], placeOf[to]);
    const next = written.map((index) => (hasNext[index] ? placeOf[index + 1] : -1));
    return { series, seriesOf, arrive, next, goesOnAs, continues };
  }

  private *addRuns(timetable: Timetable): Steps {
    const { series, seriesOf } = this;
    const keyOf = ({ pattern, start }: Run): string => `${pattern} ${start}`;
    const continuations = neededContinuations(timetable);
    const runs = new Map<string, readonly [first: number, last: number]>();
    for (const [pattern, { line, calls, legs, departures }] of timetable.patterns.entries()) {
      const ids = legs.map((edge, call) => {
        const [{ vertex: from, depart, boards }, { vertex: to, arrive, alights }] = [calls[call], calls[call + 1]];
        return this.addSeries(from, to, edge, arrive - depart, { pattern, line, call, boards, alights });
      });
      for (const start of this.stepsOf(departures, this.query.after - calls[legs.length].arrive)) {
        const first = this.count;
        for (let call = 0; call < ids.length; call++) this.add(ids[call], start + calls[call].depart);
        if (this.count > first) this.hasNext.fill(1, first, this.count - 1);
        if (this.count > first && continuations.length > 0)
          runs.set(keyOf({ pattern, start }), [first, this.count - 1]);
        if (this.budget.spend(40 + 10 * ids.length)) yield;
      }
    }
    for (const { from, to } of continuations) {
      const [ending, next] = [runs.get(keyOf(from)), runs.get(keyOf(to))];
      if (this.budget.spend(100)) yield;
      if (!ending || !next || series[seriesOf[next[0]]].call !== 0) continue;
      if (series[seriesOf[ending[1]]].call !== timetable.patterns[from.pattern].legs.length - 1) continue;
      this.continuations.push([ending[1], next[0]]);
      this.continues.fill(1, ending[0], ending[1] + 1);
    }
  }

  private *addContacts(edge: Edge): Steps {
    for (const service of edge.services) {
      if (isAlwaysOpen(this.graph, this.query, service)) continue;
      for (const { from, to } of directionsOf(edge)) {
        const id = this.addSeries(from, to, edge.id, service.latency, {});
        for (const depart of this.stepsOf(service.schedule, this.query.after)) {
          this.add(id, depart);
          if (this.budget.spend(30)) yield;
        }
      }
    }
  }

  private *stepsOf(schedule: Schedule, from: number): Generator<number> {
    const last = lastDepartureOf(this.graph, this.query);
    let step = nextPresent(schedule, Math.max(0, from));
    for (; step <= last && step < Infinity; step = nextPresent(schedule, step + 1)) yield step;
  }

  private addSeries(from: number, to: number, edge: number, duration: number, ride: Partial<Series>): number {
    const { pattern = -1, line = -1, call = 0, boards = true, alights = true } = ride;
    const link = this.turnGraph.link(from, to, line);
    this.budget.spend(60);
    return this.series.push({ from, to, edge, duration, pattern, line, call, boards, alights, link }) - 1;
  }

  private add(id: number, depart: number): void {
    const { after, by } = this.query;
    const { from, duration, boards } = this.series[id];
    if (depart < after || depart >= this.graph.lifetime || depart + duration > by) return;
    this.seriesOf[this.count] = id;
    this.keys[this.count++] = 2 * (depart + duration - after) + 1;
    const platform = boards ? this.platformSeries[from] : -1;
    const known = this.platformTimes.length;
    if (platform >= 0 && this.platformIds.valueOrAdd(from, depart - after, known) === known)
      this.platformTimes.push(platform, depart - after);
  }
}
