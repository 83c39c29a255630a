/** Times of day (`07:30`) and durations (`1h30min`), which stand for steps under a clock: read, and written. */
import {
  dateClock,
  formatDuration,
  formatTimeOfDay,
  startInstant,
  stepOfTime,
  stepsIn,
  TIME_UNITS,
  timeOfStep,
  type Clock,
  type DateClock,
} from '../graph/clock';
import type { TimeWording } from '../graph/obstacles/reasons';
import { TimeZone } from '../graph/time-zone';
import { counted, printSteps } from '../graph/wording';
import type { ClockStatement, Numeral, Span } from './ast';

/** A file's clock: null without one, and `faulty` if its line has an error. */
export type FileClock = Clock | null | 'faulty';

export const DURATION = /^(?=\d)(?:(\d+)d)?(?:(\d+)h)?(?:(\d+)min)?(?:(\d+)s)?$/;
export const NEEDS_A_CLOCK =
  'A time or a duration needs a clock that tells the time, such as `clock 06:00 step 1min` or `clock "2026-06-01T06:00"`.';

/** NaN for a time such as `07:75`. */
export function secondsOf(image: string): number {
  const amounts: (string | undefined)[] | undefined = DURATION.exec(image)?.slice(1);
  if (amounts) return TIME_UNITS.reduce((sum, [, length], index) => sum + length * Number(amounts[index] ?? 0), 0);
  const [, hours, minutes, seconds = '0'] = /^(\d+):([0-5]\d)(?::([0-5]\d))?$/.exec(image) ?? [];
  return 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds);
}

/** A time or a duration in steps, from its value in seconds. A duration may stand for a step, but no time for a length. */
export function inSteps(numeral: Numeral, clock: FileClock, isLength: boolean): Numeral {
  const { value: seconds, form } = numeral;
  const refused = (fault: string): Numeral => ({ ...numeral, value: NaN, fault });
  if (Number.isNaN(seconds)) return refused('This is not a time like 07:30 or 25:10:30.');
  if (form === 'time' && isLength)
    return refused('This is a time of day, where a length of time is needed, such as 2min or 1h30min.');
  if (clock === 'faulty') return refused('');
  if (clock?.kind !== 'date') return refused(NEEDS_A_CLOCK);
  const value = form === 'time' ? stepOfTime(clock, seconds) : stepsIn(clock, seconds);
  if (value === null) return refused(`The clocks of ${clock.timeZone} skip this time.`);
  if (value < 0) {
    const nextDay = printTimeOfDay(seconds + 86_400);
    return refused(
      `This is before the clock starts, at ${formatTimeOfDay(clock, 0)}. On the next day it is ${nextDay}.`,
    );
  }
  if (value % 1 > 0) {
    const what = form === 'time' ? 'This time falls between two steps' : 'This is not a whole number of steps';
    return refused(`${what}: a step of the clock is ${formatDuration(clock.step)}.`);
  }
  return { ...numeral, value };
}

export function clockOf({ origin, step, timeZone }: ClockStatement): Clock | { span: Span; fault: string } {
  if (step?.form === 'time') return { span: step, fault: 'A step is a length of time, such as 60 or 1min.' };
  if (step && !(step.value > 0 && step.value < Infinity)) return { span: step, fault: 'A step must be longer than 0.' };
  const length = step?.value ?? 1;
  if ('value' in origin) {
    if (timeZone) return { span: timeZone, fault: 'A time zone needs a clock that starts at a date.' };
    if (origin.form === 'time' && origin.value < 86_400)
      return { kind: 'date', origin: 1000 * origin.value, step: length, zone: '', isUndated: true };
    if (origin.form) return { span: origin, fault: 'This is not a time of day from 00:00 to 23:59:59.' };
    if (step?.form) return { span: step, fault: 'A step with a unit needs a clock that starts at a time or a date.' };
    return { kind: 'number', origin: origin.value, step: length };
  }
  const clock = dateClock(origin.text, length);
  if (!clock) return { span: origin, fault: 'This is not a date like "2019-06-13" or "2019-06-13T09:35:00".' };
  if (!timeZone) return clock;
  if (!TimeZone.named(timeZone.text))
    return { span: timeZone, fault: 'This is not the name of a time zone, like "Europe/Berlin".' };
  const zoned = { ...clock, timeZone: timeZone.text };
  return startInstant(zoned) === null
    ? { span: origin, fault: `The clocks of ${timeZone.text} never show this time.` }
    : zoned;
}

/** How a file spells steps and numbers of steps. */
export interface Notation {
  readonly step: (step: number) => string;
  readonly length: (steps: number) => string;
}

export const IN_STEPS: Notation = { step: String, length: String };

/** Times and durations where the clock has them, and they read back as the same steps; bare numbers elsewhere. */
export function notationOf(clock: Clock | null | undefined): Notation {
  if (clock?.kind !== 'date') return IN_STEPS;
  return { step: (step) => printTime(clock, step), length: (steps) => printDuration(clock, steps) };
}

/** A step in a sentence: "07:30", or "step 5". */
export function nameStep(notation: Notation, step: number): string {
  const text = notation.step(step);
  return text.includes(':') ? text : printSteps(step, step);
}

/** A range in a sentence: "07:30 to 07:45", or "steps 5 to 9". */
export function nameSteps(notation: Notation, from: number, to: number): string {
  const first = nameStep(notation, from);
  if (!first.includes(':')) return printSteps(from, to);
  return from === to ? first : `${first} to ${nameStep(notation, to)}`;
}

/** A number of steps in a sentence: "2min", or "2 steps". */
export function nameLength(notation: Notation, steps: number): string {
  const text = notation.length(steps);
  return text === String(steps) ? counted(steps, 'step') : text;
}

export function timeWording(notation: Notation): TimeWording {
  return { moment: (step) => nameStep(notation, step), length: (steps) => nameLength(notation, steps) };
}

function printTime(clock: DateClock, step: number): string {
  const seconds = timeOfStep(clock, step);
  const isExact = Number.isInteger(seconds) && seconds >= 0 && seconds < 1000 * 3600;
  return isExact && stepOfTime(clock, seconds) === step ? printTimeOfDay(seconds) : printDuration(clock, step);
}

export function printTimeOfDay(seconds: number): string {
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, ...(seconds % 60 ? [seconds % 60] : [])];
  return parts.map((part) => String(part).padStart(2, '0')).join(':');
}

function printDuration(clock: DateClock, steps: number): string {
  const seconds = steps * clock.step;
  const isExact = steps > 0 && Number.isSafeInteger(seconds) && stepsIn(clock, seconds) === steps;
  return isExact ? formatDuration(seconds).replaceAll(' ', '') : String(steps);
}
