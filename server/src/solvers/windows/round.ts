import type { Graph } from '../../graph/graph';
import { journeyAlong, type Journey, type Step } from '../../graph/journey';
import { ANYWHERE, destinationOf, startTimeOf, targetsOf, type CoverQuery } from '../../graph/query';
import { ALWAYS, nextPresent, presentThrough, previousPresent, type Schedule } from '../../graph/schedule';
import { LAST_STEP } from '../../graph/time';
import { tasksOf, visitsOf } from '../../graph/visits';
import type { Steps, WorkBudget } from '../core/budget';
import { gatesOf } from '../core/stops';
import { DirectHops } from './direct-hops';
import { ForemostHops } from './foremost-hops';
import type { Hops } from './hops';

const GUESSES = 5;

/** The nodes of a round in the order of their visits, from the first node to the last. */
export type Tour = Int32Array;

/**
 * One agent's cover as a travelling salesman problem with time windows. Node 0 is the start, the last node is the end,
 * and the others are the stops. A node's time is the step at which its work begins, so the last node's is the value.
 */
export class Round {
  readonly size: number;
  readonly start: number;
  readonly hops: Hops;
  /** By `from * size + to`: the least time from one node's to the other's; Infinity if that cannot come next. */
  readonly least: Float64Array;
  /** The first and last step of each node's hours. */
  readonly opens: Float64Array;
  readonly closes: Float64Array;
  /** Up to this step, `least` and the two ends of the hours say all that there is to say. */
  plainUntil = -1;
  private readonly places: number[];
  private readonly durations: Float64Array;
  private readonly hours: Schedule[];
  private readonly hasBreaks: Uint8Array;

  constructor(
    readonly graph: Graph,
    private readonly query: CoverQuery,
    readonly budget: WorkBudget,
    memoryBytes: number,
  ) {
    const tasks = tasksOf(graph, query);
    const places = (this.places = placesOf(graph, query));
    const size = (this.size = places.length);
    const start = (this.start = startTimeOf(query, 0));
    const taskAt = places.map((vertex, node) => (node > 0 && node < size - 1 ? tasks.get(vertex) : undefined));
    this.durations = Float64Array.from(taskAt, (task) => task?.duration ?? 0);
    this.hours = taskAt.map((task) => task?.schedule ?? ALWAYS);
    this.opens = Float64Array.from(this.hours, (hours) => nextPresent(hours, start));
    this.closes = Float64Array.from(this.hours, (hours) => previousPresent(hours, LAST_STEP));
    this.hasBreaks = Uint8Array.from(this.hours, (hours, node) =>
      Number(this.opens[node] < Infinity && presentThrough(hours, this.opens[node]) < this.closes[node]),
    );
    this.hops = query.once
      ? new DirectHops(graph, places, start, budget)
      : new ForemostHops(graph, places, start, budget, memoryBytes);
    this.least = new Float64Array(size * size).fill(Infinity);
  }

  /** Whether no way round by other nodes beats `least`. */
  get hasShortestHops(): boolean {
    return !this.query.once;
  }

  /** Must finish before any other use. */
  *measure(): Steps {
    yield* this.hops.measure();
    for (let from = 0; from < this.size - 1; from++) this.addArcsFrom(from);
    if (this.query.once) this.keepEndsAtEnds();
    const isPlain = !this.hasBreaks.includes(1) && !this.hops.isSteady.includes(0);
    this.plainUntil = isPlain ? this.graph.lifetime - 1 : -1;
    this.budget.spend(this.size ** 2);
  }

  /** The earliest time of `to` straight after `from` at `time`; past `closes` if it is late. It never falls as `time` rises. */
  next(from: number, to: number, time: number): number {
    const arrival = this.hops.arrival(from, to, time + this.durations[from]);
    const isWithinBreaks = this.hasBreaks[to] === 1 && arrival <= this.closes[to];
    return isWithinBreaks ? nextPresent(this.hours[to], arrival) : Math.max(arrival, this.opens[to]);
  }

  /** The latest time of `from` that has `to` next by `time`, or -Infinity: the inverse of `next`. */
  previous(from: number, to: number, time: number): number {
    let late = Math.min(time - this.least[from * this.size + to], this.closes[from]) + 1;
    let early = this.opens[from] - 1;
    // A hop mostly takes as long as it does a little later, so a few guesses usually spare the bisection.
    for (let guess = late - 1, tries = 0; late - early > 1; tries++) {
      guess = tries < GUESSES ? Math.max(early + 1, Math.min(late - 1, guess)) : early + Math.floor((late - early) / 2);
      const excess = this.next(from, to, guess) - time;
      if (excess > 0) late = guess;
      else early = guess;
      guess -= excess === 0 ? -1 : excess;
    }
    if (early < this.opens[from]) return -Infinity;
    return this.hasBreaks[from] === 1 ? previousPresent(this.hours[from], early) : early;
  }

  /** For a tour that is on time. Its work includes the replay that follows. */
  journeyOf(tour: Tour): Journey {
    const { places } = this;
    const steps: Step[] = [];
    for (let i = 1, time = this.start; i < tour.length; i++) {
      const [from, to] = [tour[i - 1], tour[i]];
      const ready = time + this.durations[from];
      for (const step of journeyAlong(places[from], this.hops.edges(from, to, ready), ready)?.steps ?? []) {
        steps.push(step);
      }
      time = this.next(from, to, time);
    }
    this.budget.spend(400 * (this.size + steps.length));
    return { start: places[0] === ANYWHERE ? places[tour[1]] : places[0], steps };
  }

  /** The order in which replayed journeys do the stops. */
  tourOf(journeys: readonly Journey[]): Tour {
    const visits = visitsOf(this.graph, this.query, journeys);
    const steps = this.places.map((vertex) => visits.get(vertex)?.step ?? 0);
    return this.tourBy((a, b) => steps[a] - steps[b]);
  }

  tourBy(compare: (stop: number, other: number) => number): Tour {
    const tour = Int32Array.from(this.places, (_, node) => node);
    tour.subarray(1, this.size - 1).sort(compare);
    return tour;
  }

  private addArcsFrom(from: number): void {
    const { size, least, opens, closes } = this;
    for (let to = 1, arc = from * size + 1; to < size; to++, arc++) {
      const time = this.durations[from] + this.hops.least[arc];
      if (to !== from && opens[from] + time <= closes[to]) least[arc] = time;
    }
  }

  /** Under `once`, a task at the start is done first, and one at the end last. */
  private keepEndsAtEnds(): void {
    const { places, size, least } = this;
    const last = size - 1;
    for (let stop = 1; stop < last; stop++) {
      for (let other = 1; other < last; other++) {
        if (places[stop] === places[0]) least[other * size + stop] = Infinity;
        if (places[stop] === places[last]) least[stop * size + other] = Infinity;
      }
    }
  }
}

/** The start, the vertices that need a visit of their own, and the end. */
export function placesOf(graph: Graph, query: CoverQuery): number[] {
  const [start] = query.starts;
  const end = destinationOf(query, 0, start);
  const tasks = tasksOf(graph, query);
  const isGate = query.once || start === ANYWHERE ? null : gatesOf(graph, query).isGate;
  const isPassed = (vertex: number): boolean => vertex === start || vertex === end || isGate?.[vertex] === 1;
  const stops = targetsOf(graph, query).filter((vertex) => tasks.has(vertex) || !isPassed(vertex));
  return [start, ...stops, end];
}
