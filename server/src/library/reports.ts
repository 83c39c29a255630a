/** The objects that `--json` prints and the library returns. They hold nothing that JSON would change. */
import { namedJourney, type NamedJourney } from '../answers/named-journey';
import type { Query } from '../graph/query';
import type { Diagnostic, DiagnosticCode, Severity } from '../language/diagnostic';
import type { Model } from '../language/model';
import { noteOnClock } from '../language/notes';
import { LineIndex } from '../language/positions';
import { summarise, type Summary } from '../language/summary';
import type { ComparisonRow } from '../solvers/compare';
import type { Result, Status } from '../solvers/contract';

/** Lines and columns count from 1, and columns count UTF-16 units. */
export interface LocatedDiagnostic {
  readonly code: DiagnosticCode;
  readonly severity: Severity;
  readonly message: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface FileReport {
  /** The name that was given for the text, or `-`. */
  readonly file: string;
  readonly diagnostics: LocatedDiagnostic[];
}

export interface CheckReport extends FileReport {
  readonly summary: Summary;
}

export interface SolveReport extends CheckReport {
  /** In the order of the file. A query that an error keeps from running has none. */
  readonly results: QueryResult[];
  /** Only from the library: what the command would say of kept answers on standard error. */
  readonly messages?: readonly string[];
}

export interface ExportReport extends FileReport {
  /** Null if errors leave the graph in doubt. */
  readonly output: string | null;
  /** What the format cannot hold of the graph, in sentences. */
  readonly omissions: readonly string[];
  /** As in `SolveReport`. */
  readonly messages?: readonly string[];
}

export interface QueryResult {
  /** Of the query; null for the cover that a file without a query stands for. */
  readonly line: number | null;
  readonly query: Query['kind'];
  /** `optimal` and `infeasible` are proved. */
  readonly status: Status;
  /** Null without a journey. */
  readonly value: number | null;
  /** Proved; null when the status is `infeasible`. */
  readonly lowerBound: number | null;
  readonly algorithm: string;
  /** Why this algorithm ran. */
  readonly reason: string;
  /** A guarantee, or the cause of there being no journey or no proof. */
  readonly note: string | null;
  readonly elapsedMs: number;
  /** The methods that gave the journeys and the bound, where the algorithm has several. */
  readonly foundBy?: string;
  readonly provedBy?: string;
  /** What the run did, in the unit of `workLimit`. */
  readonly work?: number;
  /** One for each agent; empty without an answer. */
  readonly journeys: NamedJourney[];
  /** Only for a cover, with `compare`. */
  readonly comparison?: readonly ComparisonRow[];
}

/** A query of a file and what was found for it. */
export interface Answer {
  /** From 1; null for the cover that a file without a query stands for. */
  readonly line: number | null;
  /** The query as it is written. */
  readonly title: string;
  readonly query: Query;
  readonly result: Result;
  readonly comparison?: readonly ComparisonRow[];
}

export function fileReport(file: string, text: string, diagnostics: readonly Diagnostic[]): FileReport {
  const index = new LineIndex(diagnostics.length > 0 ? text : '');
  const located = diagnostics.map(({ code, severity, message, span }) => {
    const start = index.positionOf(span.start);
    const end = index.positionOf(span.end);
    return {
      code,
      severity,
      message,
      line: start.line + 1,
      column: start.column + 1,
      endLine: end.line + 1,
      endColumn: end.column + 1,
    };
  });
  return { file, diagnostics: located };
}

export function checkReport(file: string, model: Model, diagnostics: readonly Diagnostic[]): CheckReport {
  return { ...fileReport(file, model.text, diagnostics), summary: summarise(model.graph) };
}

export function solveReport(
  file: string,
  model: Model,
  diagnostics: readonly Diagnostic[],
  answers: readonly Answer[],
): SolveReport {
  return { ...checkReport(file, model, diagnostics), results: answers.map((answer) => queryResult(model, answer)) };
}

export function queryResult({ graph, clock }: Model, { line, query, result, comparison }: Answer): QueryResult {
  const { status, value, lowerBound, algorithm, reason, note, elapsedMs, foundBy, provedBy, work } = result;
  return {
    line,
    query: query.kind,
    status,
    value,
    lowerBound,
    algorithm,
    reason,
    note: note && noteOnClock(note, clock),
    elapsedMs,
    ...(foundBy && { foundBy }),
    ...(provedBy && { provedBy }),
    ...(work !== undefined && { work }),
    journeys: result.journeys.map((journey) => namedJourney(graph, journey)),
    ...(comparison && { comparison }),
  };
}
