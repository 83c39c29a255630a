/** The rules of a run that need no worker: whether it may start, how long it gets, and whether it is the last word. */
import { isProved } from '../../answers/best';
import type { Span } from '../../language/ast';
import type { Model } from '../../language/model';
import { LineIndex } from '../../language/positions';
import type { Result } from '../../solvers/contract';
import { whyNotApplicable } from '../../solvers/registry';
import type { Problem } from './store';

/** Why a query has no problem to solve, with the first line at fault. */
export function whyUnsolvable(model: Model, index: number): string {
  const { queries } = model;
  const lack =
    queries.length > 0 ? 'The file has no such query.' : 'There is nothing to solve: the file has no vertex.';
  return errorInTheWay(model, queries[index]?.statement) ?? lack;
}

/** The error to mend before a query's statement can be solved; null if the file has none. */
export function errorInTheWay({ findings, isSound, text }: Model, statement?: Span | null): string | null {
  const errors = findings.filter(({ severity }) => severity === 'error');
  const own =
    isSound && statement && errors.find(({ span }) => span.start >= statement.start && span.start <= statement.end);
  const error = own || errors.find(({ code }) => code !== 'invalid-journey');
  if (!error) return null;
  const { line } = new LineIndex(text).positionOf(error.span.start);
  return `Fix the error on line ${line + 1} first. ${error.explain().message}`;
}

/** Why the algorithm that the query names cannot run; null if it can, or if none is named. */
export function whyUsingFails({ graph, query, using }: Pick<Problem, 'graph' | 'query' | 'using'>): string | null {
  return using === null || query.kind !== 'cover' ? null : whyNotApplicable(graph, query, using);
}

/** A search that has run for some time needs more than as much again to get any further. */
export function timeToKeepGoing(timeLimitMs: number, { elapsedMs }: Result): number {
  return Math.max(1, Math.round((2 * elapsedMs) / timeLimitMs)) * timeLimitMs;
}

/** An approximation ends long before its time limit, and would give the same again. */
export function isFinal({ using }: Problem, result: Result, spentMs: number, timeLimitMs: number): boolean {
  return isProved(result) || (using !== null && result.value !== null && spentMs < timeLimitMs / 2);
}
