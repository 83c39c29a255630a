/**
 * Looks for prices under which the relaxation of `walks.ts` is tight, by raising the Lagrangian bound on the end: the
 * least of a walk's time less its prize, plus all the prices. When the prices settle, the cycles of the walks that hold
 * the bound down are forbidden (Roberti and Mingozzi 2014). Its passes cut corners, so it proves nothing by itself.
 */
import type { Steps } from '../core/budget';
import { Bundle } from './bundle';
import type { Course } from './course';
import { nearest } from './nearest';
import { PRICES } from './parameters';
import type { Blur } from './records';
import type { Walks } from './walks';

/** What a mean hop is worth in whole prices, and the most that a price can be. Sums of them stay exact. */
const PRICE_OF_HOP = 2 ** 12;
const MOST_PRICE = 2 ** 32;

export class Ascent {
  /** Whether these neighbourhoods have no more to give, and whether none have. */
  isSettled = false;
  isSpent = false;
  /** The best prices so far, in steps; what they seem to prove; and whether that was seen on all arcs. */
  private centre: Float64Array;
  private bound = -Infinity;
  private isChecked = false;
  private passes = 0;
  private stride: number;
  private longestCycle = PRICES.cycleGrowth;
  private readonly meanHop: number;
  private readonly blur: Blur;
  private readonly bundle: Bundle;
  private readonly shortlist: Uint8Array;

  /** The courses are forward ones. `end` is a guess at the best tour's. */
  constructor(
    course: Course,
    private readonly walks: Walks,
    end: number,
  ) {
    const { size, goal, leaving, entering } = course;
    this.meanHop = Math.max(1, end - course.earliest[0]) / size;
    this.stride = PRICES.firstStride * this.meanHop;
    const { least, most, lag } = PRICES.blur;
    const rate = PRICE_OF_HOP / this.meanHop;
    this.blur = { rate, least: least * PRICE_OF_HOP, most: most * PRICE_OF_HOP, lag: lag * PRICE_OF_HOP };
    this.bundle = new Bundle(size);
    this.shortlist = shortlistOf(course);
    const cheapest = leaving.map((time, node) => time + entering[node]);
    const gap = this.meanHop - cheapest.reduce((sum, time) => sum + time, 0) / size;
    this.centre = cheapest.map((time, node) => (node > 0 && node < goal ? time + PRICES.firstFill * gap : 0));
  }

  get prices(): Float64Array {
    return this.inWholeNumbers(this.centre);
  }

  seemsToRuleOut(deadline: number): boolean {
    return this.isChecked && this.bound > deadline;
  }

  /** At most one pass. */
  *step(course: Course): Steps {
    if (this.isSettled) return this.forbidCycles();
    const isCheckDue = this.bound > course.latest[course.goal] || this.passes % PRICES.passesPerCheck === 0;
    if (this.bound === -Infinity || (isCheckDue && !this.isChecked)) {
      yield* this.tryPrices(course, this.centre, undefined);
      this.isChecked = true;
      return;
    }
    const { bundle, meanHop } = this;
    const prices = bundle.propose(this.centre, this.stride, course.round.budget);
    const hope = bundle.boundAt(prices) - this.bound;
    this.isSettled = !(hope >= PRICES.tolerance * meanHop * course.size);
    if (this.isSettled) return;
    yield* this.tryPrices(course, prices, this.shortlist);
    const gain = bundle.boundAt(prices) - this.bound;
    if (gain > 0) [this.centre, this.bound, this.isChecked] = [prices, this.bound + gain, false];
    if (gain > hope / 2) this.stride = Math.min(1.5 * this.stride, meanHop);
    else if (gain < -hope) this.stride *= 0.9;
  }

  /** Learns from the best walks of the last run. */
  review({ goal, size, round }: Course): void {
    const { labels } = this.walks;
    const cost = (end: number): number => labels.time[end] - labels.prize[end] / this.blur.rate;
    const ends = labels.at(goal).sort((a, b) => cost(a) - cost(b));
    for (const end of ends.slice(0, PRICES.walksFromPass)) {
      const nodes = labels.nodesOf(end);
      for (let i = 1; i < nodes.length; i++) this.shortlist[nodes[i - 1] * size + nodes[i]] = 1;
      this.bundle.add(nodes, labels.time[end], round.budget);
    }
    this.bound = this.bundle.boundAt(this.centre);
  }

  private *tryPrices(course: Course, prices: Float64Array, shortlist: Uint8Array | undefined): Steps {
    this.passes++;
    const hasFitted = yield* this.walks.run(course, this.inWholeNumbers(prices), { shortlist, blur: this.blur });
    if (hasFitted) this.review(course);
    if (!hasFitted || this.bound === Infinity) this.isSpent = true;
  }

  /** Short cycles first: they take the least memory. */
  private forbidCycles(): void {
    const { neighbourhoods } = this.walks;
    const { support } = this.bundle;
    do {
      this.isSpent = this.longestCycle > this.centre.length + PRICES.cycleGrowth;
      if (this.isSpent) return;
      this.longestCycle += PRICES.cycleGrowth;
    } while (support.filter((walk) => neighbourhoods.forbidCycles(walk, this.longestCycle)).length === 0);
    this.bundle.keep((walk) => neighbourhoods.allows(walk));
    [this.bound, this.isSettled] = [-Infinity, false];
    this.stride = Math.max(this.stride, (PRICES.firstStride * this.meanHop) / 3);
  }

  private inWholeNumbers(prices: Float64Array): Float64Array {
    return prices.map((price) => Math.max(-MOST_PRICE, Math.min(MOST_PRICE, Math.round(price * this.blur.rate) || 0)));
  }
}

/** The arcs out of and into each node that waste least. */
function shortlistOf({ size, least, leaving, entering }: Course): Uint8Array {
  const shortlist = new Uint8Array(size * size);
  const waste = (from: number, to: number): number => least[from * size + to] - leaving[from] - entering[to];
  for (let node = 0; node < size; node++) {
    for (const to of nearest(size, PRICES.shortlist, (other) => waste(node, other))) shortlist[node * size + to] = 1;
    for (const from of nearest(size, PRICES.shortlist, (other) => waste(other, node)))
      shortlist[from * size + node] = 1;
  }
  return shortlist;
}
