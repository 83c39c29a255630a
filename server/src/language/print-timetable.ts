/** A timetable as people read one: each line's stopping patterns with their departures, then the change times and the walks. */
import { append } from '../graph/multimap';
import { isNever, isPresent, scheduleAt, type Schedule } from '../graph/schedule';
import type { Call, Continuation, Line, Pattern, Timetable } from '../graph/timetable';
import { printName } from '../graph/wording';
import { LIST_BREAK, wrapList } from './print-lists';
import { atClauses, repeatClauses } from './print-schedule';
import type { Notation } from './times';

/** Fewer departures at even gaps read better as a list. */
const LEAST_IN_A_HEADWAY = 4;

/** Groups of statements. The patterns keep their order, and `names` are the vertices' printed names. */
export function printTimetable(timetable: Timetable, names: readonly string[], notation: Notation): string[][] {
  return new TimetablePrinter(timetable, names, notation).print();
}

/** `at ...` clauses, with a headway wherever departures come at even gaps, and a `LIST_BREAK` within lists. */
export function departureClauses({ ranges, cycles }: Schedule, notation: Notation): string[] {
  const clauses: string[] = [];
  const isSingle = (at: number): boolean => at < ranges.length && ranges[at] === ranges[at + 1];
  let listFrom = 0;
  const endList = (end: number): void => {
    clauses.push(...atClauses(ranges.slice(listFrom, end), '', notation));
  };
  for (let first = 0; first < ranges.length; first += 2) {
    const period = ranges[first + 2] - ranges[first];
    let last = first;
    while (isSingle(last) && isSingle(last + 2) && ranges[last + 2] - ranges[last] === period) last += 2;
    if ((last - first) / 2 + 1 < LEAST_IN_A_HEADWAY) continue;
    endList(first);
    const cycle = { origin: ranges[first], period, offsets: [0, 0], until: ranges[last] };
    clauses.push(...repeatClauses(cycle, Infinity, notation));
    first = last;
    listFrom = last + 2;
  }
  endList(ranges.length);
  return [...clauses, ...cycles.flatMap((cycle) => repeatClauses(cycle, Infinity, notation))];
}

class TimetablePrinter {
  private readonly lineNames: string[];
  private readonly continuationsFrom = new Map<number, Continuation[]>();
  /** The patterns that a continuation cannot name by their line and time alone, with the names of their variants. */
  private readonly variants = new Map<number, number>();

  constructor(
    private readonly timetable: Timetable,
    private readonly names: readonly string[],
    private readonly notation: Notation,
  ) {
    const { lines, patterns, continuations } = timetable;
    this.lineNames = printedLineNames(lines);
    const originOf = ({ line, calls }: Pattern): string => `${line} ${calls[0].vertex}`;
    const alike = new Map<string, Pattern[]>();
    for (const pattern of patterns) append(alike, originOf(pattern), pattern);
    for (const continuation of continuations) {
      const { from, to } = continuation;
      const next = patterns[to.pattern];
      // The lifetime may have cut either run off.
      if (!isPresent(patterns[from.pattern].departures, from.start) || !isPresent(next.departures, to.start)) continue;
      append(this.continuationsFrom, from.pattern, continuation);
      const isShared = alike.get(originOf(next))?.some((one) => one !== next && isPresent(one.departures, to.start));
      if (isShared && !this.variants.has(to.pattern)) this.variants.set(to.pattern, this.variants.size + 1);
    }
  }

  print(): string[][] {
    const { lines, patterns } = this.timetable;
    const declarations = lines.map(
      ({ colour }, line) => `line ${this.lineNames[line]}${colour === null ? '' : ` colour "${colour}"`}`,
    );
    return [declarations, ...patterns.map((_, pattern) => [this.pattern(pattern)]), this.changes(), this.walks()];
  }

  private title(pattern: number): string {
    const variant = this.variants.get(pattern);
    return this.lineNames[this.timetable.patterns[pattern].line] + (variant ? ` variant ${variant}` : '');
  }

