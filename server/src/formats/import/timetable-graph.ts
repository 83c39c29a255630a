import { GraphBuilder } from '../../graph/builder';
import type { Graph } from '../../graph/graph';
import { neededContinuations, type Run } from '../../graph/timetable';
import { printName } from '../../graph/wording';
import { LIMITS } from '../../language/limits';
import { checkLimit } from './limits';
import { sortNaturally } from './names';
import type { ImportOptions } from './options';
import type { ImportedTimetable } from './runs';

/**
 * The graph of a timetable, with vertex `v` as `rank[v]`. All is sorted, so that it does not depend on the order of the
 * rows. Time has no end, because a walk is open after the last departure.
 */
export function graphOfTimetable(timetable: ImportedTimetable, names: readonly string[], rank: Int32Array): Graph {
  const builder = new GraphBuilder();
  for (const vertex of placesOf(rank)) builder.vertex(names[vertex]);
  const lineOrder = sortNaturally(timetable.lines.map(({ name }) => name));
  const lineRank = placesOf(lineOrder);
  const ranked = ([from, to]: readonly [number, number]): [number, number] => [lineRank[from], lineRank[to]];
  for (const walk of timetable.walks.toSorted((a, b) => rank[a.from] - rank[b.from] || rank[a.to] - rank[b.to])) {
    builder.addWalk(rank[walk.from], rank[walk.to], walk.time);
    const rules = (walk.rules ?? []).map(({ lines, time }) => ({ lines: ranked(lines), time }));
    rules.sort((a, b) => a.lines[0] - b.lines[0] || a.lines[1] - b.lines[1]);
    for (const { lines, time } of rules) builder.addWalk(rank[walk.from], rank[walk.to], time, lines);
  }
  const patterns = timetable.patterns.map(({ line, calls, departures }) => ({
    line: lineRank[line],
    calls: calls.map((call) => ({ ...call, vertex: rank[call.vertex] })),
    departures,
  }));
  const patternOrder = [...patterns.keys()].sort((first, second) => {
    const a = patterns[first];
    const b = patterns[second];
    return (
      a.line - b.line ||
      a.calls[0].vertex - b.calls[0].vertex ||
      a.departures.ranges[0] - b.departures.ranges[0] ||
      (JSON.stringify(a.calls) < JSON.stringify(b.calls) ? -1 : 1)
    );
  });
  const patternRank = placesOf(patternOrder);
  const moved = ({ pattern, start }: Run): Run => ({ pattern: patternRank[pattern], start });
  const compareRuns = (a: Run, b: Run): number => a.pattern - b.pattern || a.start - b.start;

  const graph = builder.build(Infinity, {
    lines: lineOrder.map((line) => timetable.lines[line]),
    patterns: patternOrder.map((pattern) => patterns[pattern]),
    continuations: timetable.continuations
      .map(({ from, to }) => ({ from: moved(from), to: moved(to) }))
      .sort((a, b) => compareRuns(a.from, b.from) || compareRuns(a.to, b.to)),
    changeTime: timetable.changeTime,
    changeRules: timetable.changeRules
      .map(({ vertex, lines, time }) => ({
        vertex: rank[vertex],
        lines: lines && ranked(lines),
        time,
      }))
      .sort(({ vertex, lines }, other) => {
        const [from, to] = lines ?? [-1, -1];
        const [otherFrom, otherTo] = other.lines ?? [-1, -1];
        return vertex - other.vertex || from - otherFrom || to - otherTo;
      }),
  });
  if (!graph.timetable) return graph;
  // Most vehicles go on as another run, and nearly always there is time to get off and on again.
  const continuations = neededContinuations(graph.timetable);
  checkLimit(continuations.length, LIMITS.continuations, 'runs that go on as another');
  return { ...graph, timetable: { ...graph.timetable, continuations } };
}

/** The inverse of a permutation. */
function placesOf(order: ArrayLike<number>): Int32Array {
  const places = new Int32Array(order.length);
  for (let place = 0; place < order.length; place++) places[order[place]] = place;
  return places;
}

/** The `on` of an imported cover, with a space before it. Without it, a walk or a connecting line would make a visit. */
export function printVisits({ lines, connecting }: ImportedTimetable, { fastest }: ImportOptions): string {
  if (!connecting?.size) return fastest ? ' on *' : '';
  const names = lines.filter((_, line) => !connecting.has(line)).map(({ name }) => name);
  return ` on ${sortNaturally(names)
    .map((line) => printName(names[line]))
    .join(', ')}`;
}
