/**
 * The giant tour unrolled in time (Ford and Fulkerson 1958): an *event* is a stop at a clock, and each event has one
 * hop to each other stop. Events are numbered so that hops lead upward. Where clocks are too many, they are rounded
 * down to a grain, which can only flatter a walk (Boland et al. 2017).
 */
import { withRoom } from '../core/arrays';
import { KeyTable } from '../core/key-table';
import { setBit, wordsFor } from '../core/bit-sets';
import type { Steps, WorkBudget } from '../core/budget';
import { NO_STOP, type GiantTour } from '../core/giant-tour';

/** The allowance of hops that take no time, for an event reached by a hop that took some. */
const FRESH = 2 ** 30;

interface Event {
  readonly stop: number;
  readonly agent: number;
  readonly time: number;
  /** How many more hops that take no time may follow. */
  readonly allowance: number;
}

export class TimeExpandedGraph {
  readonly words: number;
  /** By event and stop, `words` words each: the stops that the hop can take in for free. See `freeVisits`. */
  private free = new Int32Array(0);
  private hasFree = new Uint8Array(0);

  constructor(
    readonly stopCount: number,
    readonly grain: number,
    readonly stop: Int32Array,
    readonly agent: Int32Array,
    readonly time: Float64Array,
    /** Equal for equal clocks, and rising with them. */
    readonly tick: Int32Array,
    /** By event and stop: where the hop leads, or -1. */
    readonly next: Int32Array,
  ) {
    this.words = wordsFor(stopCount);
  }

  get size(): number {
    return this.stop.length;
  }

  /**
   * Makes sure of the event's entries in the table that it returns. A stop is a free visit of a hop if going there
   * first, strictly earlier, delays nothing. Some best walk never makes a hop while one of its free visits is
   * unvisited.
   */
  freeVisits(event: number, budget: WorkBudget): Int32Array {
    if (this.hasFree[event]) return this.free;
    const { stopCount, words, next, tick } = this;
    if (this.free.length === 0) {
      this.free = new Int32Array(next.length * words);
      this.hasFree = new Uint8Array(this.size);
    }
    this.hasFree[event] = 1;
    if (this.grain > 1) return this.free;
    const row = event * stopCount;
    for (let visit = 0; visit < stopCount; visit++) {
      const first = next[row + visit];
      if (first < 0) continue;
      for (let stop = 0, onward = first * stopCount; stop < stopCount; stop++, onward++) {
        const direct = next[row + stop];
        if (direct === next[onward] && direct >= 0 && tick[first] < tick[direct])
          setBit(this.free, (row + stop) * words, visit);
      }
    }
    budget.spend(stopCount * stopCount);
    return this.free;
  }
}

/** Null if it would take more than `mostEvents`. */
export function* expandInTime(
  tour: GiantTour,
  grain: number,
  mostEvents: number,
  budget: WorkBudget,
): Steps<TimeExpandedGraph | null> {
  const { stopCount, agentCount } = tour;
  const { after } = tour.travel.query;
  const events: Event[] = [];
  const numbers = new KeyTable(4);
  const intern = (stop: number, agent: number, time: number, allowance: number): number => {
    numbers.key[0] = agent * stopCount + stop;
    numbers.key[1] = time;
    numbers.key[2] = time / 2 ** 32;
    numbers.key[3] = allowance;
    const event = numbers.intern();
    if (event === events.length) events.push({ stop, agent, time, allowance });
    return event;
  };
  let next = new Int32Array(0);
  intern(NO_STOP, 0, after, FRESH);
  for (let event = 0; event < events.length; event++) {
    if (events.length > mostEvents) return null;
    const { stop: from, agent, time } = events[event];
    tour.hopFrom(agent, from, time);
    // Hops that take no time are counted down, so that they cannot go round for ever.
    let instant = 0;
    for (let stop = 0; stop < stopCount; stop++) {
      if (grain > 1) tour.time[stop] -= (tour.time[stop] - after) % grain;
      if (stop !== from && tour.agent[stop] === agent && tour.time[stop] === time) instant++;
    }
    const allowance = Math.min(events[event].allowance, grain > 1 ? stopCount : instant);
    next = withRoom(next, (event + 1) * stopCount);
    for (let stop = 0; stop < stopCount; stop++) {
      const left = tour.agent[stop] === agent && tour.time[stop] === time ? allowance - 1 : FRESH;
      const isHop = stop !== from && tour.agent[stop] < agentCount && left >= 0;
      next[event * stopCount + stop] = isHop ? intern(stop, tour.agent[stop], tour.time[stop], left) : -1;
    }
    if (budget.spend(8 * stopCount)) yield;
  }
  return inClockOrder(events, next, stopCount, grain, budget);
}

function inClockOrder(
  events: readonly Event[],
  next: Int32Array,
  stopCount: number,
  grain: number,
  budget: WorkBudget,
): TimeExpandedGraph {
  const count = events.length;
  const byClock = (a: Event, b: Event): number => a.agent - b.agent || a.time - b.time;
  const order = new Int32Array(count).map((_, event) => event);
  order.sort((a, b) => (budget.spend(8), byClock(events[a], events[b]) || events[b].allowance - events[a].allowance));
  const position = new Int32Array(count);
  const tick = new Int32Array(count);
  order.forEach((event, index) => {
    position[event] = index;
    if (index > 0) tick[index] = tick[index - 1] + Number(byClock(events[order[index - 1]], events[event]) < 0);
  });
  const stops = order.map((event) => events[event].stop);
  const agents = order.map((event) => events[event].agent);
  const times = Float64Array.from(order, (event) => events[event].time);
  const sortedNext = new Int32Array(count * stopCount);
  for (let index = 0, to = 0; index < count; index++) {
    for (let from = order[index] * stopCount, end = from + stopCount; from < end; from++) {
      sortedNext[to++] = next[from] < 0 ? -1 : position[next[from]];
    }
    budget.spend(stopCount);
  }
  return new TimeExpandedGraph(stopCount, grain, stops, agents, times, tick, sortedNext);
}
