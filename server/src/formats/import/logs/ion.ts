import { counted } from '../../../graph/wording';
import { Contacts, DEFAULT_LATENCY, DIRECTED, NEVER_PRESENT, OPEN_END } from '../contacts';
import type { Draft } from '../draft';
import { faultAt, quoted } from '../errors';
import type { Format } from '../format';
import { checkLimit, IMPORT_LIMITS } from '../limits';
import { TABLE_OPTIONS, TIME_OPTIONS, type ImportOptions } from '../options';
import type { Reporter } from '../report';
import { Lines } from '../rows';
import { PLAIN_NUMBERS, TimeRange, TimeScale, type TimeAxis } from '../time-scale';
import { Vertices } from '../vertices';
import { forEachOverlap, stretchesOf, type Period, type Periods, type Stretch } from './ion-periods';

const COMMAND = /^[ \t]*a[ \t]+(?:contact|range)[ \t]+[-+]?\d\S*[ \t]+[-+]?\d\S*[ \t]+\S+[ \t]+\S+[ \t]+\d/m;
const DATE = /^(\d{4})\/(\d\d?)\/(\d\d?)-(\d\d?):(\d\d?):(\d\d?)$/;
const DATES: TimeAxis = { name: 'dates', unitSeconds: 1, resolution: 1, zone: 'Z' };
/** Each is held as an object, and is looked up in the plan of its pair of nodes. */
const MOST_COMMANDS = 2_000_000;

/** The commands of ionrc(5). A contact is directed, and takes its latency from the range at the time of sending. */
export const ION_PLAN: Format<string> = {
  id: 'ion',
  title: 'an ION contact plan',
  row: 'contact',
  refuses: [...TABLE_OPTIONS, ...TIME_OPTIONS],
  isLog: true,
  recognises: (_, text, { columns }) => !columns && COMMAND.test(text.slice(0, IMPORT_LIMITS.recordLength)),
  read: (text, options, reporter) => new Plan(options, reporter).read(text),
};

class Plan {
  private readonly vertices = new Vertices();
  private readonly range = new TimeRange();
  /** By the two nodes, with a space between. */
  private readonly periods = { contact: new Map<string, Periods>(), range: new Map<string, Periods>() };
  private reference = { time: 0, isDate: false };
  private hasDates: boolean | undefined;
  private line = 0;

  constructor(
    private readonly options: ImportOptions,
    private readonly reporter: Reporter,
  ) {}

