/**
 * Large neighbourhood search (Shaw 1998) over walks that end in time but miss some targets. It cuts a segment out of
 * one agent's walk, and a beam looks for the segment that collects most between the same two places. A target gains
 * worth for as long as it is missed, so in the end it displaces one that is easier to pick up elsewhere. Once nothing
 * is missed, the horizon is brought forward.
 */
import { underlying } from '../../../graph/adjacency';
import type { Dijkstra } from '../../../graph/dijkstra';
import { latestDepartures } from '../../../graph/foremost';
import { otherEnd } from '../../../graph/graph';
import { gapAfterGain, type Method, type Setting } from '../method';
import type { BeamSearch } from './beam-search';
import { TimedWalk } from './timed-walk';
import { walksOf, type Walks } from '../../core/walks';
import { LARGE_NEIGHBOURHOOD, BEAM, UNIT } from '../parameters';

export class LargeNeighbourhoodSearch implements Method {
  private walks: TimedWalk[] = [];
  /** The value of the best solution when the walks were taken from it. */
  private source = NaN;
  /** How often each vertex is visited. */
  private readonly visits: Int32Array;
  /** In units; 0 for a vertex that is not wanted. */
  private readonly worth: Float64Array;
  /** The most work lately for each edge of a segment and unit of width, in the two kinds of beam. */
  private readonly workPerEdge: number[];
  private missed: number[] = [];
  private readonly search: Dijkstra;

  constructor(
    private readonly setting: Setting,
    private readonly beam: BeamSearch,
  ) {
    const { graph, wanted, crossings } = setting;
    this.visits = new Int32Array(graph.names.length);
    this.worth = new Float64Array(graph.names.length);
    for (const vertex of wanted) this.worth[vertex] = 1;
    this.workPerEdge = [10, graph.edges.length];
    this.search = crossings.newSearch();
  }

  get effortSpent(): number {
    return this.beam.work / BEAM.workPerMs;
  }

  *attempt(effort: number): Generator<void, number> {
    const { beam } = this;
    const { best } = this.setting;
    const before = best.cost;
    for (const until = beam.work + effort * BEAM.workPerMs; beam.work < until; yield) {
      if (this.source !== best.cost) yield* this.takeBest();
      yield* this.repairSegment((effort * BEAM.workPerMs) / 4);
      if (this.missed.length === 0) best.submit(this.walks.map(({ edges }) => edges));
      else this.reprice();
    }
    if (best.cost === Infinity) return 0;
    return best.cost < before ? gapAfterGain(before, best.cost, this.setting.query.after) : 0.06;
  }

  /** Starts again from the best solution, cut back so that it ends a step sooner. */
  private *takeBest(): Generator<void, void> {
    const { graph, query, best } = this.setting;
    const source: Walks = best.journeys ? walksOf(best.journeys) : (best.attempt ?? query.starts.map(() => []));
    const horizon = (this.source = best.cost) - 1;
    this.visits.fill(0);
    this.walks = [];
    for (const [agent, start] of query.starts.entries()) {
      const walk = new TimedWalk(graph, start, query.after, horizon);
      walk.replace(0, 0, source[agent]);
      const home = query.returns ? this.latest(start, horizon, query.after) : null;
      const end = walk.early.findLastIndex((time, i) => time < Infinity && time <= (home?.[walk.places[i]] ?? horizon));
      if (home) this.search.reach(walk.places[end], walk.early[end], start, horizon);
      walk.replace(end, walk.edges.length, home ? this.search.edgesTo(start) : []);
      for (const place of walk.places) this.visits[place]++;
      this.walks.push(walk);
      this.beam.work += 10 * walk.places.length;
      yield;
    }
    this.missed = this.setting.wanted.filter((vertex) => this.visits[vertex] === 0);
  }

