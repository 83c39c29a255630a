import { isProved } from '../answers/best';
import { startsOf } from '../graph/query';
import { printName } from '../graph/wording';
import { analyse } from '../language/analyse';
import { check } from '../language/check';
import { checkExpectation } from '../language/checks/expectation';
import { diagnosticOf, finding, type Diagnostic } from '../language/diagnostic';
import type { FileQuery, Model } from '../language/model';
import { LineIndex } from '../language/positions';
import { comparisonRows, fittingAlgorithms } from '../solvers/compare';
import type { Result, SolveOptions } from '../solvers/contract';
import { whyNotApplicable } from '../solvers/registry';
import { KeptQuery, lineOfQuery, type Keeping } from './keeping';
import type { Answer } from './reports';
import { solveOptionsOf, type SearchSettings, type Solving } from './solving';

export interface SolveSettings extends SearchSettings {
  /** The algorithm for every cover, over the file's `using`. */
  readonly using?: string;
  /** Also runs every other algorithm that fits a cover, each with the time limit. */
  readonly compare?: boolean;
  /** Goes on from the kept answer. */
  readonly resume?: boolean;
}

/** Hears of each stage as it ends. */
export interface SolveListener {
  onChecked?(model: Model, diagnostics: readonly Diagnostic[]): void;
  onProgress?(model: Model, bestSoFar: Answer): void;
  onAnswer?(model: Model, answer: Answer, failedExpectation: Diagnostic | null): void;
  /** With it, a solver's failure leaves the later queries their turn. */
  onFailure?(error: unknown): void;
}

export interface SolvedText {
  readonly model: Model;
  /** With the failed expectations. */
  readonly diagnostics: readonly Diagnostic[];
  readonly answers: readonly Answer[];
}

/** Checks a text, and answers its queries in turn. */
export async function solveText(
  text: string,
  settings: SolveSettings,
  solving: Solving,
  keeping: Keeping,
  listener: SolveListener,
): Promise<SolvedText> {
  solving.prepare(text);
  const written = analyse(text);
  const model = withAlgorithm(written, settings.using);
  const diagnostics = check(model);
  if (model.isSound && model.graph.names.length === 0 && diagnostics.length === 0) {
    diagnostics.push(
      diagnosticOf(finding('bad-value', { start: 0, end: 0 }, 'There is nothing to solve: the file has no vertices.')),
    );
  }
  listener.onChecked?.(model, diagnostics);

  const lines = new LineIndex(text);
  const answers: Answer[] = [];
  for (const [index, fileQuery] of model.queries.entries()) {
    const { query, using } = fileQuery;
    if (!query || (query.kind === 'cover' && using !== null && whyNotApplicable(model.graph, query, using))) continue;
    const question = { line: lineOfQuery(lines, fileQuery), title: titleOf(model, fileQuery), query };
    const answer = await answerTo(question, using, written.queries[index].using).catch(listener.onFailure);
    if (!answer) continue;
    const failure = checkExpectation(fileQuery, answer.result);
    answers.push(answer);
    if (failure) diagnostics.push(failure);
    listener.onAnswer?.(model, answer, failure);
  }
  return { model, diagnostics, answers };

  async function answerTo(
    question: Omit<Answer, 'result'>,
    using: string | null,
    ownUsing: string | null,
  ): Promise<Answer> {
    const { query, line } = question;
    // What `--using` finds answers the query as it is written, unless that names an algorithm itself.
    const kept = new KeptQuery(keeping, model, { query, using: ownUsing === null ? null : using }, line);
    const run = (options: SolveOptions, onProgress?: (result: Result) => void): Promise<Result> =>
      solving.solve({ source: text, query, options }, onProgress, model.clock);
    const resume = (await kept.start(settings.resume ?? false)) ?? undefined;
    const onProgress = (best: Result): void => {
      kept.keepSoon(best);
      listener.onProgress?.(model, { ...question, result: best });
    };
    const result =
      resume && isProved(resume) ? resume : await run({ ...solveOptionsOf(settings, using), resume }, onProgress);
    const results: Result[] = [];
    for (const { name } of settings.compare ? fittingAlgorithms(model.graph, query) : []) {
      const isOwn = name === result.algorithm && !resume;
      results.push(isOwn ? result : { ...(await run(solveOptionsOf(settings, name))), algorithm: name });
    }
    await kept.keep(result, ownUsing === null ? results : []);
    return { ...question, result, ...(results.length > 0 && { comparison: comparisonRows(results) }) };
  }
}

function withAlgorithm(model: Model, using: string | undefined): Model {
  if (using === undefined) return model;
  return { ...model, queries: model.queries.map((each) => (each.query?.kind === 'cover' ? { ...each, using } : each)) };
}

function titleOf({ text, graph }: Model, { statement, query }: FileQuery): string {
  if (statement) return text.slice(statement.start, statement.end).replace(/\s*[\r\n]\s*/g, ' ');
  return `solve cover from ${(query ? startsOf(query) : []).map((start) => printName(graph.names[start])).join(', ')}`;
}
