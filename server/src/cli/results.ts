import { valueIsArrival } from '../graph/query';
import { numeral } from '../graph/wording';
import type { Model } from '../language/model';
import { noteOnClock } from '../language/notes';
import type { Answer } from '../library/reports';
import { creditsOf } from '../service/results/labels';
import type { ComparisonRow } from '../solvers/compare';
import { SEARCH } from '../solvers/contract';
import { describeAmount, describeResult } from '../solvers/describe';
import { itineraries } from './itinerary';
import { harmless, styled, table } from './terminal';

export function printAnswer(file: string, model: Model, answer: Answer): void {
  const { line, title, query, result, comparison } = answer;
  const isProof = result.status === 'optimal' || result.status === 'infeasible';
  const credits = result.algorithm === SEARCH.name ? creditsOf(result) : null;
  const lines = [
    styled(isProof ? 'green' : 'yellow', describeResult(query, result, model.clock)) + boundOf(model, answer),
    ...(result.note ? [harmless(noteOnClock(result.note, model.clock))] : []),
    styled('dim', `${result.algorithm}, ${result.elapsedMs} ms. ${harmless(credits ?? result.reason)}`),
    ...(comparison ? ['', ...comparisonTable(comparison)] : itineraries(model, query, result.journeys)),
  ];
  const heading = styled('bold', `${file}${line === null ? '' : `:${line}`}: ${harmless(title)}`);
  process.stdout.write(`${heading}\n${lines.map((text) => text && `  ${text}`).join('\n')}\n\n`);
}

function boundOf({ clock }: Model, { query, result: { status, lowerBound } }: Answer): string {
  if (status !== 'feasible' || lowerBound === null || query.kind === 'latest') return '';
  const bound = clock ? describeAmount(query, lowerBound, clock) : numeral(lowerBound);
  return ` (the optimum is ${clock && valueIsArrival(query) ? 'not before' : 'at least'} ${bound})`;
}

function comparisonTable(rows: readonly ComparisonRow[]): string[] {
  return table(
    ['algorithm', 'value', 'ratio', 'status', 'ms', 'note'],
    rows.map(({ algorithm, value, ratio, status, elapsedMs, note }) => [
      algorithm,
      value ?? '-',
      ratio?.toFixed(2) ?? '-',
      status,
      elapsedMs,
      note ?? '',
    ]),
  );
}
