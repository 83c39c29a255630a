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
  const lines = text.trim().split(/\s*\n/);
  const parts = lines.every((line) => /^\s*\{.*\}$/s.test(line)) ? lines : [text];
  return parts.flatMap((json) => answersIn(name, parse(name, json)));
}

function parse(name: string, json: string): unknown {
  try {
    return JSON.parse(json);
  } catch (error) {
    throw new UsageError(`${name} is not JSON: ${(error as Error).message.replace(/\s+/g, ' ')}`);
  }
}

/** Of a report, or a list of them. */
export function answersIn(name: string, reports: unknown): ReportedAnswer[] {
  return [reports].flat().flatMap((report) => {
    const results = (report as { results?: unknown } | null | undefined)?.results;
    if (!Array.isArray(results)) throw new UsageError(`${name} is not a report of tvg solve --json: it has no results`);
    const faulty = results.findIndex((result) => !areNamedJourneys(result?.journeys));
    if (faulty >= 0)
      throw new UsageError(
        `in ${name}, result ${faulty + 1} needs journeys whose names are text and whose times are numbers`,
      );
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
