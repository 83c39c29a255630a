import type { Clock } from '../graph/clock';
import type { Graph, Service } from '../graph/graph';
import { printName } from '../graph/wording';
import type { Point } from './model';
import { fillLines, LIST_BREAK, wrapList } from './print-lists';
import { clausesOf } from './print-schedule';
import { printTasks } from './print-tasks';
import { printTimetable } from './print-timetable';
import { IN_STEPS, notationOf, printTimeOfDay, type Notation } from './times';

export { fillLines, LIST_BREAK, wrapList };
export { printQuery } from './print-query';
export { printSchedule } from './print-schedule';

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

/**
 * A file that means this graph, in the formatter's layout. Names, and the order of the edges, are kept; vertices are
 * numbered as the text first mentions them. A timetable or tasks are written in the clock's times and durations.
 */
export function printGraph(graph: Graph, extras: PrintExtras = {}): string {
  const names = graph.names.map(printName);
  const { comments = [], title = null, clock, claims = [], positions, starts = [], queries = [] } = extras;
  const { timetable, tasks } = graph;
  const notation = timetable || tasks ? notationOf(clock) : IN_STEPS;
  return joinSections([
    [
      ...printComments(comments),
      ...(title === null ? [] : [`graph ${printName(title)}`]),
      ...(graph.lifetime < Infinity ? [`lifetime ${graph.lifetime}`] : []),
      ...(clock ? [printClock(clock)] : []),
      ...claims,
    ],
    printVertices(graph, names, positions),
    ...(timetable ? printTimetable(timetable, names, notation) : []),
    printEdges(graph, names, notation),
    printTasks(tasks ?? [], names, notation),
    [
      ...(starts.length > 0 ? [wrapList(`start ${starts.map((vertex) => names[vertex]).join(LIST_BREAK)}`)] : []),
      ...queries,
    ],
  ]);
}

export function printComments(comments: readonly string[]): string[] {
  return comments.flatMap((comment) => comment.split(/\r\n|[\n\r\u2028\u2029]/)).map((line) => `# ${line}`.trimEnd());
}

/** The text of groups of lines, with a blank line between those that are not empty. */
export function joinSections(sections: readonly (readonly string[])[]): string {
  return sections.flatMap((lines) => (lines.length > 0 ? [`${lines.join('\n')}\n`] : [])).join('\n');
}

function printClock(clock: Clock): string {
  if (clock.kind === 'number') return `clock ${clock.origin} step ${clock.step}`;
  if (clock.isUndated) return `clock ${printTimeOfDay(clock.origin / 1000)} step ${clock.step}`;
  const date = new Date(clock.origin).toISOString().replace(/(\.000)?Z$/, clock.zone);
  return `clock "${date}" step ${clock.step}${clock.timeZone === undefined ? '' : ` zone ${JSON.stringify(clock.timeZone)}`}`;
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

function printEdges({ edges, lifetime, timetable }: Graph, names: readonly string[], notation: Notation): string[] {
  const lines: string[] = [];
  for (const { from, to, directed, services } of timetable?.plainEdges ?? edges) {
    const link = `${names[from]} ${directed ? '->' : '--'} ${names[to]}`;
    for (const service of services)
      for (const line of printService(link, service, lifetime, notation)) lines.push(line);
  }
  return lines;
}

/** The statements for one service of a link that is printed already, such as `a -- b`. */
export function printService(
  link: string,
  { schedule, latency }: Service,
  lifetime: number = Infinity,
  notation: Notation = IN_STEPS,
): string[] {
  const ending = latency === 1 ? '' : ` latency ${notation.length(latency)}`;
  const { ranges, cycles } = schedule;
  // A contact list has a million of these.
  if (cycles.length === 0 && ranges.length === 2 && ranges[0] === ranges[1] && ranges[0] > 0 && ranges[0] < lifetime)
    return [`${link} at ${notation.step(ranges[0])}${ending}`];
  return clausesOf(schedule, lifetime, notation).map((clause) =>
    clause === 'always' ? link + ending : wrapList(`${link} ${clause}${ending}`),
  );
}
