import { formatClock, zonedClock, type Clock } from '../../graph/clock';
import { LAST_STEP } from '../../graph/time';
import { DEFAULT_LATENCY, NEVER_PRESENT, OPEN_END, OPEN_START, TRIP, type Contacts } from './contacts';
import { exact } from './numbers';
import { fixedOffsetOf, printOffset } from './time-zones';
import { ImportCallError, ImportError } from './errors';
import type { ImportOptions, StepLength } from './options';
import type { Reporter } from './report';

/** What a file's times count. */
export interface TimeAxis {
  /** As the report calls them: "Unix seconds". */
  readonly name: string;
  /** The seconds in one unit, where the times count from 1970; null for plain numbers. */
  readonly unitSeconds: number | null;
  /** The default step, in units. Left out, it is the last decimal place that the times use. */
  readonly resolution?: number;
  /** What a bare `--step` counts, in units. Left out, it is 1. */
  readonly writtenUnit?: number;
  /** `Z` or the offset that the clock is to show. */
  readonly zone?: string;
  readonly zoneSeconds?: number;
  /** The place whose clocks are to be shown, in place of `zone`. */
  readonly timeZone?: string;
}

export const PLAIN_NUMBERS: TimeAxis = { name: 'numbers', unitSeconds: null };

/** The same instants, on the clocks of a zone. */
export function shownIn(zone: string | undefined, axis: TimeAxis): TimeAxis {
  if (zone === undefined || axis.zone !== 'Z') return axis;
  const offset = fixedOffsetOf(zone);
  return offset === undefined
    ? { ...axis, timeZone: zone }
    : { ...axis, zone: printOffset(offset), zoneSeconds: offset };
}

const MOST_PLACES = 20;

/** The extent and the precision of the times seen so far. */
export class TimeRange {
  earliest = Infinity;
  latest = -Infinity;
  places = 0;
  /** Of the times themselves; `places` counts lengths too. */
  hasFractions = false;
  private scale = 1;

  add(time: number): void {
    if (!Number.isFinite(time)) return;
    if (time < this.earliest) this.earliest = time;
    if (time > this.latest) this.latest = time;
    if (Number.isInteger(time)) return;
    this.hasFractions = true;
    this.addLength(time);
  }

  /** After times have been moved. */
  fit({ count, start, end }: Contacts): void {
    [this.earliest, this.latest] = [Infinity, -Infinity];
    for (let i = 0; i < count; i++) for (const time of [start[i], end[i]]) this.add(time);
  }

  addLength(length: number): void {
    while (Math.round(length * this.scale) / this.scale !== length && this.places < MOST_PLACES) {
      this.scale = Number(`1e${++this.places}`);
    }
  }
}

/** Step = floor((time - earliest) / step), worked in whole ticks of the last decimal place, so that 0.3 / 0.1 is 3. */
export class TimeScale {
  /** Null where it would only repeat the steps. */
  readonly clock: Clock | null;
  private readonly ticksInUnit: number;
  private readonly origin: number;
  /** In ticks. */
  readonly step: number;
  /** From an excluded start to the first time that counts. */
  private readonly gap: number;

  constructor(
    range: TimeRange,
    private readonly axis: TimeAxis,
    private readonly options: ImportOptions,
    reporter: Reporter,
  ) {
    const hasTimes = range.earliest <= range.latest;
    const [earliest, latest] = hasTimes ? [range.earliest, range.latest] : [0, 0];
    const extent = Math.max(Math.abs(earliest), Math.abs(latest), latest - earliest);
    if (extent > LAST_STEP) throw new ImportError('The times are too far apart to be counted exactly in steps.');
    const exactPlaces = Math.max(0, Math.min(MOST_PLACES, Math.floor(Math.log10(LAST_STEP / 4 / extent))));
    if (range.places > exactPlaces) reporter.note(`Times are rounded to ${exactPlaces} decimal places.`);
    const resolution = axis.resolution ?? Number(`1e-${Math.min(range.places, exactPlaces)}`);
    const length = options.step ? lengthInUnits(options.step, axis, '--step') : resolution;
    range.addLength(length);

    this.ticksInUnit = Number(`1e${Math.min(range.places, exactPlaces)}`);
    this.origin = this.ticks(earliest);
    this.step = this.ticks(length);
    if (this.step < 1) throw new ImportCallError('The step is too short to be counted exactly. Give a longer --step.');
    this.gap = Math.min(this.step, this.ticks(resolution));
    const clock = clockOf(axis, earliest, length);
    this.clock = clock.kind === 'number' && earliest === 0 && length === 1 ? null : clock;
    if (!hasTimes) return;
    reporter.lead(
      'step',
      `Times are ${axis.name}. Step 0 is ${formatClock(clock, 0)}, and a step is ${printSteps(1, clock)} (--step).`,
    );
    const last = this.stepOf(latest);
    reporter.lead(
      'span',
      `The first time is ${formatClock(clock, 0)}, and the last is ${formatClock(clock, last)}, in step ${last}.`,
    );
  }

