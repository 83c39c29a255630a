/**
 * The time that an order of waypoints takes on average, whatever the hour. It is a sum over each three in a row, since what
 * it costs to leave a station depends on the track that one came by: riding on is free, and a change or a turn is not.
 * The times come from a graph whose nodes are the tracks, in which boarding costs a part of the mean headway.
 */
import { buildAdjacency } from '../../graph/adjacency';
import { Dijkstra } from '../../graph/dijkstra';
import { isNeverPresent, otherEnd } from '../../graph/graph';
import { append } from '../../graph/multimap';
import { ANYWHERE } from '../../graph/query';
import type { Steps, WorkBudget } from '../core/budget';
import { entriesOf, type Ground } from './ground';
import { FAR, GOES_ON, type Legs } from './legs';
import { ESTIMATES } from './parameters';
import type { Waypoint, Waypoints } from './waypoints';

export class Estimates {
  /** From one waypoint to another, leaving in the best way. */
  readonly gaps: Float32Array;
  private readonly stateCount: number;
  /** By waypoint and state: how much later than the soonest one is there in that state, and the time from that state. */
  private readonly delays: Float32Array;
  private readonly leaving: Float32Array;

  /** A state is a way of being at a waypoint. Those of waypoint w begin at `firstState[w]`. */
  private constructor(
    readonly count: number,
    private readonly firstState: Int32Array,
  ) {
    this.stateCount = firstState[count];
    this.gaps = new Float32Array(count * count);
    this.delays = new Float32Array(count * this.stateCount);
    this.leaving = new Float32Array(count * this.stateCount);
  }

  /** Null if they would take more than this memory. */
  static *of(
    waypoints: Waypoints,
    legs: Legs,
    ground: Ground,
    memoryBytes: number,
    budget: WorkBudget,
  ): Steps<Estimates | null> {
    const tracks = new TrackGraph(waypoints, legs, ground);
    const { all, goals, agents } = waypoints;
    const arrivals = all.map((waypoint) => tracks.statesOf(waypoint));
    const departures = arrivals.map((nodes, index) =>
      index < goals.count ? nodes : [tracks.footAt(agents.at(index - goals.count)?.start ?? ANYWHERE)],
    );
    const firstState = new Int32Array(all.length + 1);
    arrivals.forEach((nodes, index) => (firstState[index + 1] = firstState[index] + nodes.length));
    if (4 * all.length * (all.length + 2 * firstState[all.length]) > memoryBytes) return null;
    const estimates = new Estimates(all.length, firstState);
    const [forward, backward] = [tracks.search('out'), tracks.search('in')];
    const [arrivalNodes, departureNodes] = [arrivals.flat(), departures.flat()];
    const most = Math.min(FAR / 64, ESTIMATES.noWay * tracks.longestArc * Math.sqrt(all.length));
    const timesOf = (search: Dijkstra, sources: number[], nodes: number[], into: Float32Array, row: number): void => {
      const isAnywhere = sources.includes(ANYWHERE);
      if (!isAnywhere) search.run(sources, 0);
      nodes.forEach((node, state) => {
        into[row * nodes.length + state] = isAnywhere || node === ANYWHERE ? 0 : Math.min(most, search.arrival[node]);
      });
    };
    budget.spend(4 * legs.count);
    for (const index of all.keys()) {
      timesOf(forward, departures[index], arrivalNodes, estimates.delays, index);
      timesOf(backward, arrivals[index], departureNodes, estimates.leaving, index);
      estimates.takeOutGaps(index);
      if (budget.spend(tracks.searchWork)) yield;
    }
    return estimates;
  }

  /** From being at `here`, having come from `before`, until being at `next`. It is at least the gap. */
  between(before: number, here: number, next: number): number {
    const { delays, leaving, stateCount } = this;
    const [came, goes] = [before * stateCount, next * stateCount];
    let least = Infinity;
    for (let state = this.firstState[here], end = this.firstState[here + 1]; state < end; state++) {
      const time = delays[came + state] + leaving[goes + state];
      if (time < least) least = time;
    }
    return least;
  }

  private takeOutGaps(from: number): void {
    const { delays, firstState, count } = this;
    const row = from * this.stateCount;
    for (let to = 0; to < count; to++) {
      let gap = Infinity;
      for (let state = firstState[to]; state < firstState[to + 1]; state++) gap = Math.min(gap, delays[row + state]);
      for (let state = firstState[to]; state < firstState[to + 1]; state++) delays[row + state] -= gap;
      this.gaps[from * count + to] = gap;
    }
  }
}

/** Nodes: each track; then for each vertex on foot, alighted, and ready to board; then each way along a plain corridor. */
class TrackGraph {
  longestArc = 1;
  private readonly arcs: { id: number; from: number; to: number; directed: true }[] = [];
  private readonly times: number[] = [];
  private readonly tracksTo = new Map<number, number[]>();
  private readonly nodesAlong = new Map<number, { node: number; visits: boolean }[]>();
  private nodeCount: number;

