/** Tasks and walks. */
import { edgesBetween } from '../../graph/adjacency';
import { plainCover } from '../../graph/query';
import { printDuration } from '../../graph/time-wording';
import { walkAlong, type Walk } from '../../graph/timetable';
import { tasksOf } from '../../graph/visits';
import { counted } from '../../graph/wording';
import type { WalkStatement } from '../../language/ast';
import type { Model } from '../../language/model';
import { nameLabel, textLabel } from '../results/labels';
import { bullets, code, paragraphs } from './markdown';
import { duration } from './phrases';

const MOST_WALKS = 8;
const LONGEST_HOURS = 60;

/** Null for a vertex without a task. */
export function taskFacts(model: Model, vertex: number): string | null {
  const task = tasksOf(model.graph, plainCover(vertex)).get(vertex);
  const written =
    task && model.tasks.find(({ vertices }) => vertices.some(({ text }) => text === model.graph.names[vertex]));
  if (!task || !written) return null;
  const hours = written.schedule
    ? model.text.slice(written.schedule.start, written.schedule.end).replace(/\s+/g, ' ')
    : '';
  const shown = hours.length > LONGEST_HOURS ? `${hours.slice(0, LONGEST_HOURS)}…` : hours;
  return `**Task:** ${duration(model, task.duration)}, beginning ${hours ? code(shown) : 'at any step'}`;
}

/** The nearest walks from the vertex; null if it has none. */
export function walkFacts(model: Model, vertex: number): string | null {
  const walks = model.graph.timetable?.walks.filter(({ from, time }) => from === vertex && time < Infinity) ?? [];
  if (walks.length === 0) return null;
  const shown = walks
    .sort((a, b) => a.time - b.time)
    .slice(0, MOST_WALKS)
    .map(({ to, time }) => `${code(nameLabel(model.graph, to))} ${printDuration(model.clock, time)}`);
  if (walks.length > MOST_WALKS) shown.push(counted(walks.length - MOST_WALKS, 'more walk'));
  return `**Walks:** ${shown.join(' · ')}`;
}

/** All that the file says about the walk, in whatever statements. */
export function walkHover(model: Model, { vertices, directed }: WalkStatement): string | null {
  const { graph, vertexIds } = model;
  const { timetable } = graph;
  const [from, to] = vertices.map(({ text }) => vertexIds.get(text));
  if (!timetable || from === undefined || to === undefined) return null;
  const say = (time: number): string => (time < Infinity ? duration(model, time) : 'not possible');
  const line = (id: number): string => code(textLabel(timetable.lines[id].name));
  const describe = ({ from, to, time, rules }: Walk): string =>
    paragraphs(
      `**Walk** ${code(`${nameLabel(graph, from)} -> ${nameLabel(graph, to)}`)} · ${time < Infinity ? say(time) : 'only between these lines'}`,
      bullets(
        rules
          .slice(0, MOST_WALKS)
          .map(({ lines, time }) => `from ${line(lines[0])} to ${line(lines[1])}: ${say(time)}`),
      ),
    );
  const edges = [...edgesBetween(graph, from, to), ...(directed[0] ? [] : edgesBetween(graph, to, from))];
  return paragraphs(...edges.flatMap(({ id }) => walkAlong(timetable, id) ?? []).map(describe)) || null;
}
