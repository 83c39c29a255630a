import { LIMITS } from '../../language/limits';
import type { Point } from '../../language/model';
import { nearestName } from '../../language/nearest';
import { printGraph, printService } from '../../language/print';
import { printTasks } from '../../language/print-tasks';
import { notationOf } from '../../language/times';
import type { Task } from '../../graph/graph';
import type { Clock } from '../../graph/clock';
import { scheduleAt } from '../../graph/schedule';
import { LAST_STEP } from '../../graph/time';
import { printName } from '../../graph/wording';
import type { ImportReport } from '../../protocol/import';
import { TextBuilder } from '../text-builder';
import { DIRECTED, NEVER_PRESENT, type Contacts } from './contacts';
import { ImportCallError, ImportError, quoted } from './errors';
import { checkLimit } from './limits';
import { sortNaturally } from './names';
import type { ImportOptions } from './options';
import type { Reporter } from './report';
import type { ImportedTimetable } from './runs';
import { graphOfTimetable, printVisits } from './timetable-graph';
import { printSteps } from './time-scale';
import type { Vertices } from './vertices';

/** What every reader makes of its format. */
export interface Draft {
  readonly vertices: Vertices;
  /** In steps. */
  readonly contacts: Contacts;
  /** Runs, changes and walks, which take the place of the contacts. */
  readonly timetable?: ImportedTimetable;
  readonly clock: Clock | null;
  readonly positions?: ReadonlyMap<number, Point>;
  /** Left out, time ends with the last contact. */
  readonly lifetime?: number;
  /** The vertex that `--start` means, where the format knows it by another name. */
  readonly start?: string;
  /** Where the format itself poses a round trip: its start, unless `--start` gives another, and the query's clauses. */
  readonly tour?: { readonly from: string; readonly clauses: string };
  /** The seconds in 1 of a graph's plain numbers, where its lengths name a unit. */
  readonly unitSeconds?: number;
  /** In steps. */
  readonly tasks?: readonly Task[];
  /** A graph that is .tvg already. Its text is kept, and takes the place of the contacts. */
  readonly written?: WrittenGraph;
}

interface WrittenGraph {
  readonly text: string;
  readonly edges: number;
  readonly hasClock: boolean;
  /** It has no times but its latencies, so that a clock may be added. */
  readonly isStatic: boolean;
  /** The vertices that have a task. */
  readonly tasked: ReadonlySet<number>;
}

export interface Imported {
  /** Formatted .tvg. */
  readonly text: string;
  readonly report: ImportReport;
}

const STATEMENTS = 'edges, counting each latency of an edge';
const CHARACTERS = 'characters once it is .tvg';

/** Vertices and edges are sorted by name, so the text does not depend on the order of the rows. */
export function printDraft(read: Draft, options: ImportOptions, reporter: Reporter): Imported {
  const draft = withFitPositions(read, reporter);
  const { names } = draft.vertices;
  if (names.length === 0) {
    throw new ImportError(['The file has nothing to import.', ...reporter.losses].join(' '));
  }
  const sorted = sortNaturally(names);
  const rank = new Int32Array(names.length);
  sorted.forEach((vertex, place) => (rank[vertex] = place));
  const tasks = draft.tasks?.toSorted((a, b) => rank[a.vertex] - rank[b.vertex]) ?? [];
  const work = printTasks(tasks, tasks.length > 0 ? names.map(printName) : [], notationOf(draft.clock));
  const ending = [work.map((line) => `${line}\n`).join(''), printQuery(draft, options)].filter(Boolean).join('\n');
  if (draft.written) {
    const { clock, written } = draft;
    const added = clock && !written.hasClock ? printGraph({ names: [], edges: [], lifetime: Infinity }, { clock }) : '';
    const text = [`${written.text.trimEnd()}\n`, added, ending].filter(Boolean).join('\n');
    checkLimit(text.length, LIMITS.characters, CHARACTERS);
    return { text: text.replace(/\r\n?/g, '\n'), report: reporter.finish(names.length, written.edges) };
  }
  if (draft.timetable) {
    const graph = graphOfTimetable(draft.timetable, names, rank);
    const positions = new Map([...(draft.positions ?? [])].map(([vertex, point]) => [rank[vertex], point]));
    const text = [printGraph(graph, { clock: draft.clock, positions }), ending].filter(Boolean).join('\n');
    checkLimit(text.length, LIMITS.characters, CHARACTERS);
    return { text, report: reporter.finish(names.length, graph.edges.length) };
  }
  leadWithEdges(draft, reporter);
  const lifetime = draft.lifetime ?? lifetimeOf(draft.contacts);
  const head = printHead(draft, sorted, lifetime);
  const { body, edges } = printContacts(draft.contacts, names.map(printName), rank);
  checkLimit(head.length + body.length + ending.length, LIMITS.characters, CHARACTERS);
  return { text: [head, body, ending].filter(Boolean).join('\n'), report: reporter.finish(names.length, edges) };
}

