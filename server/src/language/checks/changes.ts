import { memoised } from '../../graph/memoised';
import type { Timetable } from '../../graph/timetable';
import { printName } from '../../graph/wording';
import type { Name } from '../ast';
import { finding, type Finding } from '../diagnostic';
import type { Model } from '../model';

const NO_LINES = 'A change time applies only between the runs of lines, and this file has none. Edges need no change.';

/** Change times that apply to nothing: their author takes the answers to respect them. */
export function checkChanges(model: Model): Finding[] {
  const { changes, graph, isSound } = model;
  const ruled = model.walks.filter(({ lines }) => lines);
  if (!isSound || changes.length + ruled.length === 0) return [];
  if (!graph.timetable?.patterns.length) return [finding('unused-change', changes.at(0) ?? ruled[0], NO_LINES)];
  const linesAt = linesByVertex(graph.timetable);
  const unused = (name: Name, lines: readonly Name[] | null | undefined, what: string): Finding[] => {
    const fault = whyUnused(lines ?? [], name, linesAt.get(model.vertexIds.get(name.text) ?? -1));
    return fault === null ? [] : [finding('unused-change', name, `${fault}, so this ${what} has no effect.`)];
  };
  return [
    ...changes.flatMap(({ vertices, lines }) => vertices.flatMap((name) => unused(name, lines, 'change time'))),
    ...ruled.flatMap(({ vertices, lines }) =>
      vertices.flatMap((name, end) => unused(name, lines?.slice(end, end + 1), 'walk')).slice(0, 1),
    ),
  ];
}

function whyUnused(lines: readonly Name[], vertex: Name, stopping: ReadonlySet<string> | undefined): string | null {
  if (!stopping) return `No line stops at ${printName(vertex.text)}`;
  const absent = lines.find(({ text }) => !stopping.has(text));
  return absent ? `The line ${printName(absent.text)} does not stop at ${printName(vertex.text)}` : null;
}

const linesByVertex = memoised(({ patterns, lines }: Timetable): Map<number, Set<string>> => {
  const linesAt = new Map<number, Set<string>>();
  for (const { line, calls } of patterns) {
    for (const { vertex } of calls)
      linesAt.set(vertex, (linesAt.get(vertex) ?? new Set<string>()).add(lines[line].name));
  }
  return linesAt;
});
