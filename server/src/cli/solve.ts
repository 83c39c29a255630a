import { Option, type Command } from 'commander';
import type { Keeping } from '../library/keeping';
import { solveReport } from '../library/reports';
import { solveText, type SolveListener, type SolveSettings } from '../library/solve';
import { SEARCH_DEFAULTS } from '../library/solving';
import { ALGORITHMS } from '../solvers/registry';
import { forEachFile, readText, reportFailure } from './io';
import { ANSWER, keepingOf, NO_KEEP, type KeepingFlags } from './keeping';
import { countOfThreads, positiveNumber, wholeNumber } from './options';
import { failOnErrors, printDiagnostics, printJson } from './report';
import { printAnswer } from './results';
import { TerminalSolving } from './solving';

interface Flags extends SolveSettings, KeepingFlags {
  readonly json?: boolean;
  readonly verbose?: boolean;
}

export function registerSolve(program: Command): void {
  const using = new Option('--using <algorithm>', 'answer every cover query with this algorithm');
  program
    .command('solve')
    .description('answer the queries of each file; a file without one is covered from its start')
    .argument('<files...>', '.tvg files; - is standard input')
    .option('--json', 'print one line of JSON for each file')
    .option('--time-limit <seconds>', `for each query (default: ${SEARCH_DEFAULTS.timeLimit})`, positiveNumber)
    .option('--work-limit <units>', 'in place of time, so that a run repeats; a unit is about a second', positiveNumber)
    .option('--threads <n>', 'for a search (default: the cores that there are)', countOfThreads)
    .option('--memory-limit <MB>', 'for a search, with all its threads', positiveNumber, SEARCH_DEFAULTS.memoryLimit)
    .addOption(using.choices(ALGORITHMS.map(({ name }) => name)))
    .option('--compare', 'also run every other algorithm that fits, and show them side by side')
    .option('--seed <n>', 'for the random choices of a search', wholeNumber, SEARCH_DEFAULTS.seed)
    .addOption(new Option('--resume', 'go on from the kept answer').conflicts('keep'))
    .addOption(ANSWER)
    .addOption(NO_KEEP)
    .option('--verbose', 'print each better journey and bound to standard error, with the method that gave it')
    .action(async (files: string[], flags: Flags) => {
      const keeping = await keepingOf(flags);
      const solving = new TerminalSolving(flags.verbose);
      await forEachFile(files, (file) => solveFile(file, flags, solving, keeping));
      solving.dispose();
    });
}

async function solveFile(file: string, flags: Flags, solving: TerminalSolving, keeping: Keeping): Promise<void> {
  const listener = { ...(!flags.json && printer(file)), onFailure: reportFailure };
  const { model, diagnostics, answers } = await solveText(await readText(file), flags, solving, keeping, listener);
  failOnErrors(diagnostics);
  if (flags.json) printJson(solveReport(file, model, diagnostics, answers));
  else if (!model.isSound) process.stdout.write(`${file}: not solved, since the errors leave the graph in doubt\n`);
}

function printer(file: string): SolveListener {
  return {
    onChecked: ({ text }, diagnostics) => printDiagnostics(file, text, diagnostics),
    onAnswer(model, answer, failedExpectation): void {
      printAnswer(file, model, answer);
      if (failedExpectation) printDiagnostics(file, model.text, [failedExpectation]);
    },
  };
}
