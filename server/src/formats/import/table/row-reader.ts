import { Contacts, DEFAULT_LATENCY, DIRECTED, NEVER_PRESENT, OPEN_END, TRIP } from '../contacts';
import type { Reporter } from '../report';
import type { TimeReader } from '../time-reader';
import { faultOfSpan, isBareSet, parseTimeSet } from '../time-sets';
import { Vertices } from '../vertices';
import { Calls } from './calls';
import { cellAt, isMissing, NO_END } from './cells';
import type { EndNames } from './end-names';
import { Events } from './events';
import type { Reading } from './reading';
import { eventOf } from './roles';
import type { TimeColumns } from './time-columns';
import { TripRuns } from './trip-runs';

const UNREADABLE_TIME = 'a time cannot be read';
const UNKNOWN_TYPE = 'its type is neither directed nor undirected';
const CANCELLED = /^(?:1(?:\.0+)?|true|yes|y|cancell?ed)$/i;
const DIRECTIONS = new Map([
  ...['directed', 'true', 'yes', '1'].map((word) => [word, DIRECTED] as const),
  ...['undirected', 'mutual', 'false', 'no', '0'].map((word) => [word, 0] as const),
]);

/** Turns the rows of one table into contacts. */
export class RowReader {
  readonly vertices = new Vertices();
  readonly contacts = new Contacts();
  readonly events = new Events();
  readonly runs = new TripRuns();
  readonly calls = new Calls();
  /** As a table from `tvg export` gives it. */
  lifetime: number | undefined;
  /** The intervals that lack a start or an end. */
  unbounded = 0;
  /** Flat triples of start, end and flags, for the current row. */
  private readonly spans: number[] = [];

  constructor(
    private readonly reading: Reading,
    private readonly ends: EndNames,
    private readonly written: TimeColumns,
    private readonly times: TimeReader,
    private readonly reporter: Reporter,
  ) {}

  /** The time of a row counts toward the earliest even if the row is skipped. */
  read(cells: readonly string[], line: number): void {
    const { columns, options, dialect, overridesType } = this.reading;
    const { spans, ends, reporter } = this;
    const type = cellAt(cells, columns.type).toLowerCase();
    if (dialect.isOwn && !DIRECTIONS.has(type) && type) return this.readRemark(type, cells, line);
    if (columns.cancelled && CANCELLED.test(cellAt(cells, columns.cancelled)))
      return reporter.skip('it is cancelled', line);
    if (this.reading.roles.station) return this.readCall(cells, line);
    // Far quicker than setting its length.
    while (spans.length > 0) spans.pop();
    const fault = this.readSpans(cells, line);
    const source = ends.nameAt(cells, 0);
    const target = ends.nameAt(cells, 1);
    if ((!source || !target) && !(dialect.isOwn && type))
      return reporter.skip('the source or the target is empty', line);
    if (ends.isNobody(source) || ends.isNobody(target)) return reporter.skip(this.keepPresentEnd(source, target), line);
    if (fault) return reporter.skipSpan(fault, line);
    const direction = type && !overridesType ? DIRECTIONS.get(type) : options.directed ? DIRECTED : 0;
    if (direction === undefined) return reporter.skipUnreadable(UNKNOWN_TYPE, line);
    const latency = cellAt(cells, columns.latency) ? this.readLength(cells, 'latency', line) : DEFAULT_LATENCY;
    if (Number.isNaN(latency)) return reporter.skipUnreadable('the latency cannot be read', line);
    const isUp = columns.event ? eventOf(cellAt(cells, columns.event), true) : true;
    if (isUp === undefined) return reporter.skipUnreadable('the event is neither up nor down', line);
    const from = this.addVertex(source, 'L');
    const to = this.addVertex(target, 'R');
    if (from === to) return reporter.skip('it is a self loop', line);
    if (options.change ?? columns.trip)
      this.runs.add(this.contacts.count, cellAt(cells, columns.trip), cellAt(cells, columns.line));
    if (columns.event) return this.events.add(from, to, spans[0], isUp, direction, latency, line);
    for (let i = 0; i < spans.length; i += 3)
      this.contacts.add(from, to, spans[i], spans[i + 1], spans[i + 2] | direction, latency);
  }

