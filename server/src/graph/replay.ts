import type { Graph } from './graph';
import { endOf, firstVisits, type Journey, type Step } from './journey';
import { startsOf, targetsOf, type CoverQuery, type Query } from './query';
import { isPresent } from './schedule';

export interface Replayed {
  /** The journeys without the moves that follow each agent's work. */
  readonly journeys: readonly Journey[];
  readonly value: number;
}

/** Journeys that are not an answer to their query. From a solver, that is a fault in the solver. */
export class ReplayError extends Error {}

/** Walks the journeys on the graph, checks that they answer the query, and measures them. Throws `ReplayError`. */
export function replay(graph: Graph, query: Query, journeys: readonly Journey[]): Replayed {
  const starts = startsOf(query);
  if (journeys.length !== starts.length || journeys.some(({ start }, agent) => start !== starts[agent])) {
    throw new ReplayError('there must be one journey from each start');
  }
  for (const journey of journeys) walk(graph, journey, query.after);

  const kept = query.kind === 'cover' ? trimCover(graph, query, journeys) : journeys;
  const end = kept.reduce((latest, journey) => Math.max(latest, endOf(journey, query.after)), query.after);
  if (end > query.by) throw new ReplayError(`it ends at step ${end}, after the deadline ${query.by}`);
  if (query.kind === 'cover') return { journeys: kept, value: end };

  const [{ start, steps }] = journeys;
  if ((steps.at(-1)?.to ?? start) !== query.to) throw new ReplayError(`it does not end at ${graph.names[query.to]}`);
  const values = { foremost: end, shortest: steps.length, fastest: end - (steps.at(0)?.depart ?? end) };
  return { journeys, value: values[query.kind] };
}

function walk(graph: Graph, journey: Journey, ready: number): void {
  let at = journey.start;
  for (const step of journey.steps) {
    if (step.from !== at || step.depart < ready || !isOnSchedule(graph, step)) {
      throw new ReplayError(`${graph.names[step.from]} to ${graph.names[step.to]} cannot be taken at ${step.depart}`);
    }
    at = step.to;
    ready = step.arrive;
  }
}

function isOnSchedule(graph: Graph, { edge: id, from, to, depart, arrive }: Step): boolean {
  const edge = id >= 0 ? graph.edges.at(id) : undefined;
  if (!edge || !Number.isSafeInteger(depart) || !Number.isSafeInteger(arrive) || depart >= graph.lifetime) return false;
  const joins = (edge.from === from && edge.to === to) || (!edge.directed && edge.from === to && edge.to === from);
  return (
    joins && edge.services.some(({ schedule, latency }) => latency === arrive - depart && isPresent(schedule, depart))
  );
}

function trimCover(graph: Graph, query: CoverQuery, journeys: readonly Journey[]): Journey[] {
  const visits = firstVisits(journeys, query.after);
  const stepsNeeded = journeys.map(() => 0);
  for (const target of targetsOf(graph, query)) {
    const visit = visits.get(target);
    if (!visit) throw new ReplayError(`${graph.names[target]} is not visited`);
    stepsNeeded[visit.agent] = Math.max(stepsNeeded[visit.agent], visit.step + 1);
  }
  return journeys.map(({ start, steps }, agent) => {
    let length = stepsNeeded[agent];
    while (query.returns && length > 0 && steps[length - 1].to !== start) {
      if (++length > steps.length) throw new ReplayError(`an agent does not return to ${graph.names[start]}`);
    }
    return { start, steps: length === steps.length ? steps : steps.slice(0, length) };
  });
}
