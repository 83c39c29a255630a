import { bestOf, isProved } from '../../answers/best';
import { questionOf, type Keyed } from '../../answers/question';
import { describeSummary } from '../../language/summary';
import type { Notifications } from '../../protocol/server';
import { comparisonOf, comparisonReport, formatElapsed } from '../../service/results/comparison-report';
import type { Comparison } from '../../service/results/knowledge';
import { queryLabel } from '../../service/results/labels';
import { fittingAlgorithms } from '../../solvers/compare';
import type { Result } from '../../solvers/contract';
import type { ServerContext } from '../context';
import { messageOf, type Job } from './job';
import type { Work } from './work';

const OUTDATED = 'OUTDATED: the graph or the query has changed since.\n\n';

interface Report extends Keyed {
  readonly text: string;
  readonly isOutdated: boolean;
}

/** Runs Compare, and marks each file's last report while the file no longer asks its query. */
export class Comparisons {
  private readonly reports = new Map<string, Report>();

  constructor(private readonly context: ServerContext) {
    context.onDidChange((uri) => {
      const report = this.reports.get(uri);
      if (report && report.isOutdated !== this.isOutdated(uri, report)) this.publish(uri, report, report.text, false);
    });
  }

  /** One algorithm at a time, so that their times can be compared. */
  readonly compare: Work = async (context, job) => {
    const { uri, problem } = job;
    const model = context.analysisOf(uri)?.model;
    if (!model || job.index < 0) return;
    const algorithms = fittingAlgorithms(problem.graph, problem.query);
    const timeLimitMs = 1000 * context.settings.solver.timeLimit;
    const heading = [
      queryLabel(model, job.index),
      describeSummary(model),
      `Each algorithm that fits gets ${formatElapsed(timeLimitMs)}.`,
      'Ratio is its value over the best.',
    ];
    const earlier = job.results.get(job.index)?.result ?? null;
    const results: Result[] = [];
    const failures: Comparison['failures'][number][] = [];
    const report = (isRunning: boolean, isNew: boolean = false): void => {
      const comparison = comparisonOf(earlier, results, [...failures], algorithms.length);
      job.record({ activity: 'comparing', comparison });
      const text = comparisonReport(heading, comparison, isRunning);
      if (context.clientRegistersCommands) this.publish(uri, problem, text, isNew);
      else if (!isRunning) context.tell(text);
    };

    for (const [at, { name }] of algorithms.entries()) {
      report(true, at === 0);
      try {
        const result = await this.runAndHandOver(job, name, timeLimitMs);
        // A run that was cut short would make its algorithm look worse than it is.
        if (!job.interruption) results.push(result);
      } catch (error) {
        failures.push({ algorithm: name, message: messageOf(error) });
      }
      if (job.interruption) break;
    }
    report(false);
  };

  /** A query that names its algorithm shows that one's answer, so what the others find goes to the query without a name. */
  private async runAndHandOver(job: Job, using: string, timeLimitMs: number): Promise<Result> {
    const { keeper } = this.context;
    const { problem, results } = job;
    const question = problem.using === null ? problem : questionOf(problem.graph, problem.query, null);
    const best = (found: Result): Result => bestOf(question, results.knowledgeOf(question).result ?? found, found);
    const result = await job.run({ using, timeLimitMs }, (found) => keeper.store.keepSoon(question, best(found)));
    const kept = best(result);
    const { origin } = results.knowledgeOf(question);
    results.record(question, { result: kept, origin: origin === 'full' ? origin : 'partial', isFinal: isProved(kept) });
    await keeper.keep(question, kept);
    return result;
  }

  private publish(uri: string, { keys }: Keyed, text: string, isNew: boolean): void {
    const isOutdated = this.isOutdated(uri, { keys });
    this.reports.set(uri, { keys, text, isOutdated });
    const params: Notifications['tvg/comparison'] = { uri, text: (isOutdated ? OUTDATED : '') + text, isNew };
    void this.context.connection.sendNotification('tvg/comparison', params);
  }

  private isOutdated(uri: string, question: Keyed): boolean {
    return this.context.analysisOf(uri)?.results.mayAsk(question) === false;
  }
}
