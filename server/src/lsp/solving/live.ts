import { isProved } from '../../answers/best';
import type { Runner } from '../../runner/runner';
import { isFinal, whyUsingFails } from '../../service/results/runs';
import type { FileResults, Problem } from '../../service/results/store';
import type { Analysis, ServerContext } from '../context';
import { Job, messageOf } from './job';

/** A worker reads the text again for itself, which is not cheap past this length. */
const LONGEST_TEXT = 1_000_000;
const MOST_QUERIES = 100;

/** Solves the queries that no solver has tried, one at a time and briefly, without being asked. */
export class LiveSolver {
  /** The files that may have such a query, the last one changed at the end. */
  private readonly waiting = new Set<string>();
  private job: Job | undefined;
  private working = Promise.resolve();

  constructor(
    private readonly context: ServerContext,
    private readonly runner: Runner,
  ) {
    context.onDidChange((uri) => this.consider(uri));
    context.documents.onDidClose(({ document }) => this.consider(document.uri));
    context.onDidChangeSettings(() => context.documents.keys().forEach((uri) => this.consider(uri)));
  }

  /** Resolves when the kept answers and live solving have caught up with the file, or the time is over. */
  async catchUp(uri: string, mostMs: number): Promise<void> {
    this.consider(uri);
    const timeUp = new Promise((resolve) => setTimeout(resolve, mostMs));
    await Promise.race([Promise.all([this.context.recalled(uri), this.working]), timeUp]);
  }

  private consider(uri: string): void {
    if (this.job?.uri === uri && !this.isWanted(this.job)) this.job.interrupt('superseded');
    this.waiting.delete(uri);
    this.waiting.add(uri);
    if (!this.job) this.working = this.work();
  }

  private async work(): Promise<void> {
    while ((this.job = this.context.guarded(() => this.nextJob(), undefined))) {
      const { job } = this;
      try {
        await this.context.recalled(job.uri);
        if (!job.interruption && this.isWanted(job)) await this.solve(job);
      } catch (error) {
        this.context.connection.console.error(`${job.uri}: ${messageOf(error)}`);
        if (this.isWanted(job)) job.record({ failure: messageOf(error) });
      }
    }
  }

  private async solve(job: Job): Promise<void> {
    const { problem, results } = job;
    const timeLimitMs = this.context.settings.liveSolving.timeLimit;
    const start = results.startFor(problem);
    const result = await job.run({ timeLimitMs, resume: start ?? undefined });
    if (job.interruption || !this.isWanted(job)) return;
    const isKept = results.knowledgeOf(problem).origin !== 'live';
    // A kept tour changes only for a proof, so that a reload shows the same one.
    if (isKept && !isProved(result)) return job.record({ isTried: true });
    const spentMs = result.elapsedMs - (start?.elapsedMs ?? 0);
    // A tour that outlasts an edit is still the work of the run that found it.
    const isInherited = !isProved(result) && result.value !== null && result.value === results.inheritedValue(problem);
    job.record({ result, isTried: true, isFinal: isFinal(problem, result, spentMs, timeLimitMs) });
    if (isKept || isInherited) await this.context.keeper.keep(problem, result);
  }

  private nextJob(): Job | undefined {
    for (const uri of [...this.waiting].reverse()) {
      // A file that is being typed in comes back with its next change.
      const isReady = this.context.settings.liveSolving.enabled && this.context.isAnalysed(uri);
      const analysis = isReady ? this.context.analysisOf(uri) : undefined;
      const job = analysis && this.jobFor(analysis);
      if (job) return job;
      this.waiting.delete(uri);
    }
    return undefined;
  }

  private jobFor({ document, model, results }: Analysis): Job | undefined {
    if (model.text.length > LONGEST_TEXT) return undefined;
    for (let index = 0; index < Math.min(model.queries.length, MOST_QUERIES); index++) {
      const problem = results.problem(index);
      if (problem && isUntried(results, problem) && whyUsingFails(problem) === null)
        return new Job(this.context, this.runner, document.uri, results, problem);
    }
    return undefined;
  }

  private isWanted({ index, results, problem }: Job): boolean {
    return this.context.settings.liveSolving.enabled && index >= 0 && isUntried(results, problem);
  }
}

function isUntried(results: FileResults, problem: Problem): boolean {
  const { isTried, isFinal, activity, failure } = results.knowledgeOf(problem);
  return !(isTried || isFinal || activity || failure);
}