  private pattern(index: number): string {
    const { calls, departures } = this.timetable.patterns[index];
    const stops = `line ${this.title(index)} stops ${calls.map((_, call) => this.stop(calls, call)).join(LIST_BREAK)}`;
    if (isNever(departures)) return wrapList(`${stops} never`);
    return [stops, ...this.departures(index)].map(wrapList).join(',\n  ');
  }

  private stop(calls: readonly Call[], index: number): string {
    const { vertex, arrive, depart, boards, alights } = calls[index];
    const isFirst = index === 0;
    const isLast = index === calls.length - 1;
    return [
      this.names[vertex],
      ...(isFirst ? [] : [`in ${this.notation.length(arrive - calls[index - 1].depart)}`]),
      ...(isLast || depart === arrive ? [] : [`wait ${this.notation.length(depart - arrive)}`]),
      ...(isLast || boards ? [] : ['no boarding']),
      ...(isFirst || alights ? [] : ['no alighting']),
    ].join(' ');
  }

  private departures(pattern: number): string[] {
    const { notation } = this;
    const { calls, departures } = this.timetable.patterns[pattern];
    const continuations = (this.continuationsFrom.get(pattern) ?? []).toSorted((a, b) => a.from.start - b.from.start);
    const startsBySequel = new Map<string, number[]>();
    for (const { from, to } of continuations) {
      const layover = to.start - from.start - calls[calls.length - 1].arrive;
      append(startsBySequel, ` then ${this.title(to.pattern)} after ${notation.length(layover)}`, from.start);
    }
    const goOn = new Set(continuations.map(({ from }) => from.start));
    const ranges = departures.ranges.filter((step, at, all) => step !== all[at ^ 1] || !goOn.has(step));
    return [
      ...departureClauses({ ...departures, ranges }, notation),
      ...[...startsBySequel].flatMap(([sequel, starts]) =>
        departureClauses(scheduleAt(starts.flatMap((start) => [start, start])), notation).map((at) => at + sequel),
      ),
    ];
  }

  private changes(): string[] {
    const { patterns, changeTime, changeRules } = this.timetable;
    const heading = (time: number): string => `change ${time < Infinity ? this.notation.length(time) : 'never'}`;
    const inForce = new Map(changeRules.map((rule) => [`${rule.vertex} ${rule.lines?.join()}`, rule]));
    const stations = new Map<number, string[]>();
    const betweenLines: string[] = [];
    for (const { vertex, lines, time } of inForce.values()) {
      const name = this.names[vertex];
      if (!lines) append(stations, time, name);
      else
        betweenLines.push(
          `${heading(time)} at ${name} from ${this.lineNames[lines[0]]} to ${this.lineNames[lines[1]]}`,
        );
    }
    const atStations = [...stations].map(([time, names]) => wrapList(`${heading(time)} at ${names.join(LIST_BREAK)}`));
    return [...(patterns.length > 0 ? [heading(changeTime)] : []), ...atStations, ...betweenLines];
  }

  private walks(): string[] {
    const { names, lineNames } = this;
    const { walks } = this.timetable;
    const times = new Map(walks.map(({ from, to, time }) => [from * names.length + to, time]));
    const timed = (time: number): string => (time < Infinity ? `in ${this.notation.length(time)}` : 'never');
    return walks.flatMap(({ from, to, time, rules }) => {
      const isTwoWay = times.get(to * names.length + from) === time;
      const usual = `walk ${names[from]} ${isTwoWay ? '--' : '->'} ${names[to]} ${timed(time)}`;
      return [
        ...(time === Infinity || (isTwoWay && from > to) ? [] : [usual]),
        ...rules.map(
          ({ lines, time }) =>
            `walk ${names[from]} -> ${names[to]} ${timed(time)} from ${lineNames[lines[0]]} to ${lineNames[lines[1]]}`,
        ),
      ];
    });
  }
}

/** A file tells lines apart by name alone. */
export function printedLineNames(lines: readonly Line[]): string[] {
  const given = new Set(lines.map(({ name }) => name.normalize('NFC')));
  const taken = new Set<string>();
  return lines.map((line) => {
    const own = line.name.normalize('NFC');
    let name = own;
    for (let copy = 2; taken.has(name) || (name !== own && given.has(name)); copy++) name = `${own} (${copy})`;
    taken.add(name);
    return printName(name);
  });
}
