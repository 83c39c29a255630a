import type { Graph } from '../graph/graph';
import type { Query } from '../graph/query';
import type { Algorithm } from './algorithm';
import type { Result, Status } from './contract';
import { isApplicable } from './applicability';
import { ALGORITHMS } from './registry';

/** One algorithm's line in a comparison. It survives JSON. */
export interface ComparisonRow {
  readonly algorithm: string;
  readonly status: Status;
  readonly value: number | null;
  /** The value over the least value of any row; null without a journey, or if only the least is 0. */
  readonly ratio: number | null;
  readonly elapsedMs: number;
  readonly note: string | null;
}

/** The algorithms that `using` could name for this query; none for a query other than `cover`. */
export function fittingAlgorithms(graph: Graph, query: Query): Algorithm[] {
  return query.kind === 'cover' ? ALGORITHMS.filter((algorithm) => isApplicable(algorithm, graph, query)) : [];
}

/** A row for each result of one query, in the order given. */
export function comparisonRows(results: readonly Result[]): ComparisonRow[] {
  const best = Math.min(...results.map(({ value }) => value ?? Infinity));
  return results.map(({ algorithm, status, value, elapsedMs, note }) => {
    const ratio = value === best ? 1 : value === null || best === 0 ? null : value / best;
    return { algorithm, status, value, ratio, elapsedMs, note };
  });
}
