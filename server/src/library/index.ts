/**
 * The package's interface for programs. Each function gives what its command prints. Faults in a text are diagnostics;
 * only a wrong call throws.
 */
import { answersFolder } from '../disk/user-store';
import { generate as generateText } from '../formats/generate/catalogue';
import { GenerateError } from '../formats/generate/parameters';
import { analyse } from '../language/analyse';
import { check as checkModel } from '../language/check';
import type { TypedWindow } from '../service/time-window';
import { ALGORITHMS } from '../solvers/registry';
import { checkFiles, checkOptions, flagNameOf, oneOf, RULES, SEARCH_RULES, textOf, type Text } from './arguments';
import { callOwnThread, callSharedThread } from './caller';
import type { KeepingRequest } from './calls';
import { answersIn } from './earlier-report';
import { UsageError } from './errors';
import type { ExportFormatName } from './export';
import type { ExportSettings } from './export-format';
import { formatText } from './format';
import type { ImportData, ImportResult } from './import';
import { IMPORT_RULES, type ImportSettings } from './import-options';
import type { MeasureReport } from './measure';
import { checkReport, type CheckReport, type ExportReport, type QueryResult, type SolveReport } from './reports';
import type { SolveSettings } from './solve';

export type { Summary } from '../language/summary';
export type { ComparisonRow } from '../solvers/compare';
export type { Status } from '../solvers/contract';
export type { VertexMeasures } from '../solvers/measures/measures';
export { InputError, UsageError } from './errors';
export type { NamedJourney, NamedStep, NamedTask } from '../answers/named-journey';
export type { LocatedDiagnostic } from './reports';
export type { ImportReport } from '../protocol/import';
export type { CheckReport, ExportReport, ImportData, ImportResult, MeasureReport, QueryResult, SolveReport, Text };

export interface FileOptions {
  /** The report's `file`; `-` by default. Nothing is read from it. */
  readonly file?: string;
}

export interface KeepingOptions {
  /** Uses the store of answers that the editor and the command share, or one in this folder. By default, none. */
  readonly keep?: boolean | string;
  /** What `solve` gave before, on any machine. Its journeys are replayed, and its bounds are not believed. */
  readonly answer?: SolveReport | readonly SolveReport[];
}

export interface SolveOptions extends FileOptions, KeepingOptions, SolveSettings {
  /** An abort resolves the call with the best so far. */
  readonly signal?: AbortSignal;
  /** Gets the best so far of the query that runs, at most about ten times a second. */
  readonly onProgress?: (bestSoFar: QueryResult) => void;
}

export interface MeasureOptions extends FileOptions, TypedWindow {
  /** An abort rejects the call with the signal's reason, since there is no best so far. */
  readonly signal?: AbortSignal;
  /** Gets the share of the work that is done, from 0 to 1, at most about ten times a second. */
  readonly onProgress?: (share: number) => void;
}

export interface ExportOptions extends FileOptions, KeepingOptions, ExportSettings {
  readonly format: ExportFormatName;
  /** An abort ends the solving, and the best journey so far is exported. */
  readonly signal?: AbortSignal;
}

export interface ImportOptions extends ImportSettings {
  /** An abort rejects the call with the signal's reason, since half a graph is of no use. */
  readonly signal?: AbortSignal;
}

/** The flags of `tvg generate KIND`, in camel case and without their dashes. */
export type GenerateOptions = Readonly<Record<string, string | number | undefined>>;

/** The faults of a text, and the size, topology and class of its graph, as `tvg check --json` prints them. */
export function check(text: Text, options: FileOptions = {}): CheckReport {
  checkOptions<FileOptions>(options, { file: RULES.text });
  const model = analyse(textOf(text));
  return checkReport(options.file ?? '-', model, checkModel(model));
}

/** Checks a text and answers its queries in other threads, as `tvg solve --json` does. */
export async function solve(text: Text, options: SolveOptions = {}): Promise<SolveReport> {
  checkOptions<SolveOptions>(options, {
    ...SEARCH_RULES,
    using: oneOf(ALGORITHMS.map(({ name }) => name)),
    compare: RULES.boolean,
    resume: RULES.boolean,
    onProgress: RULES.function,
  });
  const { file = '-', signal, onProgress, keep, answer, ...settings } = options;
  if (settings.resume && !keep) throw new UsageError('resume needs keep. To go on from a result, pass it as answer.');
  const request = { file, text: textOf(text), settings, ...keepingRequest({ keep, answer }) };
  return callSharedThread('solve', request, signal, onProgress);
}

/** Who reaches whom and how soon, for all pairs, as `tvg measure --json` prints it. It runs in another thread. */
export async function measure(text: Text, options: MeasureOptions = {}): Promise<MeasureReport> {
  checkOptions<MeasureOptions>(options, {
    file: RULES.text,
    after: RULES.time,
    by: RULES.time,
    signal: RULES.signal,
    onProgress: RULES.function,
  });
  const { file = '-', signal, onProgress, ...settings } = options;
  return callOwnThread('measure', { file, text: textOf(text), settings }, signal, onProgress);
}

/** The text as `tvg fmt` lays it out. Lines with errors stay as they are. */
export function format(text: Text): string {
  return formatText('the text', typeof text === 'string' ? text : textOf(text));
}

/** A table, a graph file or a feed as the text of a .tvg file, with the report of `tvg import --json`. */
export async function importGraph(data: ImportData, options: ImportOptions = {}): Promise<ImportResult> {
  checkOptions<ImportOptions>(options, { ...IMPORT_RULES, signal: RULES.signal });
  checkFiles(data);
  const { signal, ...settings } = options;
  return callOwnThread('import', { data, settings }, signal);
}

/** A figure, an itinerary, or the graph in another format, as `tvg export` writes it. */
export async function exportGraph(text: Text, options: ExportOptions): Promise<ExportReport> {
  checkOptions<ExportOptions>(options, {
    ...SEARCH_RULES,
    format: RULES.text,
    figure: oneOf(['map', 'timeline', 'snapshots']),
    query: RULES.whole,
    journey: RULES.whole,
    graphOnly: RULES.boolean,
    stations: RULES.boolean,
    reachFrom: RULES.text,
    reachTo: RULES.text,
    after: RULES.time,
    by: RULES.time,
    at: RULES.whole,
    until: RULES.whole,
    width: RULES.positive,
  });
  const { file = '-', signal, keep, answer, ...settings } = options;
  return callSharedThread(
    'export',
    { file, text: textOf(text), settings, ...keepingRequest({ keep, answer }) },
    signal,
  );
}

function keepingRequest({ keep, answer }: KeepingOptions): KeepingRequest {
  return {
    folder: keep ? answersFolder(keep === true ? undefined : keep) : null,
    reported: answer === undefined ? null : answersIn('answer', answer),
  };
}

/** The text of a seeded random graph, or of one of the paper's reductions, as `tvg generate` writes it. */
export function generate(kind: string, options: GenerateOptions = {}): string {
  const given = Object.entries(options).map(([name, value]) => [flagNameOf(name), value?.toString()]);
  try {
    return generateText(kind, Object.fromEntries(given));
  } catch (error) {
    throw error instanceof GenerateError ? new UsageError(error.message) : error;
  }
}
