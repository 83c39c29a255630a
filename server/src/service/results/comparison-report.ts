import { numeral } from '../../graph/wording';
import { comparisonRows, type ComparisonRow } from '../../solvers/compare';
import type { Result } from '../../solvers/contract';
import type { Comparison } from './knowledge';

export const COMPARISON_COLUMNS = ['Algorithm', 'Value', 'Ratio', 'Time', 'Status'];
export const IS_NUMERIC_COLUMN = [false, true, true, true, false];

const STATUS_WORDS = {
  optimal: 'optimal',
  feasible: 'not proved',
  infeasible: 'no journey (proved)',
  unknown: 'none found',
};

/** The best that the query had before counts in the ratios, so that 1.00 is never worse than what its lens shows. */
export function comparisonOf(
  earlier: Result | null,
  results: readonly Result[],
  failures: Comparison['failures'],
  total: number,
): Comparison {
  const own = earlier && earlier.value !== null ? [{ ...earlier, algorithm: 'best before', note: null }] : [];
  const rows = comparisonRows([...results, ...own]);
  return { rows: rows.slice(0, results.length), earlier: rows.at(results.length) ?? null, failures, total };
}

/** A line for each algorithm, the best first. */
export function comparisonCells({ rows, earlier, failures }: Comparison): string[][] {
  const rank = ({ value }: ComparisonRow): number => value ?? Number.MAX_VALUE;
  const isOpen = ({ status }: ComparisonRow): number => Number(status === 'feasible' || status === 'unknown');
  return [
    ...[...rows, ...(earlier ? [earlier] : [])]
      .toSorted((a, b) => rank(a) - rank(b) || isOpen(a) - isOpen(b) || a.elapsedMs - b.elapsedMs)
      .map(({ algorithm, value, ratio, elapsedMs, status }) => [
        algorithm,
        value === null ? '–' : numeral(value),
        ratio?.toFixed(2) ?? '–',
        formatElapsed(elapsedMs),
        STATUS_WORDS[status],
      ]),
    ...failures.map(({ algorithm }) => [algorithm, '–', '–', '–', 'failed']),
  ];
}

/** Plain text in aligned columns, under the lines of `heading`. */
export function comparisonReport(heading: readonly string[], comparison: Comparison, isRunning: boolean): string {
  const body = comparisonCells(comparison);
  const widths = COMPARISON_COLUMNS.map((title, at) => Math.max(title.length, ...body.map((row) => row[at].length)));
  const table = [COMPARISON_COLUMNS, widths.map((width) => '-'.repeat(width)), ...body].map((row) =>
    row
      .map((cell, at) => (IS_NUMERIC_COLUMN[at] ? cell.padStart(widths[at]) : cell.padEnd(widths[at])))
      .join('  ')
      .trimEnd(),
  );
  const notes = [
    ...comparison.rows.flatMap(({ algorithm, note }) => (note ? `${algorithm}: ${note}` : [])),
    ...comparison.failures.map(({ algorithm, message }) => `${algorithm}: ${message}`),
  ];
  const done = comparison.rows.length + comparison.failures.length;
  const progress = `${isRunning ? 'Running' : 'Stopped'}: ${done} of ${comparison.total} done. Ratios are among these.`;
  return [heading, table, done < comparison.total ? [progress] : [], notes.map(wrap)]
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}

/** The report opens in half a window, which does not wrap by itself. */
function wrap(note: string): string {
  return note.replace(/(?=.{57})(.{1,56}) /g, '$1\n  ');
}

export function formatElapsed(ms: number): string {
  if (ms < 1000) return ms < 1 ? '<1 ms' : `${Math.round(ms)} ms`;
  return ms < 120_000 ? `${Number((ms / 1000).toFixed(1))} s` : `${Math.round(ms / 60_000)} min`;
}