  private *repairSegment(mostWork: number): Generator<void, void> {
    const { visits, worth } = this;
    const { random, graph } = this.setting;
    const { shortSegment, longSegment, mostPerVertex, width: usualWidth } = LARGE_NEIGHBOURHOOD;
    const [walk, centre] = this.somePlace();
    const last = walk.edges.length;
    const isPerVertex = random.chance(0.5);
    const width = isPerVertex ? 1 + random.below(mostPerVertex) : Math.ceil(usualWidth * 10 ** (random.next() - 0.5));
    const kind = Number(isPerVertex);
    const affordable = Math.max(shortSegment, mostWork / (width * this.workPerEdge[kind]));
    const length = Math.ceil(Math.min(affordable, (isPerVertex ? shortSegment : longSegment) / (1 - random.next())));
    const from = Math.max(0, Math.min(centre - random.below(length + 1), last - length));
    const to = Math.min(last, from + length);
    const isOpen = to === last && !this.setting.query.returns;

    const own: number[] = [];
    const old = walk.places.slice(from + 1, to + 1);
    for (const place of old) if (--visits[place] === 0 && worth[place] > 0) own.push(place);
    const wanted = own.concat(this.missed);
    for (const vertex of wanted) this.beam.prizes[vertex] = UNIT * (worth[vertex] + random.next() / 8);
    const latest = isOpen ? null : this.latest(walk.places[to], walk.late[to], walk.early[from]);
    yield;
    const before = this.beam.work;
    const edges = yield* this.beam.run({
      from: walk.places[from],
      ready: walk.early[from],
      wanted,
      to: isOpen ? -1 : walk.places[to],
      deadline: walk.late[to],
      latest,
      width,
      isPerVertex,
      isolationWeight: isPerVertex ? 0 : random.below(16),
    });

    this.workPerEdge[kind] = Math.max(
      0.98 * this.workPerEdge[kind],
      (this.beam.work - before) / (width * (to - from + 1)),
    );

    let at = walk.places[from];
    const found = edges?.map((id) => (at = otherEnd(graph.edges[id], at))) ?? old;
    let gain = 1e-9 - own.reduce((sum, vertex) => sum + worth[vertex], 0);
    for (const place of found) if (visits[place]++ === 0) gain += worth[place];
    if (edges && gain >= 0) walk.replace(from, to, edges);
    else {
      for (const place of found) visits[place]--;
      for (const place of old) visits[place]++;
    }
    this.missed = wanted.filter((vertex) => visits[vertex] === 0);
    this.beam.work += wanted.length + (last + this.setting.wanted.length) / 10;
  }

  /** A place on a walk, most often one near a missed target. */
  private somePlace(): [TimedWalk, number] {
    const { walks, missed } = this;
    const { random, graph } = this.setting;
    const { first, head } = underlying(graph);
    const offset = random.below(walks.length);
    let vertex =
      missed.length > 0 && random.chance(LARGE_NEIGHBOURHOOD.nearMissed) ? missed[random.below(missed.length)] : -1;
    for (let steps = 0; vertex >= 0 && steps < 20 && first[vertex] < first[vertex + 1]; steps++) {
      vertex = head[first[vertex] + random.below(first[vertex + 1] - first[vertex])];
      if (this.visits[vertex] === 0 || random.chance(0.4)) continue;
      for (let i = 0; i < walks.length; i++) {
        const walk = walks[(offset + i) % walks.length];
        const place = random.chance(0.5) ? walk.places.indexOf(vertex) : walk.places.lastIndexOf(vertex);
        if (place >= 0) return [walk, place];
      }
    }
    return [walks[offset], random.below(walks[offset].places.length)];
  }

  private latest(target: number, deadline: number, notBefore: number): Float64Array {
    const latest = latestDepartures(this.setting.graph, target, deadline, notBefore);
    for (const time of latest) this.beam.work += time < notBefore ? 0.05 : 5;
    return latest;
  }

  private reprice(): void {
    const { worth } = this;
    for (const vertex of this.setting.wanted) worth[vertex] -= LARGE_NEIGHBOURHOOD.fade * (worth[vertex] - 1);
    for (const vertex of this.missed) worth[vertex] += LARGE_NEIGHBOURHOOD.raise;
  }
}
