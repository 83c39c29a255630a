import type { Graph } from '../../graph/graph';
import { ANYWHERE, targetsOf, type CoverQuery } from '../../graph/query';
import { gatesOf, stopsOf } from '../core/stops';
import { featuresOf, type Feature } from './features';

export interface Agent {
  /** A vertex or `ANYWHERE`. */
  readonly start: number;
  /** The step from which it is at its start. */
  readonly from: number;
  /** Where it must end, or `ANYWHERE`. Under `return` it is the start, so from a free start it does not tell all. */
  readonly end: number;
}

/** With these, whoever is at a vertex has visited it. */
const PASSING_VISITS: readonly Feature[] = ['runs', 'walks', 'team', 'return', 'fastest', 'ends', 'corridors', 'once'];

/** A graph and a cover, with what every strategy wants to know of them, worked out once. */
export class Problem {
  readonly features: ReadonlySet<Feature>;
  readonly agents: readonly Agent[];
  /** The step at which the last agent is done, or the time from the first departure until then. */
  readonly objective: 'end' | 'duration';
  private knownStops: readonly number[] | undefined;

  constructor(
    readonly graph: Graph,
    readonly query: CoverQuery,
  ) {
    this.features = featuresOf(graph, query);
    this.objective = query.isFastest ? 'duration' : 'end';
    this.agents = query.starts.map((start, agent) => ({
      start,
      from: query.startTimes?.[agent] ?? query.after,
      end: query.returns ? start : (query.ends?.[agent] ?? ANYWHERE),
    }));
  }

  /** The targets that need a visit of their own. Where passing is a visit, no start does, nor a vertex on every way to another. */
  get stops(): readonly number[] {
    const { graph, query } = this;
    this.knownStops ??= this.isWithin(PASSING_VISITS)
      ? stopsOf(graph, query, gatesOf(graph, query))
      : targetsOf(graph, query);
    return this.knownStops;
  }

  has(feature: Feature): boolean {
    return this.features.has(feature);
  }

  /** The features in use that are not among these. */
  beyond(supported: readonly Feature[]): Feature[] {
    return [...this.features].filter((feature) => !supported.includes(feature));
  }

  isWithin(supported: readonly Feature[]): boolean {
    return this.beyond(supported).length === 0;
  }
}
