import type { Clock } from '../graph/clock';
import type { Graph, Service } from '../graph/graph';
import { clipRanges, type Ranges } from '../graph/ranges';
import { clipSchedule, isNever, type Cycle, type Schedule } from '../graph/schedule';
import { printName } from '../graph/wording';
import type { Point } from './model';

/** What a file says beside its graph. */
export interface PrintExtras {
  /** The heading, without `#`. Any text is safe: each of its lines becomes a comment. */
  readonly comments?: readonly string[];
  readonly title?: string | null;
  readonly clock?: Clock | null;
  /** Whole statements, such as `class P period 4`. */
  readonly claims?: readonly string[];
  readonly positions?: ReadonlyMap<number, Point>;
  readonly starts?: readonly number[];
  /** Whole lines to end the file with, such as `solve cover`. */
  readonly queries?: readonly string[];
}

const WIDTH = 100;
/** Up to this period a pattern reads better than a list, even where it is longer. */
const SHORT_PERIOD = 12;
/** Keeps a statement far below the limit on its tokens. */
const MOST_RANGES_IN_A_STATEMENT = 100_000;

/**
 * A file that means this graph, in the formatter's layout. Names, and the order of the edges, are kept; vertices are
 * numbered as the text first mentions them.
 */
export function printGraph(graph: Graph, extras: PrintExtras = {}): string {
  const names = graph.names.map(printName);
  const { comments = [], title = null, clock, claims = [], positions, starts = [], queries = [] } = extras;
  return joinSections([
    [
      ...printComments(comments),
      ...(title === null ? [] : [`graph ${printName(title)}`]),
      ...(graph.lifetime < Infinity ? [`lifetime ${graph.lifetime}`] : []),
      ...(clock ? [printClock(clock)] : []),
      ...claims,
    ],
    printVertices(graph, names, positions),
    printEdges(graph, names),
    [
      ...(starts.length > 0 ? [wrapList(`start ${starts.map((vertex) => names[vertex]).join(LIST_BREAK)}`)] : []),
      ...queries,
    ],
  ]);
}

/**
 * One clause for each statement that the schedule needs: `always`, `never`, `pattern ...` or `at ...`, each on one
 * line. What the lifetime cuts off anyway is left unsaid.
 */
export function printSchedule(schedule: Schedule, lifetime: number = Infinity): string[] {
  return clausesOf(schedule, lifetime).map((clause) => clause.replaceAll(LIST_BREAK, ', '));
}

/** Stands between the items of a list until it is wrapped. A printed name never holds it, as it may hold `, `. */
export const LIST_BREAK = '\n';

/** Turns each `LIST_BREAK` of a statement into a comma, and goes on to an indented line where one is full. */
export function wrapList(statement: string): string {
  if (!statement.includes(LIST_BREAK)) return statement;
  return fillLines(statement.split(LIST_BREAK)).join(',\n  ');
}

export function printComments(comments: readonly string[]): string[] {
  return comments.flatMap((comment) => comment.split(/\r\n|[\n\r\u2028\u2029]/)).map((line) => `# ${line}`.trimEnd());
}

/** The text of groups of lines, with a blank line between those that are not empty. */
export function joinSections(sections: readonly (readonly string[])[]): string {
  return sections.flatMap((lines) => (lines.length > 0 ? [`${lines.join('\n')}\n`] : [])).join('\n');
}

/** The items with commas between them, as many to a line as fit. */
export function fillLines(items: readonly string[]): string[] {
  const lines: string[] = [];
  for (let first = 0, end = 1; first < items.length; first = end++) {
    for (let width = items[first].length; end < items.length && (width += 2 + items[end].length) <= WIDTH;) end++;
    lines.push(items.slice(first, end).join(', '));
  }
  return lines;
}

