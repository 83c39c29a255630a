import { analyse } from '../../../server/src/language/analyse';
import type { TextEdit } from '../../../server/src/language/diagnostic';
import type { ExportKind } from '../../../server/src/protocol/view';
import { answerOf, findChoice } from '../../../server/src/service/view/choices';
import { exportAnswers } from '../../../server/src/service/view/export';
import { solve } from '../../../server/src/solvers/solve';

/** A file with one of its queries solved. */
export async function solved(text: string, index = 0) {
  const model = analyse(text);
  const query = model.queries[index].query!;
  const result = await solve(model.graph, query, {});
  const answer = answerOf(model, findChoice(model, { kind: 'query', index })!, { result });
  const exported = (kind: ExportKind) => exportAnswers(model, [answer], kind);
  const csv = async (stations = false) => (await exported({ format: 'csv', stations })).trim().split('\n');
  return { model, query, result, answer, exported, csv };
}

export const edited = (text: string, { span, text: added }: TextEdit) =>
  text.slice(0, span.start) + added + text.slice(span.end);
