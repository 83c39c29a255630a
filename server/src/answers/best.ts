/** Makes results of journeys that no solver has just given, and joins what two results know. */
import type { Journey } from '../graph/journey';
import { costOf, type Query } from '../graph/query';
import { ReplayError } from '../graph/replay';
import type { Result } from '../solvers/contract';
import { Incumbent } from '../solvers/core/incumbent';
import type { Question } from './question';

type Asked = Pick<Question, 'graph' | 'query'>;

/** Where journeys came from. */
export type Source = Omit<Result, 'status' | 'value' | 'lowerBound' | 'journeys'>;

/** Replays the journeys, and throws `ReplayError` unless they answer the question. A bound that they beat is dropped. */
export function resultOf(
  { graph, query }: Asked,
  journeys: readonly Journey[],
  source: Source,
  bound: number = 0,
): Result {
  const incumbent = new Incumbent(graph, query);
  if (journeys.length > 0) incumbent.offer(journeys);
  if (bound <= incumbent.cost) incumbent.raise(bound);
  const run = sourceOf(source);
  return { ...incumbent.toResult(run), ...run };
}

function sourceOf({ algorithm, reason, note, elapsedMs, foundBy, provedBy, work }: Source): Source {
  return { algorithm, reason, note, elapsedMs, foundBy, provedBy, work };
}

/** For the naming with this index into `NAMINGS`. Why there is no journey is told by names, which only the first keeps. */
export function sourceUnder(at: number, result: Result): Source {
  return sourceOf(at > 0 && result.status === 'infeasible' ? { ...result, note: null } : result);
}

/** Null for journeys that turn out to be no answer. */
export function unlessRefused<Value>(work: () => Value): Value | null {
  try {
    return work();
  } catch (error) {
    if (error instanceof ReplayError) return null;
    throw error;
  }
}

/** The better journeys and the higher bound. Of equally good journeys, those of `favoured` stay. No reason is lost. */
export function bestOf(asked: Asked, favoured: Result, other: Result | null | undefined): Result {
  const { query } = asked;
  if (!other) return favoured;
  if (favoured.status === 'infeasible' && other.status === 'infeasible')
    return favoured.note || !other.note ? favoured : other;
  const [best, rest] = hasBetterJourneys(query, other, favoured) ? [other, favoured] : [favoured, other];
  const bound = boundOf(query, rest);
  if (bound <= boundOf(query, best) || bound > costOfResult(query, best)) return best;
  if (best.value === null) return rest;
  const elapsedMs = Math.max(best.elapsedMs, rest.elapsedMs);
  return resultOf(asked, best.journeys, { ...best, note: rest.note, provedBy: rest.provedBy, elapsedMs }, bound);
}

/** Of equally good ones, the first. */
export function bestAmong(asked: Asked, results: readonly (Result | null | undefined)[]): Result | null {
  return results.reduce<Result | null>((best, result) => (best ? bestOf(asked, best, result) : (result ?? null)), null);
}

export function hasBetterJourneys(query: Query, result: Result, than: Result): boolean {
  return costOfResult(query, result) < costOfResult(query, than);
}

export function isProved({ status }: Result): boolean {
  return status === 'optimal' || status === 'infeasible';
}

/** What is proved of the cost. See `costOf`. */
export function boundOf(query: Query, result: Result): number {
  if (isProved(result)) return costOfResult(query, result);
  return query.kind === 'latest' ? 0 : (result.lowerBound ?? 0);
}

function costOfResult(query: Query, { value }: Result): number {
  return value === null ? Infinity : costOf(query, value);
}
