import { analyse } from '../language/analyse';
import { generateInstance } from '../service/instances';
import { describeMeasures, measureWithProgress } from '../service/measures';
import type { FromTask, Task } from './tasks';

/** What a task's thread does. */
export function perform(task: Task, post: (message: FromTask) => void): void {
  if (task.kind === 'generate') return post(generateInstance(task.request));
  const { graph, clock } = analyse(task.text);
  const measures = measureWithProgress(graph, task.window, post);
  post({ summary: describeMeasures(measures, clock), rows: measures.vertices });
}
