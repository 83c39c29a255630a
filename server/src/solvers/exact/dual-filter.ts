/**
 * The clustered dual filter bounds a wide layer again, with multipliers made for it. Any multipliers give a valid
 * bound, but the root's suit only the average state. So the layer's states are sorted into clusters, each cluster tunes
 * multipliers for the stops that its own members have left, and a state must pass them all. Clusters live on from layer
 * to layer, as in k-means (Lloyd 1982).
 */
import type { Random } from '../../graph/random';
import { withRoom } from '../core/arrays';
import { hasBit } from '../core/bit-sets';
import { UnvisitedSums } from './unvisited-sums';
import { SmoothedDual } from '../bounds/smoothed-dual';
import { price } from '../bounds/network';
import type { Relaxation } from '../bounds/relaxation';
import type { Steps, WorkBudget } from '../core/budget';
import type { Multipliers } from '../bounds/multipliers';
import type { Groups, States } from './states';
import { DUAL_FILTER } from './parameters';

interface Cluster {
  readonly multipliers: Multipliers;
  readonly members: number[];
}

export class DualFilter {
  private clusters: Multipliers[] = [];
  /** By node and cluster, and by stop and cluster: what `price` gives, and the multipliers. */
  private completion = new Int32Array(0);
  private multipliers = new Int32Array(0);
  /** By state: the cluster that leaves it the least to spare. */
  private tightest = new Int32Array(0);
  private dual: SmoothedDual | null = null;
  private layers = 0;

  constructor(
    private readonly relaxation: Relaxation,
    private readonly memoryBytes: number,
    private readonly random: Random,
    private readonly budget: WorkBudget,
    /** How many states a layer must have for each cluster, to pay for its tuning. */
    private readonly statesPerCluster: number = DUAL_FILTER.statesPerArc * relaxation.arcs + 20,
  ) {}

  /** Drops the states that cannot be completed, and lowers the merit of the others. `parents` holds the layer before. */
  *apply(states: States, parents: Groups): Steps {
    yield* this.filter(states, parents);
    const affordable = states.count / this.statesPerCluster;
    const fitting = this.memoryBytes / (8 * this.relaxation.priced.network.size);
    const wanted = Math.floor(Math.min(DUAL_FILTER.mostClusters, affordable, fitting));
    if (wanted < Math.max(2, this.clusters.length / 2) || this.layers++ % DUAL_FILTER.layersPerTuning !== 0) return;
    yield* this.tune(this.sampleClusters(states, parents, wanted), states, parents);
    yield* this.filter(states, parents);
  }

  private *filter(states: States, { visited, words, groupOf }: Groups): Steps {
    const { completion, multipliers } = this;
    const count = this.clusters.length;
    const tightest = (this.tightest = withRoom(this.tightest, states.count));
    if (count === 0) return;
    const unvisited = new UnvisitedSums(multipliers, count, words);
    const { needed } = unvisited;
    let kept = 0;
    for (let state = 0; state < states.count; state++) {
      const changes = unvisited.moveTo(visited, groupOf[states.parent[state]] * words);
      const row = states.node[state] * count;
      let least = 2 ** 30;
      for (let cluster = 0; cluster < count && least >= 0; cluster++) {
        const spare = (completion[row + cluster] - needed[cluster]) | 0;
        if (spare >= least) continue;
        least = spare;
        tightest[kept] = cluster;
      }
      if (least >= 0) states.keep(state, kept++, least);
      if (this.budget.spend(10 + ((count * (changes + 1)) >> 1))) yield;
    }
    states.count = kept;
  }

  private sampleClusters(states: States, parents: Groups, wanted: number): Cluster[] {
    const known = this.clusters.length > 0 ? this.clusters : [this.relaxation.multipliers.copy()];
    const all = known.map((multipliers): Cluster => ({ multipliers, members: [] }));
    for (let sample = 0; sample < wanted * DUAL_FILTER.samplesPerCluster; sample++) {
      const state = this.random.below(states.count);
      all[known.length > 1 ? this.tightest[state] : 0].members.push(state);
    }
    const bySize = (a: Cluster, b: Cluster): number => b.members.length - a.members.length;
    const clusters = all
      .filter(({ members }) => members.length >= DUAL_FILTER.samplesPerCluster / 5)
      .sort(bySize)
      .slice(0, wanted);
    while (clusters.length > 0 && clusters.length < wanted) {
      // The largest splits on the stop that divides it most evenly.
      const { multipliers, members } = clusters[0];
      const unevenness = this.sharesLeft(members, states, parents).map((share) => Math.abs(share - 0.5));
      const stop = unevenness.indexOf(Math.min(...unevenness));
      const halves = [true, false].map((side) =>
        members.filter((state) => isLeft(stop, state, states, parents) === side),
      );
      if (halves.some((half) => half.length === 0)) break;
      clusters.splice(
        0,
        1,
        { multipliers, members: halves[0] },
        { multipliers: multipliers.copy(), members: halves[1] },
      );
      clusters.sort(bySize);
    }
    return clusters;
  }

  private *tune(clusters: readonly Cluster[], states: States, parents: Groups): Steps {
    const { budget } = this;
    const { network } = this.relaxation.priced;
    const count = clusters.length;
    this.dual ??= new SmoothedDual(network, budget);
    this.clusters = clusters.map((cluster) => cluster.multipliers);
    this.completion = withRoom(this.completion, network.size * count);
    this.multipliers = new Int32Array(network.expanded.stopCount * count);
    let lowest = network.size;
    for (let state = 0; state < states.count; state++) lowest = Math.min(lowest, states.node[state]);
    for (const [cluster, { multipliers, members }] of clusters.entries()) {
      const sources = members.map((state) => states.node[state]);
      yield* multipliers.tune(this.dual, DUAL_FILTER.tuningSteps, sources, this.sharesLeft(members, states, parents));
      const priced = price(network, multipliers.rounded(), budget, lowest);
      for (let node = lowest; node < network.size; node++)
        this.completion[node * count + cluster] = priced.completion[node];
      priced.multipliers.forEach((multiplier, stop) => (this.multipliers[stop * count + cluster] = multiplier));
    }
  }

  /** By stop: the share of these states that have yet to visit it. */
  private sharesLeft(members: readonly number[], states: States, parents: Groups): Float64Array {
    const counts = new Float64Array(this.relaxation.tour.stopCount);
    for (const state of members) {
      for (let stop = 0; stop < counts.length; stop++) if (isLeft(stop, state, states, parents)) counts[stop]++;
    }
    this.budget.spend(members.length * counts.length);
    return counts.map((count) => count / members.length);
  }
}

function isLeft(stop: number, state: number, states: States, { visited, groupOf, words }: Groups): boolean {
  return stop !== states.stop[state] && !hasBit(visited, groupOf[states.parent[state]] * words, stop);
}
