import { LIMITS } from '../../language/limits';
import type { Point } from '../../language/model';
import { nearestName } from '../../language/nearest';
import { LIST_BREAK, printGraph, printSchedule, wrapList } from '../../language/print';
import type { Clock } from '../../graph/clock';
import { scheduleAt } from '../../graph/schedule';
import { LAST_STEP } from '../../graph/time';
import { printName } from '../../graph/wording';
import type { ImportReport } from '../../import-protocol';
import { DIRECTED, NEVER_PRESENT, type Contacts, type Vertices } from './contacts';
import { ImportCallError, ImportError, quoted } from './errors';
import { checkLimit } from './limits';
import type { ImportOptions } from './options';
import { printSkipped, type Reporter } from './report';

/** What every reader makes of its format. */
export interface Draft {
  readonly vertices: Vertices;
  /** In steps. */
  readonly contacts: Contacts;
  readonly clock: Clock | null;
  readonly positions?: ReadonlyMap<number, Point>;
  /** Left out, time ends with the last contact. */
  readonly lifetime?: number;
}

export interface Imported {
  /** Formatted .tvg. */
  readonly text: string;
  readonly report: ImportReport;
}

const LINES_IN_A_BLOCK = 2048;

/** Vertices and edges are sorted by name, so the text does not depend on the order of the rows. */
export function printDraft(draft: Draft, options: ImportOptions, reporter: Reporter): Imported {
  const { names } = draft.vertices;
  if (names.length === 0) {
    throw new ImportError(['The file has nothing to import.', ...printSkipped(reporter.skipped)].join(' '));
  }
  const ending = options.start === undefined ? '' : `start ${startName(draft.vertices, options.start)}\nsolve cover\n`;
  const sorted = sortNaturally(names);
  const rank = new Int32Array(names.length);
  sorted.forEach((vertex, place) => (rank[vertex] = place));
  const lifetime = draft.lifetime ?? lifetimeOf(draft.contacts);
  const head = printHead(draft, sorted, lifetime);
  const { body, edges } = printContacts(draft.contacts, names.map(printName), rank);
  checkLimit(head.length + body.length + ending.length, LIMITS.characters, 'characters once it is .tvg');
  return { text: [head, body, ending].filter(Boolean).join('\n'), report: reporter.finish(names.length, edges) };
}

export function lifetimeOf({ count, end, flags }: Contacts): number {
  let last = -1;
  for (let i = 0; i < count; i++) if (end[i] > last && !(flags[i] & NEVER_PRESENT)) last = end[i];
  return last < 0 || last >= LAST_STEP ? Infinity : last + 1;
}

function startName(vertices: Vertices, name: string): string {
  if (vertices.find(name) !== undefined) return printName(name.normalize('NFC'));
  const nearest = vertices.names.find((other) => other.includes(name)) ?? nearestName(name, vertices.names);
  throw new ImportCallError(
    `--start: no vertex is named ${quoted(name)}.${nearest ? ` Did you mean ${quoted(nearest)}?` : ''}`,
  );
}

/** `v2` before `v10`, by no locale's rules, so that it is the same everywhere. */
function sortNaturally(names: readonly string[]): number[] {
  const keys = names.map((name) => name.replace(/\d+/g, (digits) => `0${String.fromCharCode(digits.length)}${digits}`));
  return names.map((_, vertex) => vertex).sort((a, b) => (keys[a] < keys[b] ? -1 : 1));
}

/** The lifetime, the clock, and the vertices that the edges do not declare or that have a position. */
function printHead({ vertices, contacts, clock, positions }: Draft, sorted: number[], lifetime: number): string {
  const hasEdge = new Uint8Array(sorted.length);
  for (let i = 0; i < contacts.count; i++) hasEdge[contacts.from[i]] = hasEdge[contacts.to[i]] = 1;
  const names: string[] = [];
  const placed = new Map<number, Point>();
  for (const vertex of sorted) {
    const point = positions?.get(vertex);
    if (point) placed.set(names.length, point);
    if (point || !hasEdge[vertex]) names.push(vertices.names[vertex]);
  }
  return printGraph({ names, edges: [], lifetime }, { clock, positions: placed });
}

/** Straight from the arrays: a `Graph` of a million edges would double the time and the memory. */
function printContacts(
  contacts: Contacts,
  names: readonly string[],
  rank: Int32Array,
): { body: string; edges: number } {
  const order = contacts.sortByEdge(rank);
  const blocks: string[] = [];
  let lines: string[] = [];
  let [edges, statements, characters] = [0, 0, 0];
  contacts.forEachEdge(order, (first, end) => {
    const index = order[first];
    const link = `${names[contacts.from[index]]} ${contacts.flags[index] & DIRECTED ? '->' : '--'} ${names[contacts.to[index]]}`;
    edges++;
    for (const [latency, pairs] of servicesOf(contacts, order, first, end)) {
      const ending = latency === 1 ? '' : ` latency ${latency}`;
      for (const clause of printSchedule(scheduleAt(pairs))) {
        const list = pairs.length > 2 ? clause.replaceAll(', ', LIST_BREAK) : clause;
        const line = clause === 'always' ? link + ending : wrapList(`${link} ${list}${ending}`);
        checkLimit(++statements, LIMITS.links, 'edges, counting each latency of an edge');
        checkLimit((characters += line.length + 1), LIMITS.characters, 'characters once it is .tvg');
        if (lines.push(line) < LINES_IN_A_BLOCK) continue;
        blocks.push(lines.join('\n'));
        lines = [];
      }
    }
  });
  return { body: edges > 0 ? [...blocks, ...lines, ''].join('\n') : '', edges };
}

type Service = [latency: number, pairs: number[]];

function servicesOf(contacts: Contacts, order: Int32Array, first: number, end: number): Service[] {
  const { flags, latency, start } = contacts;
  let hasOneLatency = true;
  for (let i = first + 1; i < end && hasOneLatency; i++) hasOneLatency = latency[order[i]] === latency[order[first]];
  if (!hasOneLatency) order.subarray(first, end).sort((a, b) => latency[a] - latency[b]);
  const services: Service[] = [];
  for (let i = first; i < end; i++) {
    const index = order[i];
    if (flags[index] & NEVER_PRESENT) continue;
    const last = services.at(-1);
    if (last?.[0] === latency[index]) last[1].push(start[index], contacts.end[index]);
    else services.push([latency[index], [start[index], contacts.end[index]]]);
  }
  return services.length > 0 ? services : [[latency[order[first]], []]];
}
