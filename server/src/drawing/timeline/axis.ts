import { steadyState } from '../../graph/classes';
import type { Edge } from '../../graph/graph';
import type { Step } from '../../graph/journey';
import { LAST_STEP } from '../../graph/time';
import { clamp } from '../shapes';
import type { Tour } from '../tour';
import { countUpTo, nextChange, type World } from '../world';

/** Steps `from` up to `to` lie evenly between the places `start` and `end`. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly start: number;
  readonly end: number;
  readonly isFolded: boolean;
}

/** In beats: the longest gap that does not fold, and what is left of one that does. */
const [LONG_GAP, FOLD_LENGTH] = [10, 2.5];
/** In steps: a gap or an axis that is never folded. */
const [SHORT_GAP, SHORT_AXIS] = [24, 60];
/** A preview looks for changes until it has this many, or has asked about this many edges. */
const [MOST_CHANGES, MOST_LOOKUPS] = [300, 400_000];

/**
 * Time, with its long uneventful stretches folded. A place on it is measured in beats; a beat is the length of a
 * short gap between events, so that a timetable in seconds reads like a puzzle in steps. The player moves along the
 * same axis at an even pace.
 */
export class TimeAxis {
  readonly stretches: Stretch[] = [];
  readonly first: number;
  readonly last: number;
  readonly stepsPerBeat: number;
  /** The place of the end of the last step. */
  readonly length: number;

  /** `events` ascend, and are at least one. No gap of up to `unfolded` steps is folded. */
  constructor(
    readonly events: readonly number[],
    unfolded: number = 0,
  ) {
    this.first = events[0];
    this.last = events[events.length - 1];
    const gaps = Float64Array.from(events.slice(1), (time, index) => time - events[index]).sort();
    const beat =
      this.last - this.first <= SHORT_AXIS ? 1 : Math.max(gaps[(gaps.length - 1) >> 2], Math.ceil(unfolded / LONG_GAP));
    this.stepsPerBeat = beat;
    let from = this.first;
    const reach = (to: number, isFolded: boolean): void => {
      const start = this.stretches.at(-1)?.end ?? 0;
      this.stretches.push({ from, to, start, end: start + (isFolded ? FOLD_LENGTH : (to - from) / beat), isFolded });
      from = to;
    };
    for (let i = 1; i < events.length && this.last - this.first > SHORT_AXIS; i++) {
      if (events[i] - events[i - 1] <= Math.max(LONG_GAP * beat, SHORT_GAP)) continue;
      reach(events[i - 1] + beat, false);
      reach(events[i] - beat, true);
    }
    reach(this.last + 1, false);
    this.length = this.stretches[this.stretches.length - 1].end;
  }

  placeOf(time: number): number {
    const { from, to, start, end } = this.stretchBy('from', time);
    return start + clamp((time - from) / (to - from), 0, 1) * (end - start);
  }

  timeAt(place: number): number {
    const { from, to, start, end } = this.stretchBy('start', place);
    return from + clamp((place - start) / (end - start), 0, 1) * (to - from);
  }

  /** The nearest event after (1) or before (-1) a time, or the end of the axis. */
  eventBeyond(time: number, direction: 1 | -1): number {
    const { events } = this;
    const upTo = countUpTo(events.length, (index) => events[index], time);
    const index = direction > 0 ? upTo : upTo - (events[upTo - 1] === time ? 2 : 1);
    return events[clamp(index, 0, events.length - 1)];
  }

  private stretchBy(key: 'from' | 'start', value: number): Stretch {
    const { stretches } = this;
    return stretches[Math.max(0, countUpTo(stretches.length, (index) => stretches[index][key], value) - 1)];
  }
}

/** Spans the tours, or without any, the changes of the graph from step `after` on. */
export function axisFor(world: World, tours: readonly Tour[], after: number = 0): TimeAxis {
  if (tours.length === 0) return new TimeAxis(changesOf(world, after));
  const stages = tours.flatMap((tour) => tour.stages.flat());
  const moves: readonly Pick<Step, 'depart' | 'arrive'>[] = world.network
    ? stages
    : tours.flatMap((tour) => tour.moves);
  const times = [
    ...tours.flatMap(({ after: first, end, account: { readyAt, jobs } }) => [
      first,
      end,
      ...readyAt.filter((ready) => ready < end),
      ...jobs.flatMap((job) => [job.begin, job.end]),
    ]),
    ...moves.flatMap(({ depart, arrive }) => [depart, arrive]),
  ];
  const longestRide = stages.reduce((most, { depart, arrive }) => Math.max(most, arrive - depart), 0);
  return new TimeAxis([...Float64Array.from(new Set(times)).sort()], longestRide);
}

function changesOf({ graph, period: ownPeriod }: World, after: number): number[] {
  const { from, period } = ownPeriod === null ? steadyState(graph) : { from: 0, period: ownPeriod };
  const rounds = period > 1 ? Math.max(2, Math.ceil(12 / period)) * period : Infinity;
  const last = Math.max(after, Math.min(graph.lifetime - 1, Math.max(after, from) + rounds - 1, LAST_STEP));
  const most = clamp(MOST_LOOKUPS / graph.edges.length, 12, MOST_CHANGES);
  const events = [after];
  let next = nextChange(graph, after);
  for (; next <= last && events.length < most; next = nextChange(graph, next)) events.push(next);
  const latest = events[events.length - 1];
  if (next > last) return latest === last ? events : [...events, last < LAST_STEP ? last : Math.min(last, latest + 7)];

  // Too many changes to list: go on evenly to where the written schedules end, if they do.
  const end = Math.min(
    last,
    graph.edges.reduce((most, edge) => Math.max(most, lastWrittenStep(edge)), latest),
  );
  if (end <= latest) return events;
  const count = Math.min(MOST_CHANGES, end - after);
  return Array.from({ length: count + 1 }, (_, index) => after + Math.round(((end - after) / count) * index));
}

function lastWrittenStep({ services }: Edge): number {
  const ends = services.flatMap(({ schedule }) => [
    ...schedule.ranges.slice(-2),
    ...schedule.cycles.map(({ until }) => until),
  ]);
  return ends.reduce((most, step) => (step < Infinity ? Math.max(most, step) : most), 0);
}
