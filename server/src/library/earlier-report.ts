/** Reads back the journeys in what `solve --json` printed. Its bounds are another machine's word, and count for nothing. */
import { bestAmong, resultOf, type Source } from '../answers/best';
import { findJourney } from '../answers/find-journey';
import { areNamedJourneys, type NamedJourney } from '../answers/named-journey';
import type { Question } from '../answers/question';
import { ReplayError } from '../graph/replay';
import type { Result } from '../solvers/contract';
import { UsageError } from './errors';
import type { QueryResult } from './reports';

export interface ReportedAnswer extends Pick<QueryResult, 'line' | 'query'> {
  readonly journeys: readonly NamedJourney[];
}

const REPORTED: Source = { algorithm: 'report', reason: 'It was read from a report.', note: null, elapsedMs: 0 };

/** The text has one report, laid out in any way, or one on each line. */
export function parseReports(name: string, text: string): ReportedAnswer[] {
  const parsed = (json: string): unknown => {
    try {
      return JSON.parse(json);
    } catch {
      return undefined;
    }
  };
  return answersIn(name, parsed(text) ?? text.trim().split(/\s*\n/).map(parsed));
}

/** Of a report, or a list of them. */
export function answersIn(name: string, reports: unknown): ReportedAnswer[] {
  return [reports].flat().flatMap((report) => {
    const results = (report as { results?: unknown } | null | undefined)?.results;
    if (!Array.isArray(results) || !results.every((result) => areNamedJourneys(result?.journeys)))
      throw new UsageError(`${name} is not a report of tvg solve --json`);
    return (results as ReportedAnswer[]).filter(({ journeys }) => journeys.length > 0);
  });
}

/** The best that answer the question, or else why none does. Lines may have moved, so `line` only settles ties. */
export function reportedResult(
  question: Question,
  line: number | null,
  answers: readonly ReportedAnswer[],
): Result | string {
  const ofKind = answers.filter(({ query }) => query === question.query.kind);
  const faults: string[] = [];
  const results = ofKind
    .toSorted((a, b) => Number(b.line === line) - Number(a.line === line))
    .map(({ journeys }) => {
      try {
        return resultOf(
          question,
          journeys.map((journey) => findJourney(question.graph, journey)),
          REPORTED,
        );
      } catch (error) {
        if (!(error instanceof ReplayError)) throw error;
        faults.push(error.message);
        return null;
      }
    });
  return bestAmong(question, results) ?? faults.at(0) ?? `it has no journey for a ${question.query.kind} query`;
}
