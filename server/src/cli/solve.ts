import { Option, type Command } from 'commander';
import { startsOf, type Query } from '../graph/query';
import { printName } from '../graph/wording';
import { analyse } from '../language/analyse';
import { check } from '../language/check';
import { checkExpectation } from '../language/checks/expectation';
import { diagnosticOf, finding } from '../language/diagnostic';
import type { FileQuery, Model } from '../language/model';
import { LineIndex } from '../language/positions';
import { comparisonRows, fittingAlgorithms } from '../solvers/compare';
import { DEFAULT_MEMORY_BYTES, DEFAULT_TIME_LIMIT_MS, type Result, type SolveOptions } from '../solvers/contract';
import { ALGORITHMS, whyNotApplicable } from '../solvers/registry';
import { forEachFile, readText, reportFailure } from './io';
import { positiveNumber, wholeNumber } from './options';
import { failOnErrors, printDiagnostics, printJson } from './report';
import { answerAsJson, printAnswer, type Answer } from './results';
import { TerminalSolving } from './solving';

interface Flags {
  readonly json?: boolean;
  readonly compare?: boolean;
  readonly using?: string;
  readonly timeLimit: number;
  readonly memoryLimit: number;
  readonly seed: number;
}

export function registerSolve(program: Command): void {
  const using = new Option('--using <algorithm>', 'answer every cover query with this algorithm');
  program
    .command('solve')
    .description('answer the queries of each file; a file without one is covered from its start')
    .argument('<files...>', '.tvg files; - is standard input')
    .option('--json', 'print one line of JSON for each file')
    .option('--time-limit <seconds>', 'for each query', positiveNumber, DEFAULT_TIME_LIMIT_MS / 1000)
    .option('--memory-limit <MB>', 'for the tables of a search', positiveNumber, DEFAULT_MEMORY_BYTES / 2 ** 20)
    .addOption(using.choices(ALGORITHMS.map(({ name }) => name)))
    .option('--compare', 'also run every other algorithm that fits, and show them side by side')
    .option('--seed <n>', 'for the random choices of a search', wholeNumber, 1)
    .action(async (files: string[], flags: Flags) => {
      const solving = new TerminalSolving();
      await forEachFile(files, (file) => solveFile(file, flags, solving));
      solving.dispose();
    });
}

async function solveFile(file: string, flags: Flags, solving: TerminalSolving): Promise<void> {
  const text = await readText(file);
  solving.prepare(text);
  const model = withAlgorithm(analyse(text), flags.using);
  const diagnostics = check(model);
  if (model.isSound && model.graph.names.length === 0 && diagnostics.length === 0) {
    diagnostics.push(
      diagnosticOf(finding('bad-value', { start: 0, end: 0 }, 'There is nothing to solve: the file has no vertices.')),
    );
  }
  if (!flags.json) printDiagnostics(file, text, diagnostics);

  const lines = new LineIndex(text);
  const answers: Answer[] = [];
  for (const fileQuery of model.queries) {
    const { query, using, statement } = fileQuery;
    if (!query || (query.kind === 'cover' && using !== null && whyNotApplicable(model.graph, query, using))) continue;
    const solved = await solveQuery(model, query, using ?? undefined, flags, solving).catch(reportFailure);
    if (!solved) continue;
    const answer = {
      line: statement && lines.positionOf(statement.start).line + 1,
      title: titleOf(model, fileQuery),
      query,
      ...solved,
    };
    const failure = checkExpectation(fileQuery, answer.result);
    answers.push(answer);
    if (failure) diagnostics.push(failure);
    if (flags.json) continue;
    printAnswer(file, model, answer);
    if (failure) printDiagnostics(file, text, [failure]);
  }
  failOnErrors(diagnostics);
  if (flags.json)
    printJson(
      file,
      model,
      diagnostics,
      answers.map((answer) => answerAsJson(model, answer)),
    );
  else if (!model.isSound) process.stdout.write(`${file}: not solved, since the errors leave the graph in doubt\n`);
}

async function solveQuery(
  model: Model,
  query: Query,
  using: string | undefined,
  flags: Flags,
  solving: TerminalSolving,
): Promise<Pick<Answer, 'result' | 'comparison'>> {
  const options: SolveOptions = {
    timeLimitMs: flags.timeLimit * 1000,
    memoryBytes: flags.memoryLimit * 2 ** 20,
    seed: flags.seed,
  };
  const result = await solving.solve(model.text, query, { ...options, using });
  if (!flags.compare || query.kind !== 'cover') return { result };
  const results: Result[] = [];
  for (const { name } of fittingAlgorithms(model.graph, query)) {
    results.push(
      name === result.algorithm
        ? result
        : { ...(await solving.solve(model.text, query, { ...options, using: name })), algorithm: name },
    );
  }
  return { result, comparison: comparisonRows(results) };
}

function withAlgorithm(model: Model, using: string | undefined): Model {
  if (using === undefined) return model;
  return { ...model, queries: model.queries.map((each) => (each.query?.kind === 'cover' ? { ...each, using } : each)) };
}

function titleOf({ text, graph }: Model, { statement, query }: FileQuery): string {
  if (statement) return text.slice(statement.start, statement.end).replace(/\s*[\r\n]\s*/g, ' ');
  return `solve cover from ${(query ? startsOf(query) : []).map((start) => printName(graph.names[start])).join(', ')}`;
}
