import { endOf, type Journey, type Step } from '../graph/journey';
import { jobsByStay, plainAccount, type Account, type Job, type NumberedVisit } from '../graph/stage-account';
import type { Stage } from '../graph/stages';
import { countUpTo } from './world';

/** What an agent is doing at a moment. `done` counts the moves that it has finished. */
export type Activity = { readonly done: number } & (
  | { readonly kind: 'moving'; readonly step: Step; readonly progress: number }
  | { readonly kind: 'waiting'; readonly vertex: number; readonly step: Step; readonly since: number }
  /** Also while it waits for the task's hours. */
  | { readonly kind: 'working'; readonly vertex: number; readonly job: Job }
  | { readonly kind: 'resting'; readonly vertex: number }
);

/** One line of an itinerary. */
export interface Move extends Step {
  readonly agent: number;
  /** Among its agent's steps. */
  readonly index: number;
  /** The steps spent at `from` before departing, after any task there. */
  readonly wait: number;
  /** The number of the first visit that its arrival makes, if it makes one. */
  readonly visit: number | null;
  /** If it is the first to cross an edge that must be crossed: how many are left then. */
  readonly toCross: number | null;
}

/** An agent's time at a vertex, however short. */
export interface Stay {
  readonly vertex: number;
  /** Null at the start. */
  readonly arrive: number | null;
  /** Null at the end. */
  readonly depart: number | null;
  /** The arrival, or at the start the departure. */
  readonly time: number;
  readonly visit: NumberedVisit | null;
}

/** The journeys of one answer, arranged for looking up by time. */
export class Tour {
  readonly end: number;
  readonly visits: readonly NumberedVisit[];
  /** Of all agents, by departure. */
  readonly moves: readonly Move[];
  /** Of each agent, by the number of steps before. */
  private readonly jobsAt: readonly Map<number, Job>[];
  private readonly visitsAt: readonly Map<number, NumberedVisit>[];

  /** Agents take their colours and letters from `firstAgent` on, so that two tours can be told apart. */
  constructor(
    readonly journeys: readonly Journey[],
    readonly after: number,
    readonly firstAgent: number = 0,
    /** Of each agent; none on a graph without lines. */
    readonly stages: readonly (readonly Stage[])[] = [],
    readonly account: Account = plainAccount(journeys, after),
  ) {
    const { visits, crossings, readyAt } = account;
    this.end = journeys.reduce(
      (latest, journey) => Math.max(latest, endOf(journey, after)),
      visits.at(-1)?.time ?? after,
    );
    this.visits = visits;
    this.jobsAt = journeys.map((_, agent) => jobsByStay(account, agent));
    this.visitsAt = journeys.map(() => new Map());
    for (const visit of visits) this.visitsAt[visit.agent].set(visit.stay, visit);
    const left = new Map(crossings.map(({ agent, step }, at) => [`${agent} ${step}`, crossings.length - 1 - at]));
    this.moves = journeys
      .flatMap(({ steps }, agent) =>
        steps.map((step, index): Move => {
          const visit = this.visitsAt[agent].get(index + 1);
          const free = this.jobsAt[agent].get(index)?.end ?? (index > 0 ? steps[index - 1].arrive : readyAt[agent]);
          return {
            ...step,
            agent,
            index,
            wait: step.depart - free,
            visit: visit?.step === index && !this.jobsAt[agent].has(index + 1) ? visit.number : null,
            toCross: left.size > 0 ? (left.get(`${agent} ${index}`) ?? null) : null,
          };
        }),
      )
      .sort((a, b) => a.depart - b.depart);
  }

  /** The number of the visit that a job makes. */
  numberOf({ agent, stay }: Job): number | null {
    return this.visitsAt[agent].get(stay)?.number ?? null;
  }

  /** An agent's stays around its steps from the first up to the end. */
  stays(agent: number, [first, end]: Stage['steps'] = [0, this.journeys[agent].steps.length]): Stay[] {
    const { start, steps } = this.journeys[agent];
    return Array.from({ length: end - first + 1 }, (_, offset) => {
      const stay = first + offset;
      const before = stay > 0 ? steps[stay - 1] : null;
      const visit = this.visitsAt[agent].get(stay);
      const [arrive, depart] = [before && stay > first ? before.arrive : null, stay < end ? steps[stay].depart : null];
      return {
        vertex: before?.to ?? start,
        arrive,
        depart,
        time: arrive ?? depart ?? this.account.readyAt[agent],
        visit: visit && Math.max(0, visit.step) >= first && visit.step < end ? visit : null,
      };
    });
  }

  /** An agent's moves or stages, with its jobs in their places. */
  withJobs<Part extends Move | Stage>(agent: number, parts: readonly Part[]): (Part | Job)[] {
    const placeOf = (part: Move | Stage | Job): number =>
      isJob(part) ? part.stay - 0.5 : 'index' in part ? part.index : part.steps[0];
    const own = parts.filter((part) => part.agent === agent);
    return [...own, ...this.jobsAt[agent].values()].sort((a, b) => placeOf(a) - placeOf(b));
  }

  /** The edges that must be crossed, and have not been by this time. */
  toCross(time: number): number[] {
    return this.account.crossings.filter((crossing) => crossing.time > time).map(({ edge }) => edge);
  }

  countToCross(time: number): number {
    const { crossings } = this.account;
    return crossings.length - countUpTo(crossings.length, (index) => crossings[index].time, time);
  }

  visitsBy(time: number): number {
    return countUpTo(this.visits.length, (index) => this.visits[index].time, time);
  }

  /** The ride or walk that holds one of an agent's steps. */
  stageOf(agent: number, step: number): Stage | undefined {
    const stages = this.stages.at(agent) ?? [];
    return stages[countUpTo(stages.length, (index) => stages[index].steps[0], step) - 1];
  }

  activity(agent: number, time: number): Activity {
    const { start, steps } = this.journeys[agent];
    const done = countUpTo(steps.length, (index) => steps[index].arrive, time);
    const [last, step] = [done > 0 ? steps[done - 1] : null, steps.at(done)];
    const vertex = last?.to ?? start;
    const [ready, job] = [this.account.readyAt[agent], this.jobsAt[agent].get(done)];
    if (job && time >= ready && time < job.end) return { kind: 'working', done, vertex, job };
    if (!step || time < ready) return { kind: 'resting', done, vertex };
    if (time < step.depart) return { kind: 'waiting', done, vertex, step, since: job?.end ?? last?.arrive ?? ready };
    return { kind: 'moving', done, step, progress: (time - step.depart) / (step.arrive - step.depart) };
  }
}

export function isJob(part: Move | Stage | Job): part is Job {
  return 'begin' in part;
}

/** Each tour's agents follow on from those of the one before. Answers without a journey give none. */
export function toursOf(answers: readonly Pick<Tour, 'journeys' | 'after' | 'stages' | 'account'>[]): (Tour | null)[] {
  let agents = 0;
  return answers.map(({ journeys, after, stages, account }) =>
    journeys.length > 0
      ? new Tour(journeys, after, (agents += journeys.length) - journeys.length, stages, account)
      : null,
  );
}

export function namesAgents(tours: readonly (Tour | null)[]): boolean {
  return tours.length > 1 || (tours[0]?.journeys.length ?? 0) > 1;
}
