import { expect } from 'vitest';
import { ImportCallError, ImportError } from '../../../server/src/formats/import/errors';
import { optionsOf as optionsOfFlags } from '../../../server/src/formats/import/flags';
import { printDraft, type Imported } from '../../../server/src/formats/import/draft';
import { importData, readInput, type ImportInput } from '../../../server/src/formats/import/import';
import { Reporter } from '../../../server/src/formats/import/report';
import { folderOf, sourceOf } from '../../../server/src/formats/import/sources';
import { parseChangeTime, parseStepLength, type ImportOptions } from '../../../server/src/formats/import/options';
import { analyse } from '../../../server/src/language/analyse';
import { solve } from '../../../server/src/solvers/solve';

export type Options = Omit<ImportOptions, 'step' | 'change'> & { step?: string; change?: string };
type Input = string | ImportInput;

const bytesOf = <T>(input: string | T) => (typeof input === 'string' ? Buffer.from(input) : input);
const optionsOf = ({ step, change, ...options }: Options) => ({
  ...options,
  change: change ? parseChangeTime(change)! : undefined,
  step: step ? parseStepLength(step)! : undefined,
});

export const folder = (files: Record<string, string | Uint8Array>) =>
  folderOf(new Map(Object.entries(files).map(([name, content]) => [name, sourceOf(bytesOf(content))])));

/** Imports, and holds the result to the language's own reading of it. */
export function imported(input: Input, options: Options = {}) {
  const reporter = new Reporter();
  const draft = readInput(bytesOf(input), optionsOf(options), reporter);
  if (draft instanceof Promise) throw new Error('This format loads a library: use importedLater.');
  return checked(printDraft(draft, optionsOf(options), reporter));
}

export const importedLater = async (input: Input, options: Options = {}) =>
  checked(await importData(bytesOf(input), optionsOf(options)));

function checked(result: Imported) {
  const model = analyse(result.text);
  expect(model.findings.map((finding) => finding.explain().message)).toEqual([]);
  expect([model.graph.names.length, model.graph.edges.length]).toEqual([result.report.vertices, result.report.edges]);
  const skipped = Object.fromEntries(result.report.skipped.map(({ reason, count }) => [reason, count]));
  return { ...result, model, skipped, notes: result.report.notes.join('\n') };
}

/** The edge statements, with ` | ` between. */
export const edges = (input: Input, options: Options = {}) => edgesOf(imported(input, options).text);

export function edgesOf(text: string) {
  const lines = text.replaceAll(',\n  ', ', ').split('\n');
  return lines.filter((line) => / -[->] /.test(line)).join(' | ');
}

export const clockLine = (input: Input, options: Options = {}) => /^clock .*/m.exec(imported(input, options).text)?.[0];

/** The error of a call that needs a flag. */
export function question(input: Input, options: Options = {}) {
  try {
    return expect.unreachable(`It was read as: ${edges(input, options)}`);
  } catch (error) {
    if (error instanceof ImportCallError) return error;
    throw error;
  }
}

/** The options that the first choice of each question leads to. */
export function firstChoices(input: Input, options: Options = {}): Options {
  try {
    imported(input, options);
    return options;
  } catch (error) {
    if (!(error instanceof ImportCallError) || error.choices.length === 0) throw error;
    return firstChoices(input, { ...options, ...optionsOfFlags(error.choices[0].flags) } as Options);
  }
}

export const likeliest = (input: Input, options: Options = {}) => imported(input, firstChoices(input, options));
export const likeliestEdges = (input: Input, options: Options = {}) => edgesOf(likeliest(input, options).text);

/** The same as `edges` for a timetable, whose edges are those of its runs. */
export function legs(input: Input, options: Options = {}) {
  const { names, edges } = imported(input, options).model.graph;
  const starts = (ranges: ArrayLike<number>) =>
    Array.from(ranges)
      .filter((_, at) => at % 2 === 0)
      .join(', ');
  return edges
    .flatMap(({ from, to, services }) =>
      services.map(
        ({ schedule, latency }) => `${names[from]} -> ${names[to]} at ${starts(schedule.ranges)} latency ${latency}`,
      ),
    )
    .sort()
    .join(' | ');
}

/** Null if it is proved that there is no journey. */
export async function provedValue(text: string, query: string) {
  const { graph, queries } = analyse(`${text}\nsolve ${query}\n`);
  const { status, value } = await solve(graph, queries.at(-1)!.query!);
  expect(status).toBe(value === null ? 'infeasible' : 'optimal');
  return value;
}

/** Each import that some answers to the questions lead to, the first choices first. */
export async function* reachable(
  input: Input,
  flags: readonly string[] = [],
  isFirst = true,
): AsyncGenerator<Imported & { isFirst: boolean }> {
  try {
    yield { ...(await importData(bytesOf(input), optionsOfFlags(flags))), isFirst };
  } catch (error) {
    if (!(error instanceof ImportError)) throw error;
    for (const [place, choice] of (error instanceof ImportCallError ? error.choices : []).entries())
      yield* reachable(input, [...flags, ...choice.flags], isFirst && place === 0);
  }
}
