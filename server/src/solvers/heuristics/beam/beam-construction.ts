/**
 * Builds whole journeys for one agent by beam search. Narrow beams come first and learn the prizes: a target that took
 * long to reach, or was missed, is worth more next time, so that it is picked up in passing. A wide beam then uses
 * them.
 */
import { outArcs } from '../../../graph/adjacency';
import { latestDepartures } from '../../../graph/foremost';
import { earliestArrival, otherEnd } from '../../../graph/graph';
import type { Method, Setting } from '../method';
import type { BeamSearch } from './beam-search';
import { CONSTRUCTION, BEAM, UNIT } from '../parameters';

export class BeamConstruction implements Method {
  /** In units. */
  private readonly worth: Float64Array;
  private readonly home: Float64Array | null;
  /** The work of a beam, for each unit of its width. */
  private workPerWidth: number;
  private readonly widest: number;
  private widestInMemory = Infinity;

  constructor(
    private readonly setting: Setting,
    private readonly beam: BeamSearch,
  ) {
    const { graph, query } = setting;
    const { first, head } = outArcs(graph);
    this.worth = new Float64Array(graph.names.length).fill(1);
    this.home = query.returns ? latestDepartures(graph, query.starts[0], Infinity) : null;
    const branching = head.reduce((sum, vertex) => sum + first[vertex + 1] - first[vertex], 1) / (head.length + 1);
    // With few targets, the labels spread far between two of them.
    this.workPerWidth =
      2 * (1 + branching) * graph.names.length * Math.sqrt(graph.names.length / setting.wanted.length);
    this.widest = Math.ceil(CONSTRUCTION.largestBatch / (1 + branching));
  }

  get effortSpent(): number {
    return this.beam.work / BEAM.workPerMs;
  }

  *attempt(effort: number): Generator<void, number | null> {
    const { beam } = this;
    const { best, query } = this.setting;
    const { narrowest, learningShare, learningBeams } = CONSTRUCTION;
    const work = effort * BEAM.workPerMs;
    if (narrowest * this.workPerWidth > 4 * work) return null;
    const until = beam.work + work;
    let value = Infinity;
    while (beam.work < until - (1 - learningShare) * work)
      value = Math.min(value, yield* this.build((learningShare * work) / learningBeams));
    while (beam.work < until - work / 5) value = Math.min(value, yield* this.build(until - beam.work));
    return value === Infinity ? value : (value - best.cost) / (best.cost - query.after);
  }

  private *build(work: number): Generator<void, number> {
    const { beam } = this;
    const { query, wanted, random, best } = this.setting;
    const { narrowest, isolationWeight } = CONSTRUCTION;
    const width = Math.max(narrowest, Math.floor(Math.min(this.widest, this.widestInMemory, work / this.workPerWidth)));
    for (const vertex of wanted) beam.prizes[vertex] = UNIT * (this.worth[vertex] + random.next() / 16);
    const before = beam.work;
    const edges = yield* beam.run({
      from: query.starts[0],
      ready: query.after,
      wanted,
      to: query.returns ? query.starts[0] : -1,
      deadline: Infinity,
      latest: this.home,
      width,
      isPerVertex: false,
      isolationWeight: isolationWeight.least + random.below(isolationWeight.range),
    });
    this.widestInMemory = (0.7 * width) / beam.memoryShare;
    if (beam.memoryShare < 1) this.workPerWidth = (beam.work - before) / width;
    if (!edges) return Infinity;
    beam.work += 5 * edges.length;
    const value = this.learn(edges);
    if (value < best.cost || !best.journeys) best.submit([edges]);
    return value;
  }

  /** Moves each prize toward the time spent on its target, and returns the value of the walk. */
  private learn(edges: readonly number[]): number {
    const { worth } = this;
    const { graph, query, wanted } = this.setting;
    const { learningRate, mostWorth, missedWorth } = CONSTRUCTION;
    const missed = new Set(wanted);
    const order: number[] = [];
    const times = [query.after];
    let at = query.starts[0];
    let time = query.after;
    for (const id of edges) {
      at = otherEnd(graph.edges[id], at);
      time = earliestArrival(graph.edges[id], time);
      if (!missed.delete(at)) continue;
      order.push(at);
      times.push(time);
    }
    const meanHop = (time - query.after) / order.length;
    order.forEach((vertex, i) => {
      const spent = i + 2 < times.length ? (times[i + 2] - times[i]) / 2 : times[i + 1] - times[i];
      if (meanHop > 0) worth[vertex] += learningRate * (Math.min(spent / meanHop, mostWorth) - worth[vertex]);
    });
    for (const vertex of missed) worth[vertex] += learningRate * (missedWorth - worth[vertex]);
    return missed.size > 0 ? Infinity : time;
  }
}
