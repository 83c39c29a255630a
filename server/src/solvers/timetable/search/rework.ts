/**
 * Large-neighbourhood search on the covers that beams and other strategies have found. It proves nothing.
 *
 * One part of a cover is set free. Outside it, only the cover's own links stay open, at about its own times. Multipliers
 * that are tuned for what is left guide a narrow beam far better than the whole day's do, and often show at once that no
 * better cover is there. A try costs one round of dual ascent and one beam.
 */
import { beginOf, endOf, type Journey } from '../../../graph/journey';
import { append } from '../../../graph/multimap';
import type { Steps } from '../../core/budget';
import type { StrategyRun } from '../../frame/strategy';
import { firstFrom } from '../network/network';
import { journeyOf } from '../network/paths';
import { NO_VERTEX } from '../network/turn-graph';
import { REWORK } from '../parameters';
import type { Branch, SearchSpace } from './branch';

/** Its times are the network's. */
interface Cover {
  readonly journey: Journey;
  readonly start: number;
  readonly duration: number;
  failures: number;
}

export class Rework {
  private covers: Cover[] = [];
  /** The mean share of a cover that is set free. It settles where about half of the tries rule out a better one. */
  private freeShare = 0.5;
  private readonly seen = new Set<string>();
  private readonly closed: Uint8Array;

  constructor(
    private readonly space: SearchSpace,
    private readonly run: StrategyRun,
  ) {
    this.closed = new Uint8Array(space.network.time.length);
  }

  /** A poor cover is worth a few tries too: it may be one stretch away from a good one. */
  consider(journey: Journey): void {
    const { after, isFastest } = this.run.query;
    const start = isFastest ? beginOf(journey) - after : 0;
    const duration = endOf(journey, after) - after - start;
    const key = `${start} ${duration}`;
    if (!this.seen.has(key)) this.covers.push({ journey, start, duration, failures: 0 });
    this.seen.add(key);
  }

  /** One try, from the multipliers of the branch that holds the cover's start. Returns false if there is no cover yet. */
  *step(branchAt: (start: number) => Branch): Steps<boolean> {
    const { run } = this;
    const cover = this.nextCover();
    if (!cover) return false;
    const { journey, start, duration } = cover;
    const reach = this.closeAround(cover);
    const home = run.query.returns ? journey.start : run.query.starts[0];
    let better: Journey | undefined;
    const branch = branchAt(start).transplanted(
      {
        ...this.space,
        newest: undefined,
        limit: () => duration - 1,
        found: (path) => (better = journeyOf(this.space.network, path)),
      },
      { from: start - reach, to: start + reach, home, closed: this.closed },
      run.incumbent.lowerBound - (run.query.isFastest ? 0 : run.query.after),
    );
    yield* branch.tune();
    const width = Math.ceil(REWORK.firstWidth + REWORK.widthForEachFailure * cover.failures++);
    if (branch.isOpen) yield* branch.label('beam', Math.min(width, this.space.mostLabels));
    if (better) {
      this.covers = this.covers.filter((other) => other !== cover);
      run.offer([better]);
      this.consider(better);
    } else this.freeShare = Math.min(1, this.freeShare * REWORK.adaptation ** (branch.isOpen ? -1 : 1));
    return true;
  }

  private nextCover(): Cover | undefined {
    for (const journey of this.run.incumbent.journeys ?? []) this.consider(journey);
    const scoreOf = ({ duration, failures }: Cover): number => duration * (1 + REWORK.failureCost * failures);
    this.covers = this.covers.sort((a, b) => scoreOf(a) - scoreOf(b)).slice(0, REWORK.mostCovers);
    return this.covers.at(0);
  }

  /** Draws the free part, and closes nodes outside it. Returns how far the start and the end may move. */
  private closeAround({ journey, start, duration }: Cover): number {
    const { random, budget } = this.run;
    const { time, link, turnGraph, query, graph } = this.space.network;
    const length = duration * Math.min(REWORK.mostFree, this.freeShare * (0.7 + 0.6 * random.next()));
    const leeway = duration * REWORK.leeway * random.next() ** 2;
    // Most gains come from freeing an end, or both, since stops can then pass from one end to the other.
    const isInner = random.chance(REWORK.innerChance);
    const atStart = length * Math.max(0, Math.min(1, 2.5 * random.next() - 1));
    const from = start + (isInner ? (duration - length) * random.next() : atStart);
    const to = from + (isInner ? length : duration - length);
    const reach = isInner ? leeway : Math.max(leeway, Math.min(atStart, length - atStart));
    const isFree = (now: number): boolean => isInner === (now >= from && now <= to);

    const arrivals = new Map<number, number[]>();
    for (const step of journey.steps)
      append(arrivals, step.from * graph.names.length + step.to, step.arrive - query.after);
    const taken = turnGraph.links.map(({ tail, head }) =>
      tail === NO_VERTEX ? null : (arrivals.get(tail * graph.names.length + head) ?? []),
    );
    const [low, high] = [firstFrom(time, start - reach), firstFrom(time, start + duration + reach)];
    for (let node = low; node < high; node++) {
      const now = Math.max(start, Math.min(start + duration, time[node]));
      const isNear = taken[link[node]]?.some((then) => Math.abs(then - time[node]) <= leeway) ?? true;
      this.closed[node] = Number(!isNear && !isFree(now));
    }
    budget.spend(4 * (high - low));
    return reach;
  }
}
