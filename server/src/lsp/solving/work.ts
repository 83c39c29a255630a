/** What a job does to solve its query. */
import { bestOf } from '../../answers/best';
import { isFinal, timeToKeepGoing } from '../../service/results/runs';
import type { Result } from '../../solvers/contract';
import { describeResult } from '../../solvers/describe';
import type { ServerContext } from '../context';
import type { Job } from './job';

export type Work = (context: ServerContext, job: Job) => Promise<void>;

export const solveQuery: Work = (context, job) => improve(context, job, (limitMs) => limitMs);

export const keepGoing: Work = (context, job) =>
  improve(context, job, (limitMs, earlier) => (earlier ? timeToKeepGoing(limitMs, earlier) : limitMs));

/** Goes on from what is known already, so that asking again never gives a worse answer. */
async function improve(
  context: ServerContext,
  job: Job,
  timeFor: (limitMs: number, earlier: Result | undefined) => number,
): Promise<void> {
  const { keeper } = context;
  const { problem, results } = job;
  const known = results.knowledgeOf(problem);
  if (known.isFinal && known.result) {
    job.record({ origin: 'full' });
    return keeper.keep(problem, known.result);
  }

  const resume = results.startFor(problem) ?? undefined;
  const timeLimitMs = timeFor(1000 * context.settings.solver.timeLimit, resume);
  const record = (found: Result): Result => {
    const result = bestOf(problem, found, results.knowledgeOf(problem).result);
    job.record({ result });
    keeper.store.keepSoon(problem, result);
    return result;
  };
  job.record({ activity: 'solving', origin: 'partial', isTried: true });
  const result = record(await job.run({ timeLimitMs, resume }, record, true));
  const spentMs = job.interruption ? Infinity : result.elapsedMs - (resume?.elapsedMs ?? 0);
  job.record({
    origin: job.interruption ? 'partial' : 'full',
    isFinal: isFinal(problem, result, spentMs, timeLimitMs),
  });
  await keeper.keep(problem, result);
  const { query } = problem;
  context.log(
    `${job.uri}: ${query.kind}: ${describeResult(query, result)} (${result.algorithm}, ${result.elapsedMs} ms)`,
  );
}
