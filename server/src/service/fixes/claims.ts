import { classify, rhythmBudget } from '../../graph/classes';
import { presenceOf } from '../../graph/graph';
import { longestAbsence, recurs, smallestPeriod } from '../../graph/rhythm';
import { oncePerSchedule } from '../../graph/schedule';
import { LAST_STEP, lcm } from '../../graph/time';
import type { Diagnostic } from '../../language/diagnostic';
import type { Model } from '../../language/model';
import { fix, guess, removeStatement, replace, type Candidate } from './edits';

/** The statement for the strongest class that holds, with its smallest bound; null if none does. */
export function strongestClass({ graph, notation }: Model): string | null {
  const { recurrent, delta, period } = classify(graph);
  if (period !== null) return `class P period ${notation.length(period)}`;
  if (delta !== null) return `class B delta ${notation.length(delta)}`;
  return recurrent ? 'class R' : null;
}

/** Edges that vanish for good, and a graph in pieces, have diagnostics of their own and are left out of account. */
export function raiseDelta({ graph, notation }: Model, { claim }: Diagnostic): Candidate[] {
  const budget = rhythmBudget(graph);
  const absenceOf = oncePerSchedule((schedule) => longestAbsence(schedule, graph.lifetime, budget).length);
  const longest = graph.edges
    .map((edge) => absenceOf(presenceOf(edge)))
    .reduce((most, length) => (length < LAST_STEP ? Math.max(most, length) : most), 0);
  if (!claim?.bound || budget.steps < 0) return [];
  const delta = notation.length(longest + 1);
  return [fix(`Raise Δ to ${delta}`, replace(claim.bound, delta))];
}

/** With another fault the graph has no period, so this is then the one that its repeating edges share. */
export function setPeriod({ graph, notation }: Model, { claim }: Diagnostic): Candidate[] {
  const budget = rhythmBudget(graph);
  const periodOf = oncePerSchedule((schedule) =>
    recurs(schedule) ? smallestPeriod(schedule, Infinity, budget) : Infinity,
  );
  const holding = classify(graph).period;
  const periods = holding ? [holding] : graph.edges.map((edge) => periodOf(presenceOf(edge))).filter(Number.isFinite);
  const period = periods.reduce(lcm, 1);
  if (!claim?.bound || periods.length === 0 || period === Infinity || period === claim.bound.value) return [];
  const text = notation.length(period);
  return [(holding ? fix : guess)(`Set the period to ${text}`, replace(claim.bound, text))];
}

/** Unless that is the class claimed, whose bound another fix sets. */
export function strongestClaim(model: Model, diagnostic: Diagnostic): Candidate[] {
  const { claim } = diagnostic;
  const strongest = strongestClass(model);
  if (!claim || strongest?.startsWith(`class ${claim.claim.name}`)) return [];
  return strongest
    ? [fix(`Change the claim to ${strongest}`, replace(claim, strongest))]
    : removeClaim(model, diagnostic);
}

export function removeClaim(model: Model, { claim, span }: Diagnostic): Candidate[] {
  const statement = claim ?? model.syntax.at(span.start);
  return statement ? [fix('Remove the claim', removeStatement(model, statement))] : [];
}
