import { classify, periodicClass, rhythmBudget } from '../../graph/classes';
import { isNeverPresent, presenceOf, type Edge, type Graph, type Service } from '../../graph/graph';
import { firstDifference, longestAbsence, recurs, smallestPeriod, stretchAt, type Budget } from '../../graph/rhythm';
import { isPresent, oncePerSchedule, previousPresent } from '../../graph/schedule';
import { LAST_STEP, lcm } from '../../graph/time';
import { numeral, printEdge } from '../../graph/wording';
import type { ClassStatement } from '../ast';
import { finding, type Explanation, type Finding } from '../diagnostic';
import { MOST_DIAGNOSTICS } from '../limits';
import type { Model } from '../model';
import { nameLength, nameStep, nameSteps, type Notation } from '../times';
import { blameDifference } from './blame';
import { EdgeFindings, isInDoubt } from './edge-findings';

/** One claim being checked against the edges that keep coming back. */
interface Trial {
  readonly model: Model;
  readonly graph: Graph;
  readonly notation: Notation;
  readonly claim: ClassStatement;
  readonly edges: readonly Edge[];
  readonly budget: Budget;
  readonly faults: EdgeFindings;
}

const TOO_LONG = 'This claim cannot be checked: an edge mixes repeats whose common period is too long to go through.';

/** The edges that break a class claim. Dead edges and connectivity have checks of their own. */
export function checkClasses(model: Model): Finding[] {
  const { graph, notation, classClaims } = model;
  if (classClaims.every((claim) => isKnownToHold(graph, claim))) return [];
  const faults = new EdgeFindings(model);
  const edges = recurringEdges(model, classClaims[0], faults);
  const distinct = new Map(classClaims.map((claim) => [`${claim.claim.name} ${claim.bound?.value}`, claim]));
  for (const claim of distinct.values()) {
    const trial = { model, graph, notation, claim, edges, budget: rhythmBudget(graph), faults };
    const { name } = claim.claim;
    if (name === 'B' && claim.bound) checkBound(trial, claim.bound.value);
    if (name === 'P' && claim.bound) checkPeriod(trial, claim.bound.value);
    if (name === 'P' && !claim.bound && graph.lifetime === Infinity) checkSomePeriod(trial);
    if (trial.budget.steps < 0) faults.findings.push(finding('limit', claim, TOO_LONG));
  }
  return faults.findings;
}

/** The classes are worked out once for a graph, so a true claim costs nothing at an edit that keeps the graph. */
function isKnownToHold(graph: Graph, { claim, bound }: ClassStatement): boolean {
  if (claim.name === 'P') {
    const { period } = periodicClass(graph);
    return period !== null && (bound?.value ?? period) % period === 0;
  }
  const { recurrent, delta } = classify(graph);
  return recurrent && (claim.name === 'R' || !bound || (delta !== null && delta <= bound.value));
}

function recurringEdges(model: Model, claim: ClassStatement, faults: EdgeFindings): Edge[] {
  const { graph, notation } = model;
  return graph.edges.filter((edge) => {
    if (isNeverPresent(edge) || isInDoubt(model, edge)) return false;
    if (graph.lifetime < Infinity || edge.services.some(({ schedule }) => recurs(schedule))) return true;
    faults.add('not-recurrent', edge, () => ({
      message:
        `${printEdge(graph, edge)} is last present at ${nameStep(notation, previousPresent(presenceOf(edge), LAST_STEP))}, but in ` +
        `class ${claim.claim.name} every edge keeps coming back. Make it repeat, or give the graph a lifetime.`,
      claim,
    }));
    return false;
  });
}

function checkBound({ graph, notation, claim, edges, budget, faults }: Trial, delta: number): void {
  const absenceOf = oncePerSchedule((schedule) => longestAbsence(schedule, graph.lifetime, budget));
  for (const edge of edges) {
    const { from, length } = absenceOf(presenceOf(edge));
    if (length < delta) continue;
    faults.add('bound-exceeded', edge, () => ({
      message:
        `${printEdge(graph, edge)} is absent for ${nameLength(notation, length)} in a row, at ` +
        `${nameSteps(notation, from, from + length - 1)}, but Δ = ${notation.length(delta)} allows at most ${notation.length(delta - 1)}.`,
      claim,
    }));
  }
}

function checkPeriod(trial: Trial, period: number): void {
  const differenceOf = oncePerSchedule((schedule) =>
    firstDifference(schedule, period, trial.graph.lifetime, trial.budget),
  );
  for (const edge of trial.edges) {
    for (const service of edge.services) reportDifference(trial, edge, service, period, differenceOf(service.schedule));
  }
}

/** `class P` with no period and no lifetime: each edge needs a period, and they need a common one. */
function checkSomePeriod(trial: Trial): void {
  const { graph, claim, budget } = trial;
  if (classify(graph).period !== null) return;
  let common = 1;
  for (const edge of trial.edges) {
    for (const service of edge.services) {
      const period = smallestPeriod(service.schedule, Infinity, budget);
      const eventual = stretchAt(service.schedule, LAST_STEP).period;
      if (period < Infinity || eventual === Infinity) common = lcm(common, period);
      else
        reportDifference(trial, edge, service, eventual, firstDifference(service.schedule, eventual, Infinity, budget));
    }
  }
  if (common < Infinity || budget.steps < 0) return;
  const message = `The edges' periods have no common multiple up to the largest step, ${numeral(LAST_STEP)}.`;
  trial.faults.findings.push(finding('period-mismatch', claim.claim, () => ({ message, claim })));
}

function reportDifference(trial: Trial, edge: Edge, service: Service, period: number, step: number | null): void {
  const { graph, notation, claim, faults } = trial;
  if (step === null) return;
  const isFirstPresent = isPresent(service.schedule, step);
  const [present, absent] = isFirstPresent ? [step, step + period] : [step + period, step];
  const explain = (): Explanation => {
    const [now, then] = isFirstPresent ? ['present', 'absent'] : ['absent', 'present'];
    const subject =
      printEdge(graph, edge) + (edge.services.length > 1 ? `, with latency ${notation.length(service.latency)},` : '');
    const verdict = claim.bound
      ? `so it does not have period ${notation.length(period)}`
      : 'and no other period holds from step 0';
    const [first, second] = [step, step + period].map((moment) => nameStep(notation, moment));
    return { message: `${subject} is ${now} at ${first} but ${then} at ${second}, ${verdict}.`, claim };
  };
  // Finding the statement reads the text again, which is not worth it for faults that are never shown.
  const span =
    faults.findings.length < MOST_DIAGNOSTICS
      ? blameDifference(trial.model, edge, service.latency, present, absent)
      : undefined;
  faults.add('period-mismatch', edge, explain, 'error', span);
}
