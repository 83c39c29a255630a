/** The library's long work, which runs in its thread. To add a call, add it to `CALLS`. */
import { openStore } from '../disk/user-store';
import { analyse } from '../language/analyse';
import { check } from '../language/check';
import { summarise } from '../language/summary';
import type { TypedWindow } from '../service/time-window';
import type { ReportedAnswer } from './earlier-report';
import { UsageError } from './errors';
import { EXPORT_FORMATS, requireFitWidth, type ExportFormatName } from './export';
import type { ExportSettings } from './export-format';
import { importRequested } from './import';
import { solvingOnce, type Keeping } from './keeping';
import { measureText, type MeasureReport } from './measure';
import { fileReport, queryResult, solveReport, type ExportReport, type QueryResult, type SolveReport } from './reports';
import { solveText, type SolveSettings } from './solve';
import type { Solving } from './solving';

export interface CallContext {
  /** It stops when the call is aborted. */
  readonly solving: Solving;
  /** Takes the best so far, or the share of the work that is done. Undefined if the caller does not listen. */
  readonly onProgress?: (progress: QueryResult | number) => void;
}

interface TextRequest<Settings> {
  readonly file: string;
  readonly text: string;
  readonly settings: Settings;
}

export interface KeepingRequest {
  /** The store's folder; null for no store. */
  readonly folder: string | null;
  readonly reported: readonly ReportedAnswer[] | null;
}

export const CALLS = { solve, measure, export: exportText, import: importRequested };

async function solve(
  { file, text, settings, ...earlier }: TextRequest<SolveSettings> & KeepingRequest,
  { solving, onProgress }: CallContext,
): Promise<SolveReport> {
  const { keeping, told } = keepingOf(earlier);
  const { model, diagnostics, answers } = await solveText(text, settings, solving, keeping, {
    // The report's summary is memoised. Made now, while the solver's thread reads the text, it cannot hold up an abort.
    onChecked: ({ graph }) => void summarise(graph),
    onProgress: (solved, bestSoFar) => onProgress?.(queryResult(solved, bestSoFar)),
  });
  return { ...solveReport(file, model, diagnostics, answers), ...told() };
}

function measure({ file, text, settings }: TextRequest<TypedWindow>, { onProgress }: CallContext): MeasureReport {
  return measureText(file, text, settings, onProgress).report;
}

async function exportText(
  {
    file,
    text,
    settings,
    ...earlier
  }: TextRequest<ExportSettings & { readonly format: ExportFormatName }> & KeepingRequest,
  { solving }: CallContext,
): Promise<ExportReport> {
  if (!Object.hasOwn(EXPORT_FORMATS, settings.format))
    throw new UsageError(`format must be one of ${Object.keys(EXPORT_FORMATS).join(', ')}.`);
  requireFitWidth(settings);
  const model = analyse(text);
  const report = fileReport(file, text, check(model));
  if (!model.isSound) return { ...report, output: null, omissions: [] };
  const format = EXPORT_FORMATS[settings.format];
  const { keeping, told } = keepingOf(earlier);
  const output = await format.write(
    model,
    { ...settings, file },
    { solve: solvingOnce(keeping, model, solving.solve) },
  );
  return { ...report, output, omissions: format.omissions?.(model.graph) ?? [], ...told() };
}

function keepingOf({ folder, reported }: KeepingRequest): { keeping: Keeping; told(): { messages?: string[] } } {
  const messages: string[] = [];
  const tell = (message: string): void => void messages.push(message);
  return {
    keeping: { store: folder === null ? null : openStore(tell, folder), reported, tell },
    told: () => (messages.length > 0 ? { messages } : {}),
  };
}
