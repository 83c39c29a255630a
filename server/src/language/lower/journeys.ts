import { edgesBetween } from '../../graph/adjacency';
import { presenceOf, type Edge, type Graph } from '../../graph/graph';
import { earliestStep, type Step } from '../../graph/journey';
import { isPresent, nextPresent } from '../../graph/schedule';
import { LAST_STEP } from '../../graph/time';
import { printEdge, printName } from '../../graph/wording';
import type { JourneyHop, JourneyStatement } from '../ast';
import type { Explanation } from '../diagnostic';
import type { WrittenJourney } from '../model';
import type { Lowering } from './context';

export function lowerJourney(context: Lowering, graph: Graph, statement: JourneyStatement): WrittenJourney {
  const start = context.knownVertex(statement.from);
  const stops = statement.hops.map(({ to, depart }) =>
    !depart || context.isWhole(depart, 'A step') ? context.knownVertex(to) : undefined,
  );
  if (start === undefined) return { statement, journey: null, isValid: false };

  const steps: Step[] = [];
  for (const [index, hop] of statement.hops.entries()) {
    const [from, to, ready] = [steps.at(-1)?.to ?? start, stops[index], steps.at(-1)?.arrive ?? 0];
    if (to === undefined) break;
    const edges = edgesBetween(graph, from, to);
    const step = quickest(
      edges.map((edge) => (hop.depart ? stepAt(edge, from, to, hop.depart.value) : earliestStep(edge, from, ready))),
    );
    if (step && step.depart >= ready) {
      steps.push(step);
      continue;
    }
    const span = edges.length > 0 && hop.depart ? hop.depart : hop.to;
    if (context.isSound) context.report('invalid-journey', span, () => explain(graph, hop, edges, from, ready));
    break;
  }
  return { statement, journey: { start, steps }, isValid: steps.length === statement.hops.length };
}

function stepAt(edge: Edge, from: number, to: number, depart: number): Step | null {
  const service = edge.services.find(({ schedule }) => isPresent(schedule, depart));
  const arrive = depart + (service?.latency ?? Infinity);
  return arrive <= LAST_STEP ? { from, to, edge: edge.id, depart, arrive } : null;
}

function quickest(steps: readonly (Step | null)[]): Step | null {
  return steps.reduce((best, step) => (step && (!best || step.arrive < best.arrive) ? step : best), null);
}

function explain(
  graph: Graph,
  { to, depart }: JourneyHop,
  edges: readonly Edge[],
  from: number,
  ready: number,
): Explanation {
  const here = printName(graph.names[from]);
  if (edges.length === 0) return { message: `No edge leads from ${here} to ${printName(to.text)}.` };
  const edge = printEdge(graph, edges[0]);
  const earliest = Math.max(ready, depart?.value ?? 0);
  const next = Math.min(...edges.map((candidate) => nextPresent(presenceOf(candidate), earliest)));
  const ids = edges.map(({ id }) => id);
  const why =
    depart && depart.value >= ready
      ? `${edge} is absent at step ${depart.value}`
      : `The journey reaches ${here} at step ${ready}${depart ? `, too late to leave at step ${depart.value}` : ''}`;
  if (next === Infinity) return { message: `${why}, and ${edge} is not present from then on.`, edges: ids };
  if (!depart || next === depart.value)
    return { message: `Crossing ${edge} would end past the largest step.`, edges: ids };
  const fix = { title: `Leave at step ${next}`, edits: [{ span: depart, text: String(next) }] };
  return { message: `${why}. The edge can next be taken at step ${next}.`, fix, edges: ids };
}
