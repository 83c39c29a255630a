import type { TextEdit } from '../../language/diagnostic';
import type { Model } from '../../language/model';
import { printJourney } from '../../language/print-journey';
import type { Answer, Refusal } from '../../protocol/view';
import { linesAfter } from './source';

/** A `journey` statement for each agent of a query's answer, under the query. */
export function writeJourneys(model: Model, { choice, journeys }: Answer): TextEdit | Refusal {
  if (!model.isSound) return { refusal: 'The errors in the file leave the graph in doubt.' };
  if (choice.kind !== 'query' || journeys.length === 0)
    return { refusal: 'There is no journey to write. Solve a query first.' };
  const print = (journey: Answer['journeys'][number]): string => printJourney(model.graph, model.notation, journey);
  const lines = journeys.map(print);
  const written = model.journeys.map(({ journey, isValid }) => (journey && isValid ? print(journey) : ''));
  if (written.some((_, first) => lines.every((line, agent) => line === written[first + agent])))
    return { refusal: 'The file has this journey already.' };
  return linesAfter(model, model.queries[choice.index].statement?.end ?? model.text.trimEnd().length, lines);
}