  stepOf(time: number): number {
    return this.floor(this.tickOf(time));
  }

  /** From step 0. */
  tickOf(time: number): number {
    return this.ticks(time) - this.origin;
  }

  /** A flag's length of time, rounded up. */
  ticksIn(length: StepLength, flag: string): number {
    return Math.ceil(exact(lengthInUnits(length, this.axis, flag) * this.ticksInUnit));
  }

  /** Rewrites times as steps, both ends counting, and gives every contact its latency. No arrival is rounded down. */
  convert({ count, start, end, latency, flags }: Contacts): void {
    const usualLatency = this.options.latency ?? 1;
    for (let i = 0; i < count; i++) {
      const first = this.ticks(start[i]) - this.origin;
      const last = this.ticks(end[i]) - this.origin;
      start[i] = Math.max(0, this.floor(flags[i] & OPEN_START ? first + this.gap : first));
      end[i] = this.floor(flags[i] & OPEN_END ? last - 1 : last);
      if (flags[i] & TRIP) [latency[i], end[i]] = [Math.ceil(last / this.step) - start[i], start[i]];
      else if (latency[i] === DEFAULT_LATENCY) latency[i] = usualLatency;
      else {
        // An edge that opens within a step is entered at the next, or else its crossing is longer by the wait.
        const wait = Math.max(0, first - start[i] * this.step);
        const isLong = wait > 0 && start[i] < end[i];
        latency[i] = Math.ceil((this.ticks(latency[i]) + (isLong ? 0 : wait)) / this.step);
        if (isLong) start[i]++;
      }
      if (start[i] > end[i] || start[i] === Infinity) flags[i] |= NEVER_PRESENT;
      if (latency[i] > LAST_STEP || (end[i] > LAST_STEP && end[i] < Infinity)) {
        throw new ImportCallError('The step is too short to be counted exactly. Give a longer --step.');
      }
    }
  }

  private ticks(time: number): number {
    return Math.round(time * this.ticksInUnit);
  }

  private floor(ticks: number): number {
    return Math.floor(ticks / this.step);
  }
}

/** The longest of a second, a millisecond and a microsecond that leaves different times in different steps. */
export function separatingStep({ count, start, end }: Contacts, earliest: number): number {
  const times = new Float64Array(2 * count);
  times.set(start.subarray(0, count));
  times.set(end.subarray(0, count), count);
  const ticks = times.map((time) => Math.round((time - earliest) * 1e6)).sort();
  const separates = (step: number): boolean =>
    ticks.every(
      (tick, i) => i === 0 || tick === ticks[i - 1] || Math.floor(tick / step) > Math.floor(ticks[i - 1] / step),
    );
  return ([1e6, 1e3].find(separates) ?? 1) / 1e6;
}

function lengthInUnits(
  { amount, inSeconds }: StepLength,
  { unitSeconds, writtenUnit }: TimeAxis,
  flag: string,
): number {
  if (!inSeconds) return writtenUnit ? exact(amount * writtenUnit) : amount;
  if (unitSeconds !== null) return exact(amount / unitSeconds);
  throw new ImportCallError(
    `The times are plain numbers, so ${flag} takes no unit. Give a plain number, or say what they count with --times.`,
  );
}

function clockOf(
  { unitSeconds, zone = '', zoneSeconds = 0, timeZone }: TimeAxis,
  earliest: number,
  length: number,
): Clock {
  if (unitSeconds === null) return { kind: 'number', origin: earliest, step: length };
  const origin = Math.round((earliest * unitSeconds + zoneSeconds) * 1000);
  const year = new Date(origin).getUTCFullYear();
  if (!(year >= 0 && year <= 9999))
    throw new ImportCallError('As dates, the times lie outside the calendar. See --times.');
  const step = exact(length * unitSeconds);
  return (timeZone && zonedClock(origin - zoneSeconds * 1000, step, timeZone)) || { kind: 'date', origin, step, zone };
}

/** A number of steps, in the unit of the clock. */
export function printSteps(steps: number, clock: Clock): string {
  const seconds = exact(steps * clock.step);
  if (clock.kind !== 'date') return `${seconds}`;
  if (seconds < 1) return `${exact(seconds * 1000)} ms`;
  const units = [['d', 86_400] as const, ['h', 3600] as const, ['min', 60] as const];
  const [name, size] = units.find(([, size]) => seconds % size === 0) ?? ['s', 1];
  return `${seconds / size} ${name}`;
}