  private readCall(cells: readonly string[], line: number): void {
    const { columns } = this.reading;
    const texts = [this.written.end(cells), this.written.start(cells)].filter((text) => /\d/.test(text));
    const station = this.ends.nameAt(cells, 0);
    if (texts.length === 0 || !station) return this.reporter.skip('it has no station or no time', line);
    const [arrive, depart = arrive] = texts.map((text) => this.times.read(text, line));
    const sequence = columns.sequence ? parseInt(cellAt(cells, columns.sequence)) : undefined;
    if (Number.isNaN(sequence)) return this.reporter.skipUnreadable('its place in the trip cannot be read', line);
    if (!Number.isFinite(arrive + depart)) return this.reporter.skipUnreadable(UNREADABLE_TIME, line);
    const names = [columns.trip, columns.line, this.written.day].map((indexes) => cellAt(cells, indexes));
    this.calls.add(names, { vertex: this.vertices.add(station), arrive, depart, sequence, line });
  }

  private addVertex(name: string, mark: string): number {
    return this.vertices.add(this.reading.options.bipartite ? mark + name : name);
  }

  /** Who met nobody was still there. */
  private keepPresentEnd(source: string, target: string): string {
    const isSourceAbsent = this.ends.isNobody(source);
    if (!isSourceAbsent) this.addVertex(source, 'L');
    else if (!this.ends.isNobody(target)) this.addVertex(target, 'R');
    return `${isSourceAbsent ? source : target} stands for nobody`;
  }

  private readSpans(cells: readonly string[], line: number): string | null {
    const { columns, kind, options, hasInstants } = this.reading;
    if (kind === 'edges') return this.addSpan(-Infinity, Infinity, 0);
    if (columns.timeset) return this.readTimeSet(this.written.set(cells), line);
    const written = this.written.start(cells);
    if (this.reading.dialect.isOwn && !written) return this.addSpan(-Infinity, Infinity, NEVER_PRESENT);
    if (kind === 'intervals') {
      const start = written ? this.times.read(written, line) : -Infinity;
      const end = this.readEnd(cells, start, line);
      const fault = this.addSpan(start, end, options.halfOpen && !(hasInstants && start === end) ? OPEN_END : 0);
      if (!fault && end - start === Infinity) this.unbounded++;
      return fault;
    }
    const start = this.times.read(written, line);
    const end = kind === 'trips' ? this.readEnd(cells, start, line) : start;
    if (!Number.isFinite(start) || !Number.isFinite(end))
      return isMissing(written) ? 'the time is empty' : UNREADABLE_TIME;
    if (end < start) return 'it arrives before it departs';
    return this.addSpan(start, end, kind === 'trips' ? TRIP : 0);
  }

  private readEnd(cells: readonly string[], start: number, line: number): number {
    if (this.reading.columns.duration) return start + this.readLength(cells, 'duration', line);
    return this.bound(this.written.end(cells), Infinity, line, this.written.mayEndNextDay ? start : NaN);
  }

  private readLength(cells: readonly string[], role: 'duration' | 'latency', line: number): number {
    const { units } = this.written;
    return this.times.readLength(cellAt(cells, this.reading.columns[role]), line, units[role], units.start);
  }

  private readTimeSet(cell: string, line: number): string | null {
    if (!cell) return this.addSpan(-Infinity, Infinity, 0);
    const { sets } = this.written;
    const written = parseTimeSet(cell, sets);
    if (!written) return UNREADABLE_TIME;
    if (written.length === 0) return this.addSpan(-Infinity, Infinity, NEVER_PRESENT);
    const openEnd = this.reading.options.halfOpen && !sets.asInstants ? OPEN_END : 0;
    for (const { start, end, flags } of written) {
      const first = this.bound(start, -Infinity, line);
      const last = this.bound(end, Infinity, line, /^\d\d?:/.test(end) ? first : NaN);
      const fault = this.addSpan(first, last, flags | (start === end && isBareSet(cell) ? 0 : openEnd));
      if (fault) return fault;
    }
    return null;
  }

  private bound(text: string, otherwise: number, line: number, start?: number): number {
    const time = this.times.read(text, line, start);
    return Number.isNaN(time) && (isMissing(text) || (otherwise > 0 && NO_END.test(text))) ? otherwise : time;
  }

  private addSpan(start: number, end: number, flags: number): string | null {
    this.spans.push(start, end, flags);
    return faultOfSpan(start, end, flags);
  }

  private readRemark(type: string, cells: readonly string[], line: number): void {
    const { start } = this.reading.columns;
    if (type === 'vertex') this.vertices.add(this.ends.nameAt(cells, 0));
    else if (type !== 'origin' && type !== 'lifetime') this.reporter.skipUnreadable(UNKNOWN_TYPE, line);
    else {
      const time = this.bound(cellAt(cells, start), Infinity, line);
      if (Number.isNaN(time)) this.reporter.skipUnreadable(UNREADABLE_TIME, line);
      else if (type === 'lifetime') this.lifetime = time;
    }
  }
}
