import { normaliseRanges, rangeAtOrAfter, type Ranges } from '../../graph/ranges';
import { counted } from '../../graph/wording';
import type { Point } from '../../language/model';
import { Contacts, DEFAULT_LATENCY, DIRECTED, NEVER_PRESENT, OPEN_END } from './contacts';
import type { Draft } from './draft';
import { faultAt, ImportCallError, quoted, refuseLatency } from './errors';
import type { Parsed } from './format';
import { findTimesElsewhere, namesTime, readAttributeTable } from './gexf-attributes';
import { GexfWalker, graphAttributes, type EdgeAttribute } from './gexf-document';
import { distinctNames } from './names';
import type { ImportOptions } from './options';
import type { Reporter } from './report';
import { roleOfHeader, unitOfHeader } from './table/roles';
import { TimeReader } from './time-reader';
import { TimeScale } from './time-scale';
import { faultOfSpan } from './time-sets';
import { isKnownZone } from './time-zones';
import { Vertices } from './vertices';
import { walkXml } from './xml';

const ALWAYS: readonly number[] = [-Infinity, Infinity, 0];

/** Among several files, a slice is a snapshot: a graph without times, and the time that it states. */
export function readGexf(text: string, options: ImportOptions, reporter: Reporter): Parsed {
  const { mode, timestamp, start, end, timezone } = graphAttributes(text);
  if (timezone !== undefined && !isKnownZone(options.timeZone ?? timezone))
    throw new ImportCallError(`The graph's time zone, ${quoted(timezone)}, is not known. Give --time-zone.`);
  const time = reporter.file === undefined ? undefined : (timestamp ?? (mode === 'slice' ? start : undefined));
  if (time === undefined) return readGraph(text, options, timezone, false, reporter);
  const content = readGraph(text, { ...options, step: undefined }, timezone, true, reporter);
  return { parts: [{ name: 'graph', content, isWhole: true, time, until: timestamp ? undefined : end }] };
}

/** An edge is present where one of its spells says so and both of its nodes exist. */
function readGraph(
  text: string,
  given: ImportOptions,
  zone: string | undefined,
  isSlice: boolean,
  reporter: Reporter,
): Draft {
  const isOwn = text.slice(0, 1000).includes('<creator>tvg</creator>');
  const { weight, areValues } = findTimesElsewhere(text, given);
  if (areValues) return readAttributeTable(text, { ...given, decimal: given.decimal ?? 'point' }, reporter);
  if (given.change) throw new ImportCallError('--change does not apply to GEXF without trips.');
  const options = {
    ...given,
    timeZone: given.timeZone ?? zone,
    decimal: given.decimal ?? 'point',
    times: given.times ?? (isOwn ? 'number' : undefined),
  } as const;
  const times = new TimeReader(options, reporter, () => everyTime(text));
  const [ids, contacts, nodeSpells] = [new Vertices(), new Contacts(), new Contacts()];
  const labels: string[] = [];
  const positions = new Map<number, Point>();
  let usualType = 'undirected';
  let hasEnd = false;
  let latencyAttribute: EdgeAttribute | null | undefined;
  let untimed = 0;
  reporter.format = 'gexf';

  const read = (time: string, otherwise: number, line: number): number =>
    time.trim() ? times.read(time.trim(), line) : otherwise;
  const walker: GexfWalker = new GexfWalker(
    {
      span(written, line) {
        const [start, end] = [read(written.start, -Infinity, line), read(written.end, Infinity, line)];
        // `[5, 5)` is a spell that holds no time, and is no fault.
        if (start === end) return [start, end, written.flags ? NEVER_PRESENT : 0];
        return [start, end, written.flags | (options.halfOpen ? OPEN_END : 0)];
      },
      graph({ attributes, spans }) {
        usualType = attributes.defaultedgetype ?? usualType;
        hasEnd = spans !== null && spans[1] < Infinity && !faultOf(spans);
      },
      node({ attributes: { id, label }, line, position, spans }) {
        if (id === undefined) throw faultAt(line, 'a node has no id');
        const vertex = ids.add(id);
        labels[vertex] = label ?? id;
        if (position) positions.set(vertex, position);
        const fault = spans && faultOf(spans);
        if (fault) throw faultAt(line, `the lifetime of node ${quoted(id)} is faulty: ${fault}`);
        if (spans) addSpans(nodeSpells, vertex, vertex, spans, 0, DEFAULT_LATENCY);
      },
      edge({ attributes: { source, target, type = usualType }, line, spans, values, changing }) {
        reporter.rows++;
        if (latencyAttribute === undefined) latencyAttribute = findLatency(walker.edgeAttributes, options);
        if (latencyAttribute && changing?.has(latencyAttribute.id))
          throw faultAt(line, 'a latency that changes with time needs one edge element for each value');
        const written = latencyAttribute ? (values?.get(latencyAttribute.id) ?? latencyAttribute.usual) : undefined;
        if (changing && !spans) untimed++;
        if (source === undefined || target === undefined)
          return reporter.skip('the source or the target is missing', line);
        if (written !== undefined) refuseLatency(options);
        const [from, to] = [ids.add(source), ids.add(target)];
        const latency =
          written === undefined
            ? DEFAULT_LATENCY
            : times.readLength(written, line, unitOfHeader(latencyAttribute?.title ?? ''));
        const fault =
          from === to
            ? 'it is a self loop'
            : Number.isNaN(latency)
              ? 'the latency cannot be read'
              : spans && faultOf(spans);
        if (fault) return from === to ? reporter.skip(fault, line) : reporter.skipSpan(fault, line);
        const direction = (options.directed ?? type.toLowerCase() === 'directed') ? DIRECTED : 0;
        addSpans(contacts, from, to, spans ?? ALWAYS, direction, latency);
      },
    },
    weight?.id,
    isSlice,
  );
  walkXml(text, walker);
  reporter.checkUnreadable(options);
  if (latencyAttribute && !isOwn) reporter.note(`The attribute ${quoted(latencyAttribute.title)} gives the latencies.`);
  noteAttributes(walker.edgeAttributes, weight, untimed, reporter);

  const scale = new TimeScale(times.range, times.axis(contacts), options, reporter);
  scale.convert(contacts);
  scale.convert(nodeSpells);
  if (nodeSpells.count > 0) reporter.note('An edge is present only while both of its nodes exist.');
  const vertices = new Vertices();
  const names = distinctNames(
    ids.names,
    ids.names.map((id, vertex) => labels[vertex] ?? id),
    isOwn,
  );
  for (const name of names) vertices.add(name);
  if (names.some((name, vertex) => name !== ids.names[vertex])) reporter.note('Vertices are named by their labels.');
  // Some writers put a wrong end on the graph, so it never cuts off a time that an element gives.
  const lifetime = hasEnd ? scale.stepOf(times.range.latest) + 1 : isOwn ? Infinity : undefined;
  return { vertices, contacts: withinNodeLifetimes(contacts, nodeSpells), positions, clock: scale.clock, lifetime };
}