  constructor(
    private readonly waypoints: Waypoints,
    private readonly legs: Legs,
    private readonly ground: Ground,
  ) {
    const { graph } = waypoints.problem;
    this.nodeCount = legs.tracks.length + 3 * graph.names.length;
    const hasGround = ground.walks.length > 0 || ground.plainEdges.length > 0;
    for (const vertex of graph.names.keys()) {
      const foot = this.footAt(vertex);
      if (hasGround) this.join(foot, foot + 1, 0);
      if (!graph.timetable) continue;
      this.join(foot, foot + 2, 0);
      this.join(
        foot + 1,
        foot + 2,
        legs.changeTime[vertex] < FAR ? legs.changeTime[vertex] : ground.hasRules[vertex] ? 0 : FAR,
      );
    }
    for (const { from, to, time, rules } of ground.walks) {
      this.join(
        this.footAt(from) + 1,
        this.footAt(to) + 2,
        time < FAR ? time : Math.min(...rules.map((rule) => rule.time)),
      );
    }
    const corridorEdges = new Set(waypoints.all.flatMap(({ corridor }) => corridor?.edges ?? []));
    for (const edge of ground.plainEdges.filter((each) => !isNeverPresent(each))) {
      for (const from of edge.directed ? [edge.from] : [edge.from, edge.to]) {
        const there = this.footAt(otherEnd(edge, from));
        const node = corridorEdges.has(edge.id) ? this.nodeCount++ : there;
        this.join(this.footAt(from) + 1, node, edge.services[0].latency);
        if (graph.timetable) this.join(this.footAt(from) + 2, node, edge.services[0].latency);
        if (node === there) continue;
        this.join(node, there, 0);
        append(this.nodesAlong, edge.id, { node, visits: false });
      }
    }
    this.addTracks();
  }

  get searchWork(): number {
    return 50 * this.nodeCount + 6 * this.arcs.length;
  }

  footAt(vertex: number): number {
    return vertex === ANYWHERE ? ANYWHERE : this.legs.tracks.length + 3 * vertex;
  }

  statesOf(waypoint: Waypoint): number[] {
    const { vertex, isMark, task, corridor } = waypoint;
    const { graph } = this.waypoints.problem;
    const foot = this.footAt(vertex);
    if (corridor) {
      const along = corridor.edges.flatMap((edge) => this.nodesAlong.get(edge) ?? []);
      const nodes = along.filter(({ visits }) => visits || !corridor.needsRide).map(({ node }) => node);
      return nodes.length > 0 ? nodes : [this.footAt(entriesOf(graph, waypoint)[0].from)];
    }
    if (vertex === ANYWHERE || !graph.timetable) return [foot];
    if (isMark) return [foot + 2];
    const onFoot = this.ground.plainEdges.length > 0 && this.waypoints.goals.visitsOn(-1) ? [foot] : [];
    return [...onFoot, foot + 2, ...(task?.duration ? [foot + 1] : (this.tracksTo.get(vertex) ?? []))];
  }

  search(direction: 'out' | 'in'): Dijkstra {
    const arcs = buildAdjacency(this.nodeCount, this.arcs, direction);
    const times = Float64Array.from(this.times);
    return new Dijkstra(arcs, (arc, time) => time + times[arcs.edge[arc]], 0, times);
  }

  private join(from: number, to: number, time: number): void {
    if (time >= FAR) return;
    this.arcs.push({ id: this.times.push(time) - 1, from, to, directed: true });
    this.longestArc = Math.max(this.longestArc, time);
  }

  private addTracks(): void {
    const { tracks, track, depart, arrive, flags, count } = this.legs;
    const [legCounts, running] = [new Float64Array(tracks.length), new Float64Array(tracks.length)];
    const through = tracks.map(() => new Map<number, { count: number; time: number }>());
    for (let leg = 0; leg < count; leg++) {
      legCounts[track[leg]]++;
      running[track[leg]] += arrive[leg] - depart[leg];
      if (!(flags[leg] & GOES_ON)) continue;
      let onward = through[track[leg]].get(track[leg + 1]);
      if (!onward) through[track[leg]].set(track[leg + 1], (onward = { count: 0, time: 0 }));
      onward.count++;
      onward.time += arrive[leg + 1] - arrive[leg];
    }
    // How long the network is at work: nights make long gaps, so a track's median headway stands for all of them.
    const boardingCounts: number[] = [];
    const hours = median(
      tracks.flatMap((_, index) => {
        const times = this.legs.departuresOn(index);
        boardingCounts.push(times.length);
        return times.length < 2 ? [] : times.length * median(times.slice(1).map((time, at) => time - times[at]));
      }),
    );
    const waitFor = (runs: number): number => (ESTIMATES.headwayWaited * hours) / runs;
    tracks.forEach(({ from, to, edge, visits }, index) => {
      if (legCounts[index] === 0) return;
      const boardings = boardingCounts[index];
      if (boardings > 0)
        this.join(this.footAt(from) + 2, index, waitFor(boardings) + running[index] / legCounts[index]);
      this.join(index, this.footAt(to) + 1, 0);
      for (const [next, onward] of through[index]) {
        this.join(index, next, onward.time / onward.count + waitFor(onward.count) - waitFor(legCounts[index]));
      }
      if (visits) append(this.tracksTo, to, index);
      append(this.nodesAlong, edge, { node: index, visits });
    });
  }
}

function median(values: ArrayLike<number>): number {
  return Float64Array.from(values).sort()[values.length >> 1] ?? 0;
}
