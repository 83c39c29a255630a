/**
 * A bound that counts waiting, on periodic graphs with thousands of stops. A cover is a flow through the graph of phases
 * (phase-graph.ts) that enters certain sets of nodes (entry-cuts.ts). The quickest such flow (flow-programme.ts) suggests
 * prices, and those give a bound in integers (certificate.ts). A round takes time about linear in the edges times the phases.
 */
import { targetsOf, type CoverQuery } from '../../../graph/query';
import type { Graph } from '../../../graph/graph';
import type { Steps, WorkBudget } from '../../core/budget';
import { PERIODIC, PERIODIC_CUTS, PERIODIC_ROUNDS } from '../parameters';
import { leastTotalDuration } from './certificate';
import { CutFinder } from './entry-cuts';
import { FlowProgramme } from './flow-programme';
import { openingsOf, periodsOf } from './folding';
import { phaseGraphOf, type PhaseGraph } from './phase-graph';
import { deadlineOf, raiseEnd } from '../../core/deadline';
import { isProofLikely } from '../../core/outlook';
import type { Strategy, StrategyRun } from '../../frame/strategy';

export const periodicBound: Strategy = {
  name: 'periodic bound',
  finds: 'bounds',
  supports: ['team', 'return'],
  memoryShare: (problem) => (isProofLikely(problem) ? 1 / 16 : 1),
  *run(run) {
    const { problem, graph, query, memoryBytes, budget } = run;
    if (isProofLikely(problem)) yield* run.sleep(PERIODIC_ROUNDS.patienceForProof);
    run.share = PERIODIC_ROUNDS.share[isProofLikely(problem) ? 'likely' : 'unlikely'];
    const best: number[] = [];
    yield* periodicBounds(graph, query, deadlineOf(run), memoryBytes, budget, (bound) => {
      raiseEnd(run, bound);
      best.push(Math.max(bound, best.at(-1) ?? 0));
      return !hasStalled(run, best);
    });
  },
};

/** Whether the last rounds closed too little of the gap, or of the way up to a bound that is known already. */
function hasStalled(run: StrategyRun, best: readonly number[]): boolean {
  const now = best[best.length - 1];
  const gain = now - (best.at(-1 - PERIODIC_ROUNDS.patience) ?? -Infinity);
  const gap = Math.min(deadlineOf(run) - now, now - run.query.after);
  return gain <= Math.max(PERIODIC_ROUNDS.leastGain * gap, (run.incumbent.lowerBound - now) / 2);
}

/** Each round gives `goesOn` a step before which no cover ends. There are none if the graph is too large. */
export function* periodicBounds(
  graph: Graph,
  query: CoverQuery,
  deadline: number,
  memoryBytes: number,
  budget: WorkBudget,
  goesOn: (bound: number) => boolean,
): Steps {
  const mostArcs = Math.min(PERIODIC.mostArcs, memoryBytes / PERIODIC.bytesPerArc);
  const phases = yield* truestPhaseGraph(graph, query, deadline, mostArcs, budget);
  if (!phases) return;
  const starts = new Set(query.starts);
  const targets = targetsOf(graph, query).filter((target) => !starts.has(target));
  const finder = new CutFinder(phases, budget);
  const programme = new FlowProgramme(phases, budget);
  let found = targets.flatMap((target) => finder.cutOf(target) ?? []);
  let reach = PERIODIC_CUTS.firstReach;
  for (let iterations = PERIODIC.firstIterations; ; iterations *= PERIODIC.growth) {
    const added = programme.renewCuts(found, PERIODIC_CUTS.entriesPerArc * mostArcs);
    if (added < PERIODIC_CUTS.fewPerTarget * targets.length) reach *= 2;
    yield* programme.improve(Math.round(iterations));
    const total = leastTotalDuration(phases, programme.cuts, programme.point, budget);
    if (!goesOn(Math.min(deadline + 1, query.after + Math.ceil(total / query.starts.length)))) return;
    found = [];
    for (const target of targets) {
      if (budget.isDue) yield;
      found.push(...finder.violatedAt(target, programme.point.flow, reach));
    }
  }
}

function* truestPhaseGraph(
  graph: Graph,
  query: CoverQuery,
  deadline: number,
  mostArcs: number,
  budget: WorkBudget,
): Steps<PhaseGraph | null> {
  if (graph.edges.length > mostArcs) return null;
  const openings = graph.edges.map((edge) => {
    const ofEdge = openingsOf(edge, query.after, deadline);
    budget.spend(20 + 20 * ofEdge.length);
    return ofEdge;
  });
  for (const period of periodsOf(openings)) {
    const phases = yield* phaseGraphOf(graph, query, { openings, period }, mostArcs, budget);
    if (phases) return phases;
  }
  return null;
}
