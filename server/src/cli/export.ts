import path from 'node:path';
import { Option, type Command } from 'commander';
import { analyse } from '../language/analyse';
import { check } from '../language/check';
import { EXPORT_FORMATS, requireFitWidth, type ExportFormatName } from '../library/export';
import type { ExportSettings } from '../library/export-format';
import { solvingOnce } from '../library/keeping';
import { SEARCH_DEFAULTS } from '../library/solving';
import type { Answer } from '../protocol/view';
import type { Job } from '../runner/runner';
import type { Result } from '../solvers/contract';
import { InputError, protectInputs, readText, UsageError, writeOutput } from './io';
import { ANSWER, keepingOf, NO_KEEP, type KeepingFlags } from './keeping';
import { positiveNumber, wholeNumber } from './options';
import { printDiagnostics } from './report';
import { TerminalSolving } from './solving';

interface Flags extends ExportSettings, KeepingFlags {
  readonly format?: ExportFormatName;
  readonly output?: string;
}

export function registerExport(program: Command): void {
  const format = new Option(
    '-f, --format <format>',
    'svg and tikz draw a figure; csv and json list the itinerary; html is a page with both; cnf is a formula for a SAT solver; the rest hold the graph',
  );
  const figure = new Option('--figure <figure>', 'what svg and tikz draw').choices(['map', 'timeline', 'snapshots']);
  const query = new Option('--query <n>', 'show the nth query (default: the first)').argParser(wholeNumber);
  const journey = new Option('--journey <n>', 'show the nth hand-written journey; with --query, compare the two');
  program
    .command('export')
    .description('write a figure, an itinerary, a page to send, or the graph in another format')
    .argument('<file>', 'a .tvg file; - is standard input')
    .addOption(format.choices(Object.keys(EXPORT_FORMATS)))
    .option('-o, --output <file>', 'where to write (default: standard output); its extension can name the format')
    .addOption(figure.default('map'))
    .addOption(query)
    .addOption(journey.argParser(wholeNumber))
    .addOption(new Option('--graph-only', 'solve nothing, and draw no journey').conflicts(['query', 'journey']))
    .option('--stations', 'in csv, a row for each station on the way')
    .option('--reach-from <vertex>', 'show whom this vertex reaches, and how soon')
    .option('--reach-to <vertex>', 'show who reaches this vertex, and leaving how late')
    .option('--after <time>', 'of a reach: set out at this step, or under a clock at this time')
    .option('--by <time>', 'of a reach: count only the journeys that arrive by then')
    .option('--at <step>', 'the step to show (default for a map: the end of the journey)', wholeNumber)
    .option('--until <step>', 'the last step that contacts, intervals and gexf hold', wholeNumber)
    .option('--width <pixels>', 'of a figure, from 200 to 20000', positiveNumber)
    .option('--time-limit <seconds>', 'for the query', positiveNumber, SEARCH_DEFAULTS.timeLimit)
    .option('--seed <n>', 'for the random choices of a search', wholeNumber, SEARCH_DEFAULTS.seed)
    .addOption(ANSWER)
    .addOption(NO_KEEP)
    .action(exportFile);
}

async function exportFile(file: string, flags: Flags): Promise<void> {
  const extension = path.extname(flags.output ?? '').toLowerCase();
  const format = flags.format
    ? EXPORT_FORMATS[flags.format]
    : Object.values(EXPORT_FORMATS).find(({ extensions }) => extensions.includes(extension));
  if (!format) throw new UsageError(`name a format with --format: ${Object.keys(EXPORT_FORMATS).join(', ')}`);
  requireFitWidth(flags);
  protectInputs([file, flags.answer ?? file], flags.output);
  const text = await readText(file);
  const model = analyse(text);
  if (!model.isSound) {
    printDiagnostics(file, text, check(model), process.stderr);
    throw new InputError(`${file} is not exported, since the errors leave the graph in doubt`);
  }
  const solve = solvingOnce(await keepingOf(flags), model, solveInTerminal);
  await writeOutput(
    flags.output,
    await format.write(model, { ...flags, file }, { solve, onSolved: warnUnlessOptimal }),
  );
  for (const omission of format.omissions?.(model.graph) ?? []) process.stderr.write(`tvg: ${omission}\n`);
}

/** Ctrl-C is caught only while it solves. */
function solveInTerminal(job: Job, onProgress?: (result: Result) => void): Promise<Result> {
  const solving = new TerminalSolving();
  return solving.solve(job, onProgress).finally(() => solving.dispose());
}

function warnUnlessOptimal({ result, verdict }: Answer): void {
  if (result?.status !== 'optimal') process.stderr.write(`tvg: ${verdict}\n`);
}
