import type { Graph } from '../../server/src/graph/graph';
import { isPresent, type Schedule } from '../../server/src/graph/schedule';
import { changeTimeAt, type Run } from '../../server/src/graph/timetable';

const STEPS = Array.from({ length: 100 }, (_, step) => step);
const stepsOf = (schedule: Schedule) => STEPS.filter((step) => isPresent(schedule, step)).join();

/** All that a journey in the first steps can tell about a small timetable, by names and not by vertex numbers. */
export function timetableMeaning({ names, lifetime, timetable }: Graph) {
  const { lines, patterns, continuations, plainEdges } = timetable!;
  const exists = ({ pattern, start }: Run) => isPresent(patterns[pattern].departures, start);
  const changesAt = (vertex: number) =>
    lines.map((_, from) => lines.map((_, to) => changeTimeAt(timetable!, vertex, from, to)));
  return {
    lifetime,
    lines,
    changes: new Map(names.map((name, vertex) => [name, changesAt(vertex).join()])),
    patterns: patterns.map(({ line, calls, departures }) => [
      line,
      stepsOf(departures),
      ...calls.map(({ vertex, arrive, depart, boards, alights }, call) =>
        [names[vertex], arrive, depart, boards || call === calls.length - 1, alights || call === 0].join(),
      ),
    ]),
    continuations: new Set(
      continuations
        .filter(({ from, to }) => exists(from) && exists(to))
        .map(({ from, to }) => [from.pattern, from.start, to.pattern, to.start].join()),
    ),
    walks: plainEdges.map(({ from, to, directed, services }) =>
      [
        names[from],
        names[to],
        directed,
        ...services.flatMap(({ latency, schedule }) => [latency, stepsOf(schedule)]),
      ].join(' '),
    ),
  };
}
