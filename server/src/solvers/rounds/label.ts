import type { Journey, Step } from '../../graph/journey';
import type { RouteNetwork } from '../../graph/route-network';

/** The moves of one agent so far, from the last one back. */
export interface Trail {
  /** On the route network. Null at the agent's start. */
  readonly step: Step | null;
  /** The trail before the step. At a start, that of the agent before. */
  readonly before: Trail | null;
  /** The agent's start. */
  readonly start: number;
}

/** An agent at a node of the route network. */
export interface Label {
  readonly node: number;
  readonly time: number;
  /** Under `on`: the task here is done, and counts if the agent leaves on one of those lines. */
  readonly isOwed: boolean;
  /** The line of the last move; -1 if that was no ride. */
  readonly line: number;
  readonly trail: Trail;
}

/** The journey of the trail's agent, after those of the agents before it. */
export function journeysAlong(network: RouteNetwork, last: Trail): Journey[] {
  const journeys: Journey[] = [];
  let steps: Step[] = [];
  for (let trail: Trail | null = last; trail; trail = trail.before) {
    if (trail.step) steps.push(trail.step);
    else {
      journeys.push(network.translate({ start: trail.start, steps: steps.reverse() }));
      steps = [];
    }
  }
  return journeys.reverse();
}