  read(text: string): Draft {
    let commands = 0;
    for (const lines = new Lines(text); lines.next();) {
      const [verb, ...words] = lines.text.replace(/#.*/, '').trim().split(/\s+/, 9);
      const [kind, ...fields] = words;
      this.line = lines.line;
      if (verb === '@' && kind) this.reference = this.timeOf(kind);
      if (kind !== 'contact' && kind !== 'range') continue;
      checkLimit(++commands, MOST_COMMANDS, 'contacts and ranges');
      if (verb === 'a') this.add(kind, fields);
      else if (verb === 'd') this.delete(kind, fields);
    }
    const contacts = this.toContacts();
    const scale = new TimeScale(this.range, this.hasDates ? DATES : PLAIN_NUMBERS, this.options, this.reporter);
    scale.convert(contacts);
    return { vertices: this.vertices, contacts, clock: scale.clock };
  }

  private add(kind: 'contact' | 'range', fields: readonly string[]): void {
    const { reporter, line } = this;
    const [first, last, from, to] = fields;
    const numbers = fields.slice(4, 6).map(Number);
    if (numbers.length === 0 || !numbers.every((number) => number >= 0 && number < Infinity)) {
      throw faultAt(this.line, `expected "a ${kind} START STOP FROM TO ${kind === 'range' ? 'DISTANCE' : 'RATE'}"`);
    }
    if (kind === 'contact') {
      reporter.rows++;
      this.vertices.add(from);
      this.vertices.add(to);
      if (first === '-1') return reporter.skip('it only registers a node', line);
      if (last === '0') return reporter.skip('it is hypothetical', line);
    }
    const [start, end] = [this.instantOf(first), this.instantOf(last)];
    this.range.add(start);
    this.range.add(end);
    const periods = this.periods[kind].get(`${from} ${to}`) ?? new Map<number, Period>();
    const fault =
      from === to
        ? 'it is a self loop'
        : end <= start
          ? 'it does not end after its start'
          : periods.has(start) && 'an earlier one has the same start';
    if (kind === 'contact' && (fault || numbers[0] === 0)) return reporter.skip(fault || 'its rate is 0', line);
    if (fault) return;
    this.periods[kind].set(
      `${from} ${to}`,
      periods.set(start, { end, value: numbers[kind === 'range' ? 0 : 1], line }),
    );
  }

  private delete(kind: 'contact' | 'range', [first, from, to]: readonly string[]): void {
    if (to === undefined) throw faultAt(this.line, `expected "d ${kind} START FROM TO"`);
    const periods = this.periods[kind].get(`${from} ${to}`);
    if (!periods || first === '-1' || first === '0') return;
    for (const start of first === '*' ? [...periods.keys()] : [this.instantOf(first)]) {
      const period = periods.get(start);
      if (period && kind === 'contact') this.reporter.skip('a later command deletes it', period.line);
      periods.delete(start);
    }
  }

  private timeOf(written: string): { time: number; isDate: boolean } {
    if (/^\+\d{1,15}(?:\.\d+)?$|^0$/.test(written))
      return { ...this.reference, time: this.reference.time + Number(written) };
    const [year, month, day, hour, minute, second] = DATE.exec(written)?.slice(1).map(Number) ?? [];
    const date = new Date(Date.UTC(year, month - 1, day, hour, minute, second));
    if (date.getUTCDate() === day && date.getUTCMonth() === month - 1)
      return { time: date.getTime() / 1000, isDate: true };
    throw faultAt(this.line, `${quoted(written)} is no time such as +60 or 2024/01/31-09:30:00`);
  }

  private instantOf(written: string): number {
    const { time, isDate } = this.timeOf(written);
    this.hasDates ??= isDate;
    if (isDate === this.hasDates) return time;
    throw faultAt(
      this.line,
      'dates are mixed with times from the start of ION. Give that start first, as in "@ 2024/01/31-09:30:00"',
    );
  }

  private toContacts(): Contacts {
    const { options, reporter, vertices, periods } = this;
    const contacts = new Contacts();
    const direction = options.directed === false ? 0 : DIRECTED;
    const values = [...periods.contact.values()].flatMap((pair) => [...pair.values()].map(({ value }) => value ?? NaN));
    const hasRanges = periods.range.size > 0;
    // ION's last number is a confidence, which is at most 1. pyCGR has the light time there, and no ranges.
    const hasOwnLatencies = !hasRanges && values.some((value) => value > 1);
    let uncovered = 0;
    for (const [pair, planned] of periods.contact) {
      const [from, to] = pair.split(' ');
      const add = (start: number, end: number, latency: number, flags: number = OPEN_END): void => {
        if (latency !== DEFAULT_LATENCY) this.range.addLength(latency);
        contacts.add(vertices.add(from), vertices.add(to), start, end, direction | flags, latency);
      };
      const ranges = this.rangesFrom(from, to);
      for (const [start, { end, value }] of planned) {
        const gaps = forEachOverlap(ranges, start, end, add);
        const own = hasOwnLatencies ? value : undefined;
        const isUsable = !hasRanges || options.latency !== undefined;
        for (const [first, last] of gaps) add(first, last, own ?? DEFAULT_LATENCY, isUsable ? OPEN_END : NEVER_PRESENT);
        if (gaps.length > 0 && !isUsable) uncovered++;
      }
    }
    reporter.note(`A contact is ${direction ? 'directed' : 'undirected'}, and stops before its end.`);
    if (hasRanges) reporter.note('Latencies are the ranges. A range from a lower node number holds both ways.');
    else if (hasOwnLatencies)
      reporter.warn('The plan has no ranges, so the number after the rate is the latency, as in pyCGR.');
    else if (options.latency === undefined)
      reporter.warn('The plan has no ranges, so a crossing takes one step (--latency).');
    if (uncovered > 0) {
      reporter.warn(
        `${counted(uncovered, 'contact is', 'contacts are')} left out for the time that no range covers, as in ION. --latency keeps that time.`,
      );
    }
    if (!hasOwnLatencies && values.some((value) => value < 1))
      reporter.warn('Contacts with a confidence below 1 count as certain.');
    return contacts;
  }

  /** A range from the lower number also holds the other way, wherever that way has none of its own. */
  private rangesFrom(from: string, to: string): Stretch[] {
    const own = stretchesOf(this.periods.range.get(`${from} ${to}`));
    if (!(Number(to) < Number(from))) return own;
    const implied = stretchesOf(this.periods.range.get(`${to} ${from}`)).flatMap(([start, end, latency]) =>
      forEachOverlap(own, start, end, () => undefined).map(([first, last]): Stretch => [first, last, latency]),
    );
    return [...own, ...implied].sort(([a], [b]) => a - b);
  }
}
