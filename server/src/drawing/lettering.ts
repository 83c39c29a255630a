import { formatClock, type Clock } from '../graph/clock';
import { printMoment, printReading } from '../graph/time-wording';
import type { Edge, Graph } from '../graph/graph';
import { numeral } from '../graph/wording';

/** An estimate for a sans-serif face, on the wide side, that needs no browser. */
export function textWidth(text: string, size: number): number {
  let ems = 0;
  for (const letter of text) {
    if (letter >= '\u1100') ems += letter < '\u2e80' ? 0.85 : 1.05;
    else if (" .,:;'!|iljtfrI()".includes(letter)) ems += 0.35;
    else if ('mwMW@%'.includes(letter)) ems += 0.95;
    else ems += letter >= 'A' && letter <= 'Z' ? 0.72 : 0.62;
  }
  return ems * size;
}

/** A name on one line, without the characters that XML forbids or that reorder the text around them. */
export function legible(name: string): string {
  return name.replace(/[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufffe\uffff]/gu, (odd) =>
    /\s/.test(odd) ? ' ' : '\ufffd',
  );
}

/** Cuts the middle out of a name that is too wide: the ends are what tell the stops of a timetable apart. */
export function shorten(name: string, size: number, width: number): string {
  const whole = legible(name);
  const full = textWidth(whole, size);
  if (full <= width) return whole;
  const letters = [...whole];
  for (let kept = Math.min(letters.length - 1, Math.floor((letters.length * width) / full)); kept > 0; kept--) {
    const tail = Math.floor(kept / 3);
    const cut = `${letters.slice(0, kept - tail).join('')}…${letters.slice(letters.length - tail).join('')}`;
    if (textWidth(cut, size) <= width) return cut;
  }
  return '';
}

export function edgeLabel(graph: Graph, edge: Edge, fit: (name: string) => string = legible): string {
  return `${fit(graph.names[edge.from])} ${edge.directed ? '→' : '–'} ${fit(graph.names[edge.to])}`;
}

export function taskLabel({ names }: Graph, vertex: number, fit: (name: string) => string = legible): string {
  return `task ${fit(names[vertex])}`;
}

/** Three significant digits at most, as in "1.2k" or "5e12". */
export function roughNumeral(value: number): string {
  if (value < 1000) return String(value);
  if (value >= 1e9) return Number(value.toPrecision(2)).toExponential().replace('+', '');
  return value < 1e6 ? `${Number((value / 1e3).toPrecision(3))}k` : `${Number((value / 1e6).toPrecision(3))}M`;
}

/** The clock's reading without its date, if it has a time of day; the step itself without a clock. */
export function shortTime(clock: Clock | null, step: number): string {
  return clock ? printReading(clock, step).replace(/^\S+ (\d[\d:.]+).*/, '$1') : numeral(step);
}

/** The clock's date at a step, if its readings have both a date and a time of day. */
export function dayOf(clock: Clock | null, step: number): string | null {
  return (clock && /^(\S+) \d/.exec(formatClock(clock, step))?.[1]) ?? null;
}

/** `shortTime`, with the month and day unless they are those of step `known`. */
export function timeAfter(clock: Clock | null, step: number, known: number): string {
  const day = dayOf(clock, step);
  return day === null || day === dayOf(clock, known)
    ? shortTime(clock, step)
    : `${day.slice(5)} ${shortTime(clock, step)}`;
}

/** "step 12", "step 12 (2024-05-01 09:35)", or "step 12 (time 380)" on a clock of numbers. */
export function longTime(clock: Clock | null, step: number): string {
  if (!clock) return `step ${numeral(step)}`;
  return `step ${numeral(step)} (${(clock.kind === 'number' ? printMoment : printReading)(clock, step)})`;
}

/** A number of steps: in the two largest units of real time under a date clock, else as a bare number. */
export function duration(clock: Clock | null, steps: number, print: (steps: number) => string = numeral): string {
  if (clock?.kind !== 'date' || steps === 0) return print(steps);
  const seconds = steps * clock.step;
  if (seconds < 60) return `${Number(seconds.toPrecision(3))} s`;
  const units = [
    [86_400, 'd'],
    [3600, 'h'],
    [60, 'min'],
    [1, 's'],
  ] as const;
  const first = units.findIndex(([length]) => seconds >= length);
  const [[large, largeName], [small, smallName]] = [units[first], units[first + 1]];
  const rest = Math.floor((seconds % large) / small);
  return `${print(Math.floor(seconds / large))} ${largeName}${rest > 0 ? ` ${rest} ${smallName}` : ''}`;
}
