import { classify, rhythmBudget } from '../../graph/classes';
import { isNeverPresent, presenceOf, type Edge } from '../../graph/graph';
import { firstDifference, longestAbsence, recurs, smallestPeriod, stretchAt, type Budget } from '../../graph/rhythm';
import { isPresent, previousPresent } from '../../graph/schedule';
import { LAST_STEP, lcm } from '../../graph/time';
import { counted, printEdge, printSteps } from '../../graph/wording';
import type { ClassStatement } from '../ast';
import { finding, type Finding } from '../diagnostic';
import type { Model } from '../model';
import { EdgeFindings, isInDoubt } from './edge-findings';

/** The edges that break a class claim. Dead edges and connectivity have checks of their own. */
export function checkClasses(model: Model): Finding[] {
  const { graph, classClaims } = model;
  if (classClaims.length === 0) return [];
  const faults = new EdgeFindings(model);
  const edges = graph.edges.filter((edge) => {
    if (isNeverPresent(edge) || isInDoubt(model, edge)) return false;
    if (graph.lifetime < Infinity || edge.services.some(({ schedule }) => recurs(schedule))) return true;
    faults.add('not-recurrent', edge, () => ({
      message: `${printEdge(graph, edge)} is last present at step ${previousPresent(presenceOf(edge), LAST_STEP)}, but in class ${classClaims[0].claim.name} every edge keeps coming back. Make it repeat, or give the graph a lifetime.`,
      claim: classClaims[0],
    }));
    return false;
  });

  const ofClaims: Finding[] = [];
  const distinct = new Map(classClaims.map((claim) => [`${claim.claim.name} ${claim.bound?.value}`, claim]));
  for (const claim of distinct.values()) {
    const budget = rhythmBudget(graph);
    const { name } = claim.claim;
    if (name === 'B' && claim.bound)
      for (const edge of edges) checkBound(model, claim, claim.bound.value, edge, budget, faults);
    if (name === 'P' && claim.bound)
      for (const edge of edges) checkPeriod(model, claim, claim.bound.value, edge, budget, faults);
    if (name === 'P' && !claim.bound && graph.lifetime === Infinity)
      ofClaims.push(...checkSomePeriod(model, claim, edges, budget, faults));
    if (budget.steps < 0) {
      ofClaims.push(
        finding(
          'limit',
          claim,
          'This claim cannot be checked: an edge mixes repeats whose common period is too long to go through.',
        ),
      );
    }
  }
  return [...faults.findings, ...ofClaims];
}

function checkBound(
  { graph }: Model,
  claim: ClassStatement,
  delta: number,
  edge: Edge,
  budget: Budget,
  faults: EdgeFindings,
): void {
  const { from, length } = longestAbsence(presenceOf(edge), graph.lifetime, budget);
  if (length < delta) return;
  faults.add('bound-exceeded', edge, () => ({
    message: `${printEdge(graph, edge)} is absent for ${counted(length, 'step')} in a row, at ${printSteps(from, from + length - 1)}, but Δ = ${delta} allows at most ${delta - 1}.`,
    claim,
  }));
}

function checkPeriod(
  { graph }: Model,
  claim: ClassStatement,
  period: number,
  edge: Edge,
  budget: Budget,
  faults: EdgeFindings,
): void {
  for (const { schedule, latency } of edge.services) {
    const step = firstDifference(schedule, period, graph.lifetime, budget);
    if (step === null) continue;
    faults.add('period-mismatch', edge, () => {
      const [now, then] = isPresent(schedule, step) ? ['present', 'absent'] : ['absent', 'present'];
      const subject = printEdge(graph, edge) + (edge.services.length > 1 ? `, with latency ${latency},` : '');
      const verdict = claim.bound
        ? `so it does not have period ${period}`
        : 'and no other period holds from step 0 either';
      return {
        message: `${subject} is ${now} at step ${step} but ${then} at step ${step + period}, ${verdict}.`,
        claim,
      };
    });
    return;
  }
}

/** `class P` with no period and no lifetime: each edge needs a period, and they need a common one. */
function checkSomePeriod(
  model: Model,
  claim: ClassStatement,
  edges: readonly Edge[],
  budget: Budget,
  faults: EdgeFindings,
): Finding[] {
  if (classify(model.graph).period !== null) return [];
  let common = 1;
  for (const edge of edges) {
    for (const { schedule } of edge.services) {
      const [period, eventual] = [smallestPeriod(schedule, Infinity, budget), stretchAt(schedule, LAST_STEP).period];
      if (period === Infinity && eventual < Infinity) checkPeriod(model, claim, eventual, edge, budget, faults);
      else common = lcm(common, period);
    }
  }
  if (common < Infinity || budget.steps < 0) return [];
  const message = `The edges' periods have no common multiple up to the largest step, ${LAST_STEP}.`;
  return [finding('period-mismatch', claim.claim, () => ({ message, claim }))];
}