function leadWithEdges({ contacts: { count, flags, latency }, clock }: Draft, reporter: Reporter): void {
  if (count === 0) return;
  let [directed, least, most] = [0, Infinity, 0];
  for (let i = 0; i < count; i++) {
    directed += flags[i] & DIRECTED;
    least = Math.min(least, latency[i]);
    most = Math.max(most, latency[i]);
  }
  const cause = reporter.directedBy ? `, as ${reporter.directedBy} says` : '';
  const direction =
    directed === 0
      ? `undirected${cause} (--directed)`
      : directed === count
        ? `directed${cause} (--undirected)`
        : 'directed or undirected, as each says';
  reporter.lead('direction', `Edges are ${direction}.`);
  const range = (print: (steps: number) => string): string =>
    least < most ? `${print(least)} to ${print(most)}` : print(most);
  const length =
    clock && (clock.kind === 'date' || clock.step !== 1)
      ? `, which is ${range((steps) => printSteps(steps, clock))}`
      : '';
  reporter.lead(
    'crossing',
    `A crossing takes ${range(String)} ${most === 1 ? 'step' : 'steps'}${length}${least === 1 && most === 1 ? ' (--latency)' : ''}.`,
  );
}

function withFitPositions(draft: Draft, reporter: Reporter): Draft {
  const fits = ({ x, y }: Point): boolean => Math.max(Math.abs(x), Math.abs(y)) <= LIMITS.coordinate;
  if ([...(draft.positions?.values() ?? [])].every(fits)) return draft;
  reporter.note('Positions are left out: a coordinate is too large to draw.');
  return { ...draft, positions: undefined };
}

export function lifetimeOf({ count, end, flags }: Contacts): number {
  let last = -1;
  for (let i = 0; i < count; i++) if (end[i] > last && !(flags[i] & NEVER_PRESENT)) last = end[i];
  return last < 0 || last >= LAST_STEP ? Infinity : last + 1;
}

function printQuery({ vertices, start, tour, timetable }: Draft, options: ImportOptions): string {
  const name = options.start === undefined ? tour?.from : (start ?? options.start);
  const visits = timetable ? printVisits(timetable, options) : '';
  if (options.fastest && name === undefined) return `solve fastest cover from *${visits}\n`;
  const query = `solve ${options.fastest ? 'fastest ' : ''}cover${visits}${tour ? ` ${tour.clauses}` : ''}`;
  return name === undefined ? '' : `start ${startName(vertices, name)}\n${query}\n`;
}

function startName(vertices: Vertices, name: string): string {
  if (vertices.find(name) !== undefined) return printName(name.normalize('NFC'));
  const nearest = vertices.names.find((other) => other.includes(name)) ?? nearestName(name, vertices.names);
  throw new ImportCallError(
    `--start: no vertex is named ${quoted(name)}.${nearest ? ` Did you mean ${quoted(nearest)}?` : ''}`,
  );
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
  const body = new TextBuilder((length) => checkLimit(length, LIMITS.characters, CHARACTERS));
  let [edges, statements] = [0, 0];
  contacts.sortByEdge(rank);
  contacts.forEachEdge(() => checkLimit(++edges, LIMITS.links, 'edges'));
  contacts.forEachEdge((first, end) => {
    const link = `${names[contacts.from[first]]} ${contacts.flags[first] & DIRECTED ? '->' : '--'} ${names[contacts.to[first]]}`;

    for (const [latency, pairs] of servicesOf(contacts, first, end)) {
      for (const line of printService(link, { latency, schedule: scheduleAt(pairs) })) {
        checkLimit(++statements, LIMITS.links, STATEMENTS);
        body.add(line);
      }
    }
  });
  return { body: body.toString(), edges };
}

type Service = [latency: number, pairs: number[]];

/** By rising latency; at least one. */
function servicesOf({ flags, latency, start, end: last }: Contacts, first: number, end: number): Service[] {
  if (end === first + 1 && !(flags[first] & NEVER_PRESENT)) return [[latency[first], [start[first], last[first]]]];
  const pairsAt = new Map<number, number[]>();
  for (let i = first; i < end; i++) {
    if (flags[i] & NEVER_PRESENT) continue;
    const pairs = pairsAt.get(latency[i]);
    if (pairs) pairs.push(start[i], last[i]);
    else pairsAt.set(latency[i], [start[i], last[i]]);
    checkLimit(pairsAt.size, LIMITS.links, STATEMENTS);
  }
  return pairsAt.size > 0 ? [...pairsAt].sort(([a], [b]) => a - b) : [[latency[first], []]];
}
