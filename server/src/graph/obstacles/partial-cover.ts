/**
 * A journey of one agent through many of the targets, so that advice to set the others aside ends in a cover. A beam
 * search adds one near target at a time, and keeps the journeys that are earliest, less the prizes of what they have
 * visited. A target that the longest journey misses gets a higher prize for the next attempt.
 */
import { ForemostSearch } from '../foremost';
import { earliestArrival, presenceOf, type Edge, type Graph } from '../graph';
import { append } from '../multimap';
import { hasFreeStart } from '../query';
import { Random } from '../random';
import { LAST_STEP } from '../time';
import type { Errands, Times } from './errands';
import { busiestOf } from './exclusions';

const ATTEMPTS = 24;
/** The prizes need this many attempts to do any good. */
const LEAST_ATTEMPTS = 6;
/** A target starts with this share of the usual wait for it, so that rare chances are taken. */
const FIRST_PRIZE = 0.1;
const MOST_WIDTH = 64;
/** The ways on that are tried from each journey, beside those to a prize. */
const BRANCHES = 6;
/** What finding them usually takes, to fit the width to the work allowed. */
const LOOK_UPS_PER_SEARCH = 300;

interface Label {
  readonly node: number;
  readonly step: number;
  /** The last one visited; -1 at a start. */
  readonly target: number;
  readonly before: Label | null;
  readonly prize: number;
  /** Of the set of targets visited. */
  readonly hash: number;
}

/** Whether a journey on the errands' network is one on the graph that answers the query. */
export function isFaithful({ graph, query, tasks }: Errands): boolean {
  if (query.kind !== 'cover' || query.starts.length > 1 || query.once || query.corridors) return false;
  return !(graph.timetable && tasks.size > 0) && !(query.returns && hasFreeStart(query));
}

/** The fewest targets that an attempt left out. No attempt begins after `mostWork` look-ups. Each target must be possible alone. */
export function targetsLeftOut(errands: Errands, targets: readonly number[], mostWork: number): readonly number[] {
  const width = Math.ceil(Math.min(MOST_WIDTH, mostWork / (ATTEMPTS * targets.length * LOOK_UPS_PER_SEARCH)));
  const beam = new Beam(errands, targets);
  let best = targets;
  for (let attempt = 0; attempt < ATTEMPTS && best.length > 0 && beam.search.work < mostWork; attempt++) {
    const last = beam.longest(width);
    const visited = new Set<number>();
    let first = last;
    for (; first.before; first = first.before) visited.add(first.target);
    const missed = targets.filter((target) => !visited.has(target));
    if (missed.length < best.length) best = missed;
    if (attempt === 0 && beam.search.work * LEAST_ATTEMPTS > mostWork) break;
    for (const target of missed) beam.prizes[target] += (1 + last.step - first.step) / (1 + visited.size);
  }
  return best;
}

/** For each vertex, the mean wait for a way in, where all of them are listed; 0 for the others. */
function usualWaits({ names, edges }: Graph): Float64Array {
  const chances = new Float64Array(names.length);
  let [first, last] = [Infinity, 0];
  for (const edge of edges) {
    const { ranges, cycles } = presenceOf(edge);
    const isListed = cycles.length === 0 && ranges.at(-1) !== Infinity;
    for (const end of edge.directed ? [edge.to] : [edge.from, edge.to])
      chances[end] += isListed ? ranges.length / 2 : Infinity;
    if (isListed) [first, last] = [Math.min(first, ranges.at(0) ?? first), Math.max(last, ranges.at(-1) ?? last)];
  }
  return chances.map((count) => Math.max(0, last - first) / (1 + count));
}

class Beam {
  readonly search: ForemostSearch;
  /** By vertex, in steps. */
  readonly prizes: Float64Array;
  private readonly waysFrom = new Map<number, { readonly target: number; readonly way: Edge }[]>();
  /** Past these steps there is no way back to the busiest target, and such a journey would soon end. */
  private readonly lastReturn: Times;
  private readonly keys: Int32Array;
  private readonly visitedBy: (Label | undefined)[];

  constructor(
    private readonly errands: Errands,
    private readonly targets: readonly number[],
  ) {
    const { length } = errands.graph.names;
    const random = new Random(1);
    for (const target of targets)
      for (const way of errands.visit(target)) append(this.waysFrom, way.from, { target, way });
    this.search = new ForemostSearch(errands.network.graph);
    this.prizes = usualWaits(errands.graph).map((wait) => wait * FIRST_PRIZE);
    this.lastReturn = errands.before([[busiestOf(errands.graph, targets), LAST_STEP]]).slice();
    this.keys = Int32Array.from({ length }, () => random.below(2 ** 31));
    this.visitedBy = Array.from({ length });
  }

  longest(width: number): Label {
    let layer = this.errands.starts.map(([node, step]): Label => ({
      node,
      step,
      target: -1,
      before: null,
      prize: 0,
      hash: 0,
    }));
    const isStranded = ({ node, step }: Label): number => Number(step > 0 - this.lastReturn[node]);
    for (;;) {
      const next = layer
        .flatMap((label) => this.extend(label))
        .sort((a, b) => isStranded(a) - isStranded(b) || a.step - a.prize - (b.step - b.prize));
      if (next.length === 0) return layer[0];
      const kept = new Map<string, Label>();
      for (const label of next) {
        const key = `${label.node} ${label.hash}`;
        if (kept.size < width && !kept.has(key)) kept.set(key, label);
      }
      layer = [...kept.values()];
    }
  }

  private extend(label: Label): Label[] {
    const { search, prizes, visitedBy, errands } = this;
    // A label is extended once, so it can stand as the mark of what it has visited.
    for (let at = label; at.before; at = at.before) visitedBy[at.target] = label;
    const reach = this.targets.reduce(
      (most, target) => (visitedBy[target] === label ? most : Math.max(most, prizes[target])),
      0,
    );
    const found: Label[] = [];
    let isOver = false;
    const stopsAt = (node: number, ready: number): boolean => {
      isOver = found.length >= BRANCHES && ready >= found[0].step + reach;
      const known = found.length;
      for (const { target, way } of this.waysFrom.get(node) ?? []) {
        const step = visitedBy[target] === label ? Infinity : earliestArrival(way, ready);
        if (step > 0 - errands.latest[way.to]) continue;
        const [prize, hash] = [label.prize + prizes[target], label.hash ^ this.keys[target]];
        found.push({ node: way.to, step, target, before: label, prize, hash });
      }
      // What lies beyond a mere visit is found from there.
      return isOver || (found.length > known && found[known].node === node && found[known].step === ready);
    };
    search.clear();
    search.addSource(label.node, label.step);
    while (search.settle(stopsAt) >= 0 && !isOver);
    return found;
  }
}
