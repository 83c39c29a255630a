import { bestAmong, bestOf, hasBetterJourneys, isProved } from '../answers/best';
import { questionOf, type Question } from '../answers/question';
import type { AnswerStore } from '../answers/store';
import type { FileQuery, Model } from '../language/model';
import { LineIndex } from '../language/positions';
import type { Job } from '../runner/runner';
import type { Result } from '../solvers/contract';
import { describeResult } from '../solvers/describe';
import { reportedResult, type ReportedAnswer } from './earlier-report';
import { InputError } from './errors';

/** Where a call finds earlier answers, and leaves its own. */
export interface Keeping {
  readonly store: AnswerStore | null;
  /** Those of `--answer`. */
  readonly reported: readonly ReportedAnswer[] | null;
  /** Takes a sentence that is no part of the result. */
  tell(message: string): void;
}

/** The earlier answers to one query of a file. */
export class KeptQuery {
  private known: Question | undefined;

  constructor(
    private readonly keeping: Keeping,
    private readonly model: Model,
    private readonly asked: Pick<Question, 'query' | 'using'>,
    private readonly line: number | null,
  ) {}

  /** Its keys take a pass over the graph, which a call without a store is spared. */
  private get question(): Question {
    return (this.known ??= questionOf(this.model.graph, this.asked.query, this.asked.using));
  }

  /** What a solve goes on from: nothing, unless it is asked to. */
  async start(resumes: boolean): Promise<Result | null> {
    const reported = this.reported();
    if (typeof reported === 'string') this.keeping.tell(`${this.misfit(reported)}. It is solved without it.`);
    const kept = resumes ? await this.keeping.store?.load(this.question) : null;
    const found = [typeof reported === 'string' ? null : reported, kept].filter((result) => !!result);
    return found.length > 0 ? bestAmong(this.question, found) : null;
  }

  /** What an export shows without solving: the report's journeys, or else the kept answer. */
  async answer(): Promise<Result | null> {
    const reported = this.reported();
    if (typeof reported === 'string') throw new InputError(this.misfit(reported));
    if (!reported) return (await this.keeping.store?.load(this.question)) ?? null;
    const best = await this.keep(reported);
    return hasBetterJourneys(this.asked.query, best, reported) ? reported : best;
  }

  /** For the progress of a run. */
  keepSoon(result: Result): void {
    this.keeping.store?.keepSoon(this.question, result);
  }

  /** Keeps what the user is shown, with anything else that was found, and says if a better answer is kept. */
  async keep(shown: Result, others: readonly Result[] = []): Promise<Result> {
    const { store, tell } = this.keeping;
    if (!store) return shown;
    const { question } = this;
    const best = await store.keep(
      question,
      others.reduce((sum, other) => bestOf(question, sum, other), shown),
    );
    if (hasBetterJourneys(question.query, best, shown) || (isProved(best) && !isProved(shown))) {
      const verdict = describeResult(question.query, best, this.model.clock);
      tell(`A better answer to ${this.name} is kept: ${verdict}. --resume goes on from it.`);
    }
    return best;
  }

  private reported(): Result | string | null {
    const { reported } = this.keeping;
    return reported && reportedResult(this.question, this.line, reported);
  }

  private misfit(cause: string): string {
    return `The report does not answer ${this.name}: ${cause}`;
  }

  private get name(): string {
    return this.line === null ? 'the cover' : `the query on line ${this.line}`;
  }
}

export function lineOfQuery(lines: LineIndex, { statement }: FileQuery): number | null {
  return statement && lines.positionOf(statement.start).line + 1;
}

type Solve = (job: Job, onProgress?: (result: Result) => void) => Promise<Result>;

/** For an export: it solves only where there is no answer yet. */
export function solvingOnce(keeping: Keeping, model: Model, solve: Solve): Solve {
  return async (job) => {
    const { query, options } = job;
    const fileQuery = model.queries.find((candidate) => candidate.query === query);
    const line = fileQuery ? lineOfQuery(new LineIndex(model.text), fileQuery) : null;
    const kept = new KeptQuery(keeping, model, { query, using: options.using ?? null }, line);
    const earlier = await kept.answer();
    if (earlier && earlier.status !== 'unknown') return earlier;
    const resumed = { ...job, options: { ...options, resume: earlier ?? undefined } };
    return kept.keep(await solve(resumed, (result) => kept.keepSoon(result)));
  };
}
