/** Journeys apart from their graph's indices: as `--json` prints them, and as they are kept. */
import { edgesBetween } from '../graph/adjacency';
import type { Graph } from '../graph/graph';
import type { Journey, Step } from '../graph/journey';
import { lineOf } from '../graph/moves';
import { byName, type Naming } from './naming';

export interface NamedJourney {
  readonly start: string;
  readonly steps: NamedStep[];
  /** Only a journey that does a task has these, in order of time. */
  readonly tasks?: NamedTask[];
}

export interface NamedStep {
  readonly from: string;
  readonly to: string;
  readonly depart: number;
  readonly arrive: number;
  /** Only a step of a ride has these: the line's name, and an id that the steps of one run share. */
  readonly line?: string;
  readonly run?: string;
  /** Marks a step on a `walk`. */
  readonly walk?: true;
  /** Marks a step on `a -> b` where the graph has `a -- b` too. */
  readonly oneWay?: true;
}

export interface NamedTask {
  readonly vertex: string;
  readonly begin: number;
  readonly end: number;
}

export function namedJourney(
  graph: Graph,
  journey: Journey,
  { vertices, lines }: Naming = byName(graph),
): NamedJourney {
  const means = (step: Step): Partial<NamedStep> | undefined => {
    const { from, to, edge, ride } = step;
    if (ride) return { line: lines[lineOf(graph, step)], run: `${ride.pattern}@${ride.start}` };
    if (step.isWalk) return { walk: true };
    return graph.edges[edge].directed && edgesBetween(graph, from, to).length > 1 ? { oneWay: true } : undefined;
  };
  const steps = journey.steps.map((step) => {
    const { from, to, depart, arrive } = step;
    return { from: vertices[from], to: vertices[to], depart, arrive, ...means(step) };
  });
  const tasks = journey.tasks?.map(({ vertex, begin, end }) => ({ vertex: vertices[vertex], begin, end }));
  return { start: vertices[journey.start], steps, ...(tasks?.length && { tasks }) };
}

/** For JSON from outside. Whether the journeys can be taken is for replay to say. */
export function areNamedJourneys(value: unknown): value is NamedJourney[] {
  const isStep = (step: Partial<NamedStep> | null): boolean =>
    typeof step?.from === 'string' &&
    typeof step.to === 'string' &&
    typeof step.depart === 'number' &&
    typeof step.arrive === 'number' &&
    typeof (step.line ?? '') === 'string' &&
    typeof (step.run ?? '') === 'string';
  const isJourney = (journey: Partial<NamedJourney> | null): boolean =>
    typeof journey?.start === 'string' && Array.isArray(journey.steps) && journey.steps.every(isStep);
  return Array.isArray(value) && value.every(isJourney);
}
