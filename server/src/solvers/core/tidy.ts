/**
 * Turns moves that gain nothing into waiting: a round trip, or a way round where one edge would do, whose vertices are all
 * visited at other times too. It takes about linear time. It only suggests journeys, which the incumbent replays.
 */
import { edgesBetween } from '../../graph/adjacency';
import type { Graph } from '../../graph/graph';
import { earliestStep, type Journey, type Step } from '../../graph/journey';
import { mayBoard, takesItsTime, timeBetween } from '../../graph/moves';
import { targetsOf, type CoverQuery } from '../../graph/query';
import { crossingsOf, tasksOf, visitsOf } from '../../graph/visits';

export function tidied(graph: Graph, query: CoverQuery, journeys: readonly Journey[]): Journey[] {
  const needs = new Needs(graph, query, journeys);
  return journeys.map(({ start, steps }) => ({ start, steps: tidySteps(graph, steps, needs) }));
}

function tidySteps(graph: Graph, steps: readonly Step[], needs: Needs): Step[] {
  const kept: Step[] = [];
  /** By vertex, the places in `kept` of the steps that leave it. */
  const leaving = new Map<number, number[]>();
  /** No step before this place can go. */
  let settled = 0;
  const dropFrom = (place: number): void => {
    for (const { from } of kept.splice(place)) leaving.get(from)?.pop();
  };
  const keep = (step: Step): void => {
    const places = leaving.get(step.from) ?? [];
    leaving.set(step.from, places);
    places.push(kept.push(step) - 1);
  };
  steps.forEach((step, index) => {
    const next = steps.at(index + 1);
    keep(step);
    const place = leaving.get(step.to)?.at(-1) ?? -1;
    if (
      place >= settled &&
      next &&
      mayJoin(graph, kept.slice(Math.max(0, place - 2), place), next, steps.at(index + 2))
    ) {
      if (needs.release(kept.slice(place))) return dropFrom(place);
      settled = place + 1;
    }
    const before = kept.at(-2);
    const direct = before && !needs.isPinned(step) && shortCut(graph, before, step, next);
    if (!direct || !needs.release([before])) return;
    dropFrom(kept.length - 2);
    keep(direct);
  });
  return kept;
}

/** Whether `next` can follow these steps. */
function mayJoin(graph: Graph, earlier: readonly Step[], next: Step, afterNext: Step | undefined): boolean {
  const before = earlier.at(-1);
  if (!takesItsTime(graph, before, next, afterNext)) return false;
  if (!before) return mayBoard(graph, next);
  return (
    next.depart >= before.arrive + timeBetween(graph, before, next) && takesItsTime(graph, earlier.at(-2), before, next)
  );
}

/** One plain edge in place of two steps, if it holds nothing up. */
function shortCut(graph: Graph, first: Step, second: Step, next: Step | undefined): Step | undefined {
  if (graph.timetable || first.from === second.to) return undefined;
  return edgesBetween(graph, first.from, second.to)
    .flatMap((edge) => earliestStep(edge, first.from, first.depart) ?? [])
    .find(({ arrive }) => arrive <= (next?.depart ?? second.arrive));
}

/** Which steps the cover cannot do without. */
class Needs {
  /** By vertex: how many of its visits can go. */
  private readonly spare: Float64Array;
  /** The steps that cross a corridor, or that come to or leave a visit which is more than passing. */
  private readonly pinned = new Set<Step | undefined>();

  constructor(graph: Graph, query: CoverQuery, journeys: readonly Journey[]) {
    const spare = (this.spare = new Float64Array(graph.names.length).fill(Infinity));
    const tasks = tasksOf(graph, query);
    const visits = visitsOf(graph, query, journeys);
    for (const target of targetsOf(graph, query)) {
      const visit = visits.get(target);
      if (!visit || !(query.on || query.startTimes || tasks.has(target))) spare[target] = -1;
      else for (const index of [visit.step, visit.step + 1]) this.pinned.add(journeys[visit.agent].steps[index]);
    }
    for (const crossing of crossingsOf(graph, query, journeys))
      this.pinned.add(crossing ? journeys[crossing.agent].steps[crossing.step] : undefined);
    for (const { start, steps } of journeys)
      for (const vertex of [start, ...steps.map(({ to }) => to)]) spare[vertex]++;
  }

  isPinned(step: Step): boolean {
    return this.pinned.has(step);
  }

  /** Gives up these steps' visits if all are spare, and returns whether they are. */
  release(steps: readonly Step[]): boolean {
    const { spare } = this;
    for (const { to } of steps) spare[to]--;
    if (steps.every((step) => spare[step.to] >= 0 && !this.isPinned(step))) return true;
    for (const { to } of steps) spare[to]++;
    return false;
  }
}