function printClock(clock: Clock): string {
  if (clock.kind === 'number') return `clock ${clock.origin} step ${clock.step}`;
  const date = new Date(clock.origin).toISOString().replace(/(\.000)?Z$/, clock.zone);
  return `clock "${date}" step ${clock.step}`;
}

function printVertices(graph: Graph, names: readonly string[], positions?: ReadonlyMap<number, Point>): string[] {
  const hasEdge = new Uint8Array(names.length);
  for (const { from, to } of graph.edges) hasEdge[from] = hasEdge[to] = 1;
  const entries: [string, Point | undefined][] = [];
  names.forEach((name, vertex) => {
    const point = positions?.get(vertex);
    if (point || !hasEdge[vertex]) entries.push([name, point]);
  });
  return printDeclarations(entries);
}

/** `vertex` statements for names that are printed already. */
export function printDeclarations(vertices: readonly (readonly [string, Point | undefined])[]): string[] {
  const entries = vertices.map(([name, point]) => (point ? `${name} at (${point.x}, ${point.y})` : name));
  return fillLines(entries).map((line) => `vertex ${line}`);
}

function printEdges({ edges, lifetime }: Graph, names: readonly string[]): string[] {
  const lines: string[] = [];
  for (const { from, to, directed, services } of edges) {
    const link = `${names[from]} ${directed ? '->' : '--'} ${names[to]}`;
    for (const service of services) for (const line of printService(link, service, lifetime)) lines.push(line);
  }
  return lines;
}

/** The statements for one service of a link that is printed already, such as `a -- b`. */
export function printService(link: string, { schedule, latency }: Service, lifetime: number = Infinity): string[] {
  const ending = latency === 1 ? '' : ` latency ${latency}`;
  const { ranges, cycles } = schedule;
  // A contact list has a million of these.
  if (cycles.length === 0 && ranges.length === 2 && ranges[0] === ranges[1] && ranges[0] > 0 && ranges[0] < lifetime)
    return [`${link} at ${ranges[0]}${ending}`];
  return clausesOf(schedule, lifetime).map((clause) =>
    clause === 'always' ? link + ending : wrapList(`${link} ${clause}${ending}`),
  );
}

function clausesOf(whole: Schedule, lifetime: number): string[] {
  const last = lifetime - 1;
  const schedule = clipSchedule(whole, last);
  const { ranges, cycles } = schedule;
  if (isNever(schedule)) return ['never'];
  if (ranges[0] === 0 && ranges[1] === last) return ['always'];
  return [...atClauses(ranges, ''), ...cycles.flatMap((cycle) => cycleClauses(cycle, last))];
}

function cycleClauses({ origin, period, offsets, until }: Cycle, last: number): string[] {
  const firstRound = clipRanges(origin === 0 ? offsets : offsets.map((offset) => origin + offset), until);
  const ending = ` every ${period}${until < last ? ` until ${until}` : ''}`;
  // A list takes about three characters for each end of a range.
  const suitsPattern = period <= Math.max(SHORT_PERIOD, Math.min(3 * offsets.length, WIDTH));
  if (!suitsPattern || until < last || firstRound[firstRound.length - 1] >= period)
    return atClauses(firstRound, ending);
  let digits = '';
  for (let i = 0; i < firstRound.length; i += 2) {
    digits = digits.padEnd(firstRound[i], '0').padEnd(firstRound[i + 1] + 1, '1');
  }
  return [`pattern ${digits.padEnd(period, '0')}`];
}

function atClauses(ranges: Ranges, ending: string): string[] {
  const clauses: string[] = [];
  for (let i = 0; i < ranges.length;) {
    const items: string[] = [];
    for (; i < ranges.length && items.length < MOST_RANGES_IN_A_STATEMENT; i += 2) {
      const [from, to] = [ranges[i], ranges[i + 1]];
      items.push(from === to ? `${from}` : `${from}..${to === Infinity ? '' : to}`);
    }
    clauses.push(`at ${items.join(LIST_BREAK)}${ending}`);
  }
  return clauses;
}
