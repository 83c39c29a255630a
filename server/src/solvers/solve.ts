import type { Graph } from '../graph/graph';
import type { Journey } from '../graph/journey';
import type { Query } from '../graph/query';
import { chooseAlgorithm } from './choose';
import {
  DEFAULT_MEMORY_BYTES,
  DEFAULT_TIME_LIMIT_MS,
  type Control,
  type Outcome,
  type Result,
  type SolveOptions,
} from './contract';
import { Incumbent } from './core/incumbent';
import { WORK_PER_SECOND } from './core/budget';
import { Problem } from './frame/problem';
import { Scheduler } from './frame/scheduler';
import { legacy } from './legacy';
import { strategiesFor } from './strategies';
import { reachBound } from './reach';
import { algorithmNamed, whyNotApplicable } from './registry';
import { ROUTE_REASONS, solveRoute } from './routes/route';

/** How a host follows and steers a run. */
export interface SolveHooks extends Partial<
  Pick<Control, 'isAssistant' | 'hasAssistant' | 'shouldStop' | 'takeOffer'>
> {
  /** Called once at the start, and whenever a bound moves. */
  onProgress?(result: Result): void;
  /**
   * Called in the middle of the solver when it is stopped or out of time, with the best so far. It may block, and then give
   * the options with which to go on from that very point. Null ends the run.
   */
  suspend?(result: Result): SolveOptions | null;
}

interface Method {
  readonly algorithm: string;
  readonly reason: string;
  run(control: Control): Outcome | Promise<Outcome>;
}

/** Answers a query. Throws if `options.using` does not fit it. */
export async function solve(
  graph: Graph,
  query: Query,
  options: SolveOptions = {},
  hooks: SolveHooks = {},
): Promise<Result> {
  const incumbent = new Incumbent(graph, query);
  let started = 0;
  let deadline = 0;
  let warmStart: readonly Journey[] | null = null;
  const begin = ({
    workLimit,
    timeLimitMs = workLimit ? Infinity : DEFAULT_TIME_LIMIT_MS,
    resume,
  }: SolveOptions): void => {
    started = performance.now() - (resume?.elapsedMs ?? 0);
    deadline = performance.now() + timeLimitMs;
    warmStart = resume?.journeys.length ? resume.journeys : null;
    if (resume && query.kind !== 'latest') {
      incumbent.absorb({ journeys: warmStart, lowerBound: resume.lowerBound ?? Infinity });
    }
  };
  begin(options);
  const { algorithm, reason, run } = methodFor(graph, query, options.using);
  const result = (): Result =>
    incumbent.toResult({ algorithm, reason, elapsedMs: Math.round(performance.now() - started) });
  const report = (outcome: Outcome): void => {
    if (incumbent.absorb(outcome)) hooks.onProgress?.(result());
  };
  const shouldStop = (): boolean => {
    if (incumbent.isProved) return true;
    if (performance.now() < deadline && !hooks.shouldStop?.()) return false;
    const next = hooks.suspend?.(result());
    if (!next) return true;
    begin(next);
    hooks.onProgress?.(result());
    return incumbent.isProved;
  };

  if (query.kind === 'cover') incumbent.absorb(reachBound(graph, query));
  if (incumbent.isProved) return result();
  hooks.onProgress?.(result());

  const control: Control = {
    seed: options.seed ?? 1,
    memoryBytes: options.memoryBytes ?? DEFAULT_MEMORY_BYTES,
    isAssistant: hooks.isAssistant ?? false,
    hasAssistant: () => hooks.hasAssistant?.() ?? false,
    shouldStop,
    remainingMs: () => Math.max(0, deadline - performance.now()),
    report,
    takeOffer: () => {
      const journeys = warmStart ?? hooks.takeOffer?.() ?? null;
      warmStart = null;
      if (journeys) report({ journeys, lowerBound: 0 });
      return journeys;
    },
  };
  if (query.kind === 'cover' && algorithm === 'search') {
    const { seed, memoryBytes, isAssistant, hasAssistant } = control;
    const wants = (): 'journeys' | 'bounds' | 'both' => (isAssistant ? 'journeys' : hasAssistant() ? 'bounds' : 'both');
    const listed = (problem: Problem): ReturnType<typeof strategiesFor> =>
      legacy(problem, strategiesFor(problem), control, problem.query === query && problem.graph === graph);
    const resources = { strategiesFor: listed, seed, memoryBytes, wants };
    const scheduler = new Scheduler(new Problem(graph, query), resources, incumbent);
    const mostWork = (options.workLimit ?? Infinity) * WORK_PER_SECOND;
    while (!scheduler.isOver && scheduler.work < mostWork) {
      const [cost, bound] = [incumbent.cost, incumbent.lowerBound];
      const pause = scheduler.turn();
      if (pause) await pause;
      if (cost !== incumbent.cost || bound !== incumbent.lowerBound) hooks.onProgress?.(result());
      if (shouldStop()) break;
      control.takeOffer();
    }
    scheduler.end();
  } else incumbent.absorb(await run(control));
  control.takeOffer();
  return result();
}

function methodFor(graph: Graph, query: Query, using: string | undefined): Method {
  if (query.kind !== 'cover')
    return {
      algorithm: query.kind,
      reason: ROUTE_REASONS[query.kind],
      run: (control) => solveRoute(graph, query, control),
    };
  const objection = using === undefined ? null : whyNotApplicable(graph, query, using);
  if (objection !== null) throw new Error(objection);
  const named = using === undefined ? undefined : algorithmNamed(using);
  const { algorithm, reason } = named
    ? { algorithm: named, reason: 'It was asked for.' }
    : chooseAlgorithm(graph, query);
  return { algorithm: algorithm.name, reason, run: (control) => algorithm.solve(graph, query, control) };
}
