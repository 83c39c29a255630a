import type { CancellationToken } from 'vscode-languageserver';
import { sharedNaming } from '../../answers/question';
import type { Notifications, SolveReply } from '../../protocol/server';
import type { Runner } from '../../runner/runner';
import { whyUsingFails, whyUnsolvable } from '../../service/results/runs';
import type { ServerContext } from '../context';
import { Job, messageOf } from './job';
import { solveQuery, type Work } from './work';

const NOT_OPEN: SolveReply = { outcome: 'refused', message: 'The file is not open as a TVG file.' };

/** The work that the user has asked for: at most one job for each problem. */
export class Jobs {
  private readonly replies = new Map<Job, Promise<SolveReply>>();

  constructor(
    private readonly context: ServerContext,
    private readonly runner: Runner,
  ) {
    const dropStale = (uri: string): void => {
      for (const job of this.of(uri)) if (!job.isAsked) job.interrupt('superseded');
    };
    context.onDidChange(dropStale);
    context.documents.onDidClose(({ document }) => dropStale(document.uri));
  }

  /** Starts the work when `turn` comes. A query that is being solved already is left to go on. */
  async start(
    uri: string,
    index: number,
    work: Work,
    token: CancellationToken,
    turn?: Promise<unknown>,
  ): Promise<SolveReply> {
    const analysis = this.context.analysisOf(uri);
    if (!analysis) return NOT_OPEN;
    const problem = analysis.results.problem(index);
    if (!problem) return { outcome: 'refused', message: whyUnsolvable(analysis.model, index) };
    const objection = whyUsingFails(problem);
    if (objection !== null) return { outcome: 'refused', message: objection };

    for (const [other, reply] of this.replies) {
      if (other.results !== analysis.results || sharedNaming(other.problem, problem) < 0) continue;
      if (other.interruption) return reply.then(() => this.start(uri, index, work, token, turn));
      const isComparing = analysis.results.get(index)?.activity === 'comparing';
      if (work === solveQuery && !isComparing) return reply;
      return { outcome: 'refused', message: 'This query is running already. Stop it first.' };
    }
    const job = new Job(this.context, this.runner, uri, analysis.results, problem);
    token.onCancellationRequested(() => job.interrupt('stopped'));
    const reply = this.perform(job, work, turn);
    this.replies.set(job, reply);
    this.publishRunning();
    return reply;
  }

  /** In turn, so that each query has the machine and its memory to itself. */
  async solveAll(uri: string, token: CancellationToken): Promise<SolveReply[]> {
    const count = this.context.analysisOf(uri)?.model.queries.length ?? 0;
    const replies: Promise<SolveReply>[] = [];
    let turn: Promise<unknown> | undefined;
    for (let index = 0; index < Math.max(count, 1); index++) {
      replies.push(this.start(uri, index, solveQuery, token, turn));
      turn = Promise.all([turn, replies[index]]);
    }
    return Promise.all(replies);
  }

  /** One query, or else all of the file's. A half-typed query stands for each run that has lost its line for now. */
  stop(uri: string, index?: number): void {
    const results = this.context.analysisOf(uri)?.results;
    const problem = index === undefined ? null : results?.problem(index);
    const isMeant = (job: Job): boolean => (problem ? sharedNaming(job.problem, problem) >= 0 : job.index < 0);
    for (const job of this.of(uri)) if (index === undefined || isMeant(job)) job.interrupt('stopped');
  }

  private of(uri: string): Job[] {
    return [...this.replies.keys()].filter((job) => job.uri === uri);
  }

  private async perform(job: Job, work: Work, turn: Promise<unknown> = Promise.resolve()): Promise<SolveReply> {
    job.record({ activity: 'queued', failure: null });
    try {
      await job.waitFor(turn.then(() => this.context.keeper.lookUp(job.uri, job.results, job.problem)));
      if (!job.interruption) await work(this.context, job);
    } catch (error) {
      const message = messageOf(error);
      this.context.connection.console.error(`${job.uri}: ${message}`);
      job.record({ failure: message });
      return { outcome: 'failed', message };
    } finally {
      job.record({ activity: null });
      this.replies.delete(job);
      this.publishRunning();
    }
    const queryIndex = job.index;
    if (queryIndex < 0 || job.interruption === 'superseded') return { outcome: 'superseded' };
    const state = job.results.get(queryIndex);
    const hasJourney = !state?.isOutdated && (state?.result?.journeys.length ?? 0) > 0;
    return { outcome: job.interruption ?? 'finished', queryIndex, hasJourney };
  }

  private publishRunning(): void {
    if (!this.context.clientRegistersCommands) return;
    const params: Notifications['tvg/running'] = { uris: [...new Set([...this.replies.keys()].map(({ uri }) => uri))] };
    void this.context.connection.sendNotification('tvg/running', params);
  }
}
