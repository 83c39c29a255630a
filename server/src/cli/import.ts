import { dirname, relative, sep } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { ImportCallError, ImportError } from '../formats/import/errors';
import { flagOf, FLAG_GROUPS, FLAGS, type Flag } from '../formats/import/flags';
import type { ImportOptions, OptionName } from '../formats/import/options';
import { printOrigin } from '../formats/import/origin';
import { printReport } from '../formats/import/report';
import type { ImportOutcome } from '../protocol/import';
import { openInputs } from './import-input';
import { askUntilRead, printChoice } from './import-prompt';
import { failWith, protectInputs, UsageError, writeOutput } from './io';
import { expandWildcards } from './wildcards';

interface Flags extends ImportOptions {
  readonly output?: string;
  readonly json?: boolean;
  readonly describe?: boolean;
  readonly undirected?: boolean;
  readonly monthFirst?: boolean;
  readonly closed?: boolean;
}

export function registerImport(program: Command): void {
  const command = program
    .command('import')
    .description('turn a table, a graph file, a contact plan or a timetable into .tvg')
    .argument('<file...>', 'files, gzipped or not, a folder or a zip, read as one graph; - is standard input')
    .option('-o, --output <file>', 'write here, and not to standard output')
    .option('--json', 'write the report, on standard error, as JSON')
    .addOption(
      new Option('--describe', "list a feed's days, modes and routes, and import nothing").conflicts('output'),
    );
  for (const [group, flags] of Object.entries(FLAG_GROUPS)) {
    command.optionsGroup(`${group}:`);
    for (const name of Object.keys(flags) as OptionName[])
      for (const option of optionsFor(name)) command.addOption(option);
  }
  command.action((files: string[], flags: Flags) =>
    runImport(files, flags).catch((error) => fail(files, flags, error)),
  );
}

function optionsFor(name: OptionName): Option[] {
  const { help, value, opposite }: Flag = FLAGS[name];
  const option = new Option(flagOf(name) + (value ? ` <${value.label}>` : ''), help);
  if (value?.choices) option.choices(value.choices);
  else if (value) {
    option.argParser((text, earlier: unknown) => {
      const parsed = value.parse(text);
      if (parsed === null) throw new InvalidArgumentError(`It must be ${value.wants}.`);
      return Array.isArray(earlier) ? earlier.concat(parsed) : parsed;
    });
  }
  if (name === 'trips') option.conflicts(['halfOpen', 'closed']);
  if (!opposite) return [option];
  const other = new Option(opposite.flag, opposite.help);
  return [option, other.negate ? other : other.conflicts(name)];
}

async function runImport(patterns: readonly string[], flags: Flags): Promise<void> {
  const files = patterns.flatMap(expandWildcards);
  protectInputs(files, flags.output);
  const input = await openInputs(files);
  // Loaded late, so that other commands do not start the libraries for dates, XML and zip.
  if (flags.describe) {
    const { describeFeed } = await import('../formats/import/gtfs/describe');
    const { feed, text } = describeFeed(input, flags);
    return writeOutput(undefined, flags.json ? `${JSON.stringify(feed)}\n` : text);
  }
  const { importData } = await import('../formats/import/import');
  const given = {
    ...flags,
    directed: flags.undirected ? false : flags.directed,
    halfOpen: flags.closed ? false : flags.halfOpen,
    dayFirst: flags.monthFirst ? false : flags.dayFirst,
  };
  const isAttended = process.stdin.isTTY && process.stderr.isTTY && !flags.json && !files.includes('-');
  const attempt = (options: ImportOptions): ReturnType<typeof importData> => importData(input, options);
  const { text, report } = await (isAttended
    ? askUntilRead(attempt, given, process.stdin, process.stderr)
    : attempt(given));
  await writeOutput(flags.output, originOf(files, flags.output, report.flags) + text);
  process.stderr.write(flags.json ? jsonLine({ report, text: printReport(report) }) : printReport(report));
}

/** Only a file can say where its source lies. */
function originOf(files: readonly string[], output: string | undefined, flags: readonly string[]): string {
  if (output === undefined || output === '-' || files.includes('-')) return '';
  const sources = files.map((file) => relative(dirname(output), file).replaceAll(sep, '/') || '.');
  return printOrigin({ sources, flags });
}

function fail([file, ...others]: readonly string[], flags: Flags, error: unknown): void {
  const message = error instanceof Error ? error.message : String(error);
  const choices = error instanceof ImportCallError ? error.choices : [];
  const place = error instanceof ImportError && file !== '-' && others.length === 0 ? `${file}: ` : '';
  const lines = [`tvg: ${place}${message}`, ...choices.map(printChoice)];
  process.stderr.write(flags.json ? jsonLine({ error: { message, choices } }) : `${lines.join('\n')}\n`);
  const isUnreadable = error instanceof UsageError || (error instanceof Error && 'syscall' in error);
  failWith(error instanceof ImportCallError || isUnreadable ? 2 : 1);
}

function jsonLine(outcome: ImportOutcome): string {
  return `${JSON.stringify(outcome)}\n`;
}
