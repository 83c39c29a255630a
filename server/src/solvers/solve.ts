import type { Graph } from '../graph/graph';
import type { Journey } from '../graph/journey';
import { whyNoJourney } from '../graph/obstacles/obstacles';
import type { CoverQuery, Query, RouteQuery } from '../graph/query';
import { chooseAlgorithm } from './choose';
import type { Algorithm } from './algorithm';
import {
  DEFAULT_MEMORY_BYTES,
  OUT_OF_MEMORY,
  SEARCH,
  timeLimitOf,
  type Outcome,
  type Result,
  type SolveOptions,
} from './contract';
import { WORK_PER_SECOND } from './core/budget';
import { Incumbent } from './core/incumbent';
import { tidied } from './core/tidy';
import { Problem } from './frame/problem';
import { Scheduler } from './frame/scheduler';
import type { Finds, Strategy } from './frame/strategy';
import { algorithmNamed, whyNotApplicable } from './registry';
import { ROUTE_REASONS, solveRoute } from './routes/route';
import { specialCaseFor, type Choice } from './special-cases';
import { strategiesFor } from './strategies';

const MS_BETWEEN_PAUSES = 10;

/** How a host follows and steers a run. */
export interface SolveHooks {
  /** Called once at the start, and whenever a bound moves. */
  onProgress?(result: Result): void;
  /** Asked after each turn. */
  shouldStop?(): boolean;
  /** Lets the host's event loop run. */
  pause?(): Promise<void>;
}

/** Answers a query. Throws if `options.using` does not fit it. */
export async function solve(
  graph: Graph,
  query: Query,
  options: SolveOptions = {},
  hooks: SolveHooks = {},
): Promise<Result> {
  const solver = new Solver(graph, query, options);
  return solver.run(options, hooks).finally(() => solver.end());
}

/** The work on one query. Each `run` goes on from where the last one stopped. */
export class Solver {
  private readonly incumbent: Incumbent;
  private readonly scheduler: Scheduler | null = null;
  private readonly choice: Pick<Result, 'algorithm' | 'reason'>;
  /** Journeys that are shown as they are: the user's own, or those that are tidy already. */
  private final: readonly Journey[] | null = null;

  constructor(
    private readonly graph: Graph,
    private readonly query: Query,
    { using, resume, seed = 1, memoryBytes = DEFAULT_MEMORY_BYTES }: SolveOptions,
    wanted: () => Finds = () => 'both',
  ) {
    this.incumbent = new Incumbent(graph, query);
    this.goOnFrom(resume);
    if (query.kind !== 'cover') {
      this.choice = { algorithm: query.kind, reason: ROUTE_REASONS[query.kind] };
      return;
    }
    const { algorithm, reason } = choiceFor(graph, query, using);
    const asked = new Problem(graph, query);
    const listFor = (problem: Problem): readonly Strategy[] => {
      const chosen =
        problem === asked ? algorithm : (specialCaseFor(problem.graph, problem.query)?.algorithm ?? SEARCH);
      return 'run' in chosen ? [{ ...chosen, finds: 'both', isDivisible: true }] : strategiesFor(problem);
    };
    this.choice = { algorithm: algorithm.name, reason };
    // No thread relies on the others for a first journey.
    const wants = (): Finds => (wanted() === 'bounds' && !this.incumbent.journeys ? 'both' : wanted());
    this.scheduler = new Scheduler(asked, { strategiesFor: listFor, seed, memoryBytes, wants }, this.incumbent);
  }

  /** Whether another `run` could do more than one that starts afresh. */
  get canGoOn(): boolean {
    return this.scheduler?.isOver === false;
  }

  /** Takes what another thread has found and proved. */
  adopt(result: Result): void {
    this.incumbent.adopt(result);
  }

  /** Works within the limits of the options. Their `resume` is the result that the time and work count on from. */
  async run(options: SolveOptions, hooks: SolveHooks): Promise<Result> {
    const { query, incumbent, scheduler } = this;
    const { resume, workLimit = Infinity } = options;
    const started = performance.now();
    const workBefore = scheduler?.work ?? 0;
    const work = (): number => ((scheduler?.work ?? 0) - workBefore) / WORK_PER_SECOND;
    const result = (): Result => {
      const elapsedMs = Math.round(performance.now() - started) + (resume?.elapsedMs ?? 0);
      return incumbent.toResult({
        ...this.choice,
        elapsedMs,
        work: Math.round(1000 * (work() + (resume?.work ?? 0))) / 1000,
      });
    };
    let [cost, bound] = [NaN, NaN];
    const report = (): void => {
      if (cost !== incumbent.cost || bound !== incumbent.lowerBound) hooks.onProgress?.(result());
      [cost, bound] = [incumbent.cost, incumbent.lowerBound];
    };
    const shouldStop = (): boolean =>
      work() >= workLimit || performance.now() - started >= timeLimitOf(options) || (hooks.shouldStop?.() ?? false);

    this.goOnFrom(resume);
    if (!incumbent.isProved) report();
    if (scheduler) await this.takeTurns(scheduler, () => (report(), shouldStop()), hooks);
    else if (!incumbent.isProved) this.findRoute(query as RouteQuery, report, shouldStop);
    if (query.kind === 'cover') this.finishCover(query);
    return result();
  }

  end(): void {
    this.scheduler?.end();
  }

  private goOnFrom(resume: Result | undefined): void {
    const { incumbent } = this;
    const { cost } = incumbent;
    if (resume && this.query.kind !== 'latest') incumbent.adopt(resume);
    if (incumbent.cost < cost) this.final = incumbent.journeys;
  }

  private async takeTurns(scheduler: Scheduler, isStopped: () => boolean, { pause }: SolveHooks): Promise<void> {
    const { incumbent } = this;
    for (let pauseAt = performance.now() + MS_BETWEEN_PAUSES; !scheduler.isOver;) {
      const loading = scheduler.turn();
      if (loading) await loading;
      if (!scheduler.canProve && !incumbent.isProved && this.choice.algorithm === SEARCH.name)
        incumbent.note ??= OUT_OF_MEMORY;
      if (isStopped()) break;
      if (performance.now() < pauseAt) continue;
      await pause?.();
      pauseAt = performance.now() + MS_BETWEEN_PAUSES;
    }
    if (incumbent.isProved && incumbent.note === OUT_OF_MEMORY) incumbent.note = undefined;
  }

  private finishCover(query: CoverQuery): void {
    const { graph, incumbent } = this;
    if (incumbent.lowerBound === Infinity) incumbent.note = whyNoJourney(graph, query) || incumbent.note;
    if (incumbent.journeys && incumbent.journeys !== this.final)
      incumbent.restate(tidied(graph, query, incumbent.journeys));
    this.final = incumbent.journeys;
  }

  private findRoute(query: RouteQuery, onGain: () => void, shouldStop: () => boolean): void {
    const report = (outcome: Outcome): void => void (this.incumbent.absorb(outcome) && onGain());
    this.incumbent.absorb(solveRoute(this.graph, query, { shouldStop, report }));
  }
}

function choiceFor(graph: Graph, query: CoverQuery, using: string | undefined): Choice<Algorithm> {
  if (using === undefined) return chooseAlgorithm(graph, query);
  const [algorithm, objection] = [algorithmNamed(using), whyNotApplicable(graph, query, using)];
  if (!algorithm || objection !== null) throw new Error(objection ?? using);
  return { algorithm, reason: 'It was asked for.' };
}
