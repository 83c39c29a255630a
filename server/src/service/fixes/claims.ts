import { classify, rhythmBudget } from '../../graph/classes';
import { presenceOf, type Graph } from '../../graph/graph';
import { longestAbsence } from '../../graph/rhythm';
import { oncePerSchedule } from '../../graph/schedule';
import { LAST_STEP } from '../../graph/time';
import type { Diagnostic } from '../../language/diagnostic';
import type { Model } from '../../language/model';
import { fix, removeStatement, replace, type Candidate } from './edits';

/** The statement for the strongest class that holds, with its smallest bound; null if none does. */
export function strongestClass(graph: Graph): string | null {
  const { recurrent, delta, period } = classify(graph);
  if (period !== null) return `class P period ${period}`;
  if (delta !== null) return `class B delta ${delta}`;
  return recurrent ? 'class R' : null;
}

/** Edges that vanish for good, and a graph in pieces, have diagnostics of their own and are left out of account. */
export function raiseDelta({ graph }: Model, { claim }: Diagnostic): Candidate[] {
  const budget = rhythmBudget(graph);
  const absenceOf = oncePerSchedule((schedule) => longestAbsence(schedule, graph.lifetime, budget).length);
  const longest = graph.edges
    .map((edge) => absenceOf(presenceOf(edge)))
    .reduce((most, length) => (length < LAST_STEP ? Math.max(most, length) : most), 0);
  if (!claim?.bound || budget.steps < 0) return [];
  return [fix(`Raise Δ to ${longest + 1}`, replace(claim.bound, `${longest + 1}`))];
}

export function setPeriod({ graph }: Model, { claim }: Diagnostic): Candidate[] {
  const { period } = classify(graph);
  return claim?.bound && period !== null ? [fix(`Set the period to ${period}`, replace(claim.bound, `${period}`))] : [];
}

/** Unless that is the class claimed, whose bound another fix sets. */
export function strongestClaim(model: Model, diagnostic: Diagnostic): Candidate[] {
  const { claim } = diagnostic;
  const strongest = strongestClass(model.graph);
  if (!claim || strongest?.startsWith(`class ${claim.claim.name}`)) return [];
  return strongest
    ? [fix(`Change the claim to ${strongest}`, replace(claim, strongest))]
    : removeClaim(model, diagnostic);
}

export function removeClaim(model: Model, { claim, span }: Diagnostic): Candidate[] {
  const statement = claim ?? model.syntax.at(span.start);
  return statement ? [fix('Remove the claim', removeStatement(model, statement))] : [];
}
