/** A run that would enter a closed leg ends before it, and the rest of it is another run, at the same times. */
import type { TimetableDraft } from './builder';
import { append } from './multimap';
import { isNever, isPresent, shiftSchedule, type Schedule } from './schedule';
import { advanceSchedule, differenceOf, intersectionOf } from './schedule-algebra';
import type { Continuation, Run } from './timetable';

type Runs = Pick<TimetableDraft, 'patterns' | 'continuations'>;
type DraftPattern = Runs['patterns'][number];

/** The runs of a pattern that get from one call to another, and no further either way. */
interface Piece {
  readonly first: number;
  readonly last: number;
  /** When the whole runs would have started. */
  readonly starts: Schedule;
}

export interface CutRuns extends Runs {
  /** For each pattern, the one that it was cut from. The old patterns keep their places, with their whole runs. */
  readonly origins: readonly number[];
}

/** `closedAt` gives the steps at which a leg cannot be entered. Throws `TooIntricateError`. */
export function cutRuns(runs: Runs, closedAt: (from: number, to: number) => Schedule | undefined): CutRuns {
  const patterns = [...runs.patterns];
  const origins = [...patterns.keys()];
  const piecesByOrigin = new Map<number, (Piece & { readonly pattern: number })[]>();
  runs.patterns.forEach((whole, origin) => {
    for (const piece of piecesOf(whole, closedAt)) {
      const pattern = piece.last - piece.first === whole.calls.length - 1 ? origin : patterns.length;
      patterns[pattern] = patternOf(whole, piece);
      origins[pattern] = origin;
      append(piecesByOrigin, origin, { ...piece, pattern });
    }
  });
  const partWith = ({ pattern, start }: Run, call: number): Run | undefined => {
    const piece = piecesByOrigin
      .get(pattern)
      ?.find(({ first, last, starts }) => first <= call && call <= last && isPresent(starts, start));
    return piece && { pattern: piece.pattern, start: start + runs.patterns[pattern].calls[piece.first].depart };
  };
  const continuations = runs.continuations.flatMap((continuation): Continuation[] => {
    const from = partWith(continuation.from, runs.patterns[continuation.from.pattern].calls.length - 1);
    const to = partWith(continuation.to, 0);
    return from && to ? [{ from, to }] : [];
  });
  return { patterns, continuations, origins };
}

/** The whole pattern is always one of them, even if none of its runs is left. */
function piecesOf({ calls, departures }: DraftPattern, closedAt: Parameters<typeof cutRuns>[1]): Piece[] {
  const ended: Piece[] = [];
  let going = [{ first: 0, starts: departures }];
  for (let call = 0; call + 1 < calls.length; call++) {
    const closed = closedAt(calls[call].vertex, calls[call + 1].vertex);
    const closedStarts = closed && advanceSchedule(closed, calls[call].depart);
    const stopped = closedStarts && intersectionOf(departures, closedStarts);
    if (!stopped || isNever(stopped)) continue;
    for (const { first, starts } of going)
      ended.push({ first, last: call, starts: intersectionOf(starts, closedStarts) });
    going = going
      .map(({ first, starts }) => ({ first, starts: differenceOf(starts, closedStarts) }))
      .filter(({ first, starts }) => first === 0 || !isNever(starts));
    going.push({ first: call + 1, starts: stopped });
  }
  const [whole, ...tails] = going.map((piece) => ({ ...piece, last: calls.length - 1 }));
  return [whole, ...[...ended, ...tails].filter(({ first, last, starts }) => first < last && !isNever(starts))];
}

function patternOf(whole: DraftPattern, { first, last, starts }: Piece): DraftPattern {
  const delay = whole.calls[first].depart;
  const end = whole.calls[last].arrive;
  const calls = whole.calls.slice(first, last + 1).map((call) => ({
    ...call,
    arrive: Math.max(call.arrive - delay, 0),
    depart: Math.min(call.depart, end) - delay,
  }));
  return { line: whole.line, calls, departures: shiftSchedule(starts, delay) };
}
