/** Takes what was found for one version of a file over to another. */
import { bestAmong, boundOf, resultOf, sourceUnder, unlessRefused, type Source } from '../../answers/best';
import { findJourney } from '../../answers/find-journey';
import { namedJourney } from '../../answers/named-journey';
import { NAMINGS } from '../../answers/naming';
import { sharedNaming, type Question } from '../../answers/question';
import type { Graph } from '../../graph/graph';
import type { Journey } from '../../graph/journey';
import type { Result } from '../../solvers/contract';

/** Journeys, with the graph that their indices refer to. */
export interface Lead {
  readonly graph: Graph;
  readonly journeys: readonly Journey[];
}

const EARLIER: Source = { algorithm: 'earlier', reason: 'It was found before an edit.', note: null, elapsedMs: 0 };

/** The result in the indices of `to`, bound and all; null unless the two are the same question. */
export function renumber(result: Result, from: Question, to: Question): Result | null {
  const at = sharedNaming(from, to);
  if (at < 0) return null;
  if (from.graph === to.graph) return result;
  const lead = { graph: from.graph, journeys: result.journeys };
  return unlessRefused(() =>
    resultOf(to, journeysIn(to.graph, lead, at), sourceUnder(at, result), boundOf(from.query, result)),
  );
}

/** The best of the leads that answer the question, which need not be the one that they were found for. */
export function bestLead(question: Question, leads: readonly Lead[]): Result | null {
  const under = (lead: Lead, at: number): Result | null =>
    unlessRefused(() => resultOf(question, journeysIn(question.graph, lead, at), EARLIER));
  return bestAmong(
    question,
    leads.map((lead) => under(lead, 0) ?? under(lead, 1)),
  );
}

function journeysIn(graph: Graph, { graph: old, journeys }: Lead, at: number): readonly Journey[] {
  if (old === graph) return journeys;
  return journeys.map((journey) =>
    findJourney(graph, namedJourney(old, journey, NAMINGS[at](old)), NAMINGS[at](graph)),
  );
}