/** One that is called `travel_time`, say, gives way to `--latency`. */
function findLatency(attributes: readonly EdgeAttribute[], options: ImportOptions): EdgeAttribute | null {
  const named = attributes.find(({ title }) => title.toLowerCase() === 'latency');
  return (
    named ?? attributes.find(({ title }) => options.latency === undefined && roleOfHeader(title) === 'latency') ?? null
  );
}

function noteAttributes(
  attributes: readonly EdgeAttribute[],
  weight: EdgeAttribute | undefined,
  untimed: number,
  reporter: Reporter,
): void {
  if (weight) {
    reporter.warn(
      `No edge has times of its own, so each is present where its attribute ${quoted(weight.title)} has a value. For edges that are always present, give --columns u,v.`,
    );
  }
  if (untimed > 0)
    reporter.warn(`${counted(untimed, 'edge has', 'edges have')} times only on an attribute, and so no bound in time.`);
  const unused = attributes.find(namesTime);
  if (unused)
    reporter.warn(
      `The attribute ${quoted(unused.title)} looks like a time, and is not used: the file has other times.`,
    );
}

function faultOf(spans: readonly number[]): string | null {
  let fault: string | null = null;
  for (let i = 0; i < spans.length && !fault; i += 3) fault = faultOfSpan(spans[i], spans[i + 1], spans[i + 2]);
  return fault;
}

function addSpans(
  contacts: Contacts,
  from: number,
  to: number,
  spans: readonly number[],
  direction: number,
  latency: number,
): void {
  if (spans.length === 0) contacts.add(from, to, -Infinity, Infinity, NEVER_PRESENT | direction, latency);
  for (let i = 0; i < spans.length; i += 3)
    contacts.add(from, to, spans[i], spans[i + 1], spans[i + 2] | direction, latency);
}

function* everyTime(text: string): Generator<string> {
  for (const match of text.matchAll(/\s(?:(?:start|end)(?:open)?|timestamp)\s*=\s*["']([^"']*)/g)) yield match[1];
}

function withinNodeLifetimes(contacts: Contacts, nodeSpells: Contacts): Contacts {
  if (nodeSpells.count === 0) return contacts;
  const pairs = new Map<number, number[]>();
  for (let i = 0; i < nodeSpells.count; i++) {
    const known = pairs.get(nodeSpells.from[i]) ?? [];
    if (!(nodeSpells.flags[i] & NEVER_PRESENT)) known.push(nodeSpells.start[i], nodeSpells.end[i]);
    pairs.set(nodeSpells.from[i], known);
  }
  const lifetimes = new Map([...pairs].map(([vertex, spells]) => [vertex, normaliseRanges(spells)]));
  const kept = new Contacts();
  for (let i = 0; i < contacts.count; i++) {
    const [from, to, flags, latency] = [contacts.from[i], contacts.to[i], contacts.flags[i], contacts.latency[i]];
    const spell = flags & NEVER_PRESENT ? [] : [contacts.start[i], contacts.end[i]];
    const ranges = intersect(intersect(spell, lifetimes.get(from)), lifetimes.get(to));
    if (ranges.length === 0) kept.add(from, to, 0, 0, flags | NEVER_PRESENT, latency);
    for (let j = 0; j < ranges.length; j += 2) kept.add(from, to, ranges[j], ranges[j + 1], flags, latency);
  }
  return kept;
}

function intersect(ranges: Ranges, others: Ranges | undefined): Ranges {
  if (!others) return ranges;
  const shared: number[] = [];
  for (let i = 0; i < ranges.length; i += 2) {
    for (let j = rangeAtOrAfter(others, ranges[i]); j < others.length && others[j] <= ranges[i + 1]; j += 2) {
      shared.push(Math.max(ranges[i], others[j]), Math.min(ranges[i + 1], others[j + 1]));
    }
  }
  return shared;
}
