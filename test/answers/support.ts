import { mkdirSync } from 'node:fs';
import { resultOf } from '../../server/src/answers/best';
import { questionOf, type Question } from '../../server/src/answers/question';
import { AnswerStore } from '../../server/src/answers/store';
import { FolderShelf } from '../../server/src/disk/folder-shelf';
import { analyse } from '../../server/src/language/analyse';

export function questionIn(text: string) {
  const { graph, queries, findings } = analyse(text);
  const [{ query, using }] = queries;
  if (!query) throw new Error(findings[0].explain().message);
  return questionOf(graph, query, using);
}

/** A ring that can be covered either way round in 2 steps. */
export const RING = 'a -- b -- c -- a\nsolve cover from a\n';

/** A result for `RING` that sets out late by `delay`. */
export function tour(question: Question, way: 'b -> c' | 'c -> b', delay = 0, bound = 0) {
  const { journey } = analyse(`${RING}journey a -> ${way.replace(' ', ` at ${delay} `)}`).journeys[0];
  return resultOf(question, [journey!], { algorithm: 'test', reason: '', note: null, elapsedMs: 5 }, bound);
}

/** On the folder that this test has to itself. */
export function storeOf(build = 'one', mostBytes?: number) {
  const folder = process.env.TVG_ANSWERS_DIR!;
  mkdirSync(folder, { recursive: true });
  const warnings: string[] = [];
  const shelf = new FolderShelf(folder, mostBytes);
  return { folder, shelf, warnings, store: new AnswerStore(shelf, build, (message) => warnings.push(message)) };
}
