/** What an answer gets done, and when: all that is shown of visits, tasks and crossings comes from here. */
import { firstIndexWhere } from './binary-search';
import type { Graph } from './graph';
import type { Journey, Visit, Work } from './journey';
import { startTimeOf, type Query } from './query';
import { presentThrough } from './schedule';
import { crossingsOf, visitsOf } from './visits';

type Moment = Pick<Visit, 'time' | 'agent' | 'step'>;

export interface NumberedVisit extends Moment {
  readonly vertex: number;
  /** How many steps its agent has made by then. */
  readonly stay: number;
  /** From 1, in the order of time; the starts come first. */
  readonly number: number;
}

/** A task as one of the agents does it. */
export interface Job extends Work {
  readonly agent: number;
  /** How many steps its agent has made by then. */
  readonly stay: number;
  /** The time spent at the vertex before it begins. */
  readonly wait: number;
  /** How much later it could begin before its hours close; null if they never do. */
  readonly slack: number | null;
}

/** The first crossing of an edge that `cross` asks for. */
export interface Crossing extends Moment {
  readonly edge: number;
}

/** It survives JSON. */
export interface Account {
  /** For each agent, the step from which its time counts. */
  readonly readyAt: readonly number[];
  readonly visits: readonly NumberedVisit[];
  /** Agent by agent, in the order of time. */
  readonly jobs: readonly Job[];
  /** In the order of time. */
  readonly crossings: readonly Crossing[];
}

const NO_GRAPH: Graph = { names: [], edges: [], lifetime: 0 };

/** Under the query's rules. No time counts before step `after`. */
export function accountOf(graph: Graph, query: Query, journeys: readonly Journey[], after: number): Account {
  const readyAt = journeys.map((_, agent) => Math.max(after, startTimeOf(query, agent)));
  const crossings = crossingsOf(graph, query, journeys)
    .filter((crossing) => crossing !== null)
    .map(({ time, agent, step }) => ({ time, agent, step, edge: journeys[agent].steps[step].edge }))
    .sort((a, b) => a.time - b.time);
  return { ...account(graph, journeys, readyAt, visitsOf(graph, query, journeys)), crossings };
}

/** With no rules, to be at a vertex is to visit it. */
export function plainAccount(journeys: readonly Journey[], after: number, graph: Graph = NO_GRAPH): Account {
  return accountOf(graph, { kind: 'foremost', from: 0, to: 0, after, by: Infinity }, journeys, after);
}

function account(
  { tasks = [] }: Graph,
  journeys: readonly Journey[],
  readyAt: readonly number[],
  first: ReadonlyMap<number, Visit>,
): Omit<Account, 'crossings'> {
  const hours = new Map(tasks.map(({ vertex, schedule }) => [vertex, schedule]));
  const jobs = journeys.flatMap(({ start, steps, tasks: done = [] }, agent) =>
    done.map(({ vertex, begin, end }): Job => {
      let stay = firstIndexWhere(steps.length, (index) => steps[index].depart >= end);
      // Legs that take no time put several stays on one step.
      while (stay < steps.length && (stay > 0 ? steps[stay - 1].to : start) !== vertex) stay++;
      const schedule = hours.get(vertex);
      const closes = schedule ? presentThrough(schedule, begin) : Infinity;
      const wait = begin - (stay > 0 ? steps[stay - 1].arrive : readyAt[agent]);
      return { vertex, begin, end, agent, stay, wait, slack: closes < Infinity ? closes - begin : null };
    }),
  );
  const worked = new Set(jobs.map(({ vertex }) => vertex));
  const visits = new Map<number, Omit<NumberedVisit, 'number'>>();
  for (const [vertex, { time, agent, step, work }] of first) {
    // A task is done where the journey says so, and not in the first stay that has room for it.
    if (work || worked.has(vertex)) continue;
    const isBoarding = step >= 0 && journeys[agent].steps[step].to !== vertex;
    visits.set(vertex, { vertex, time: Math.max(time, readyAt[agent]), agent, step, stay: step + Number(!isBoarding) });
  }
  for (const { vertex, end, agent, stay } of jobs) {
    if (end < (visits.get(vertex)?.time ?? Infinity))
      visits.set(vertex, { vertex, time: end, agent, step: stay - 1, stay });
  }
  const numbered = [...visits.values()]
    .sort((a, b) => a.time - b.time)
    .map((visit, index) => ({ ...visit, number: index + 1 }));
  return { readyAt, visits: numbered, jobs };
}

/** One agent's jobs by the number of steps before them. */
export function jobsByStay({ jobs }: Account, agent: number): Map<number, Job> {
  return new Map(jobs.filter((job) => job.agent === agent).map((job) => [job.stay, job]));
}
