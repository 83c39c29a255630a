/** A kept answer as text: a line with a checksum, and then JSON. */
import type { Result } from '../solvers/contract';
import { boundOf, resultOf, sourceUnder, unlessRefused, type Source } from './best';
import { findJourney } from './find-journey';
import { textDigest } from './hash';
import { areNamedJourneys, namedJourney, type NamedJourney } from './named-journey';
import { NAMINGS } from './naming';
import type { Question } from './question';
import type { Slip } from './shelf';

/** Raise it when an entry, or what a key stands for, changes. Each version has a shelf of its own. */
export const STORE_VERSION = 1;

const NOT_BELIEVED = 'Its proof came from another build of TVG or another user, and has to be made again.';

interface Entry extends Source {
  readonly key: string;
  readonly build: string;
  readonly keptAt: number;
  /** On the cost; null if there is no journey. */
  readonly bound: number | null;
  readonly journeys: readonly NamedJourney[];
}

export interface Kept {
  readonly result: Result;
  readonly keptAt: number;
  /** Whether its bound counts here. */
  readonly isBelieved: boolean;
}

/** `at` is an index into `NAMINGS`. */
export function entryText(question: Question, at: number, result: Result, build: string, keptAt: number): string {
  const { graph, query, keys } = question;
  const journeys = result.journeys.map((journey) => namedJourney(graph, journey, NAMINGS[at](graph)));
  const entry: Entry = {
    key: keys[at],
    build,
    keptAt,
    bound: boundOf(query, result),
    ...sourceUnder(at, result),
    journeys,
  };
  const json = JSON.stringify(entry);
  return `${textDigest(json)}\n${json}`;
}

/** With its journeys replayed; null if it is damaged. */
export function readEntry(question: Question, at: number, { text, isOwn }: Slip, build: string): Kept | null {
  const { graph, keys } = question;
  const entry = parse(text);
  if (entry?.key !== keys[at]) return null;
  const isBelieved = isOwn && entry.build === build;
  const source = isBelieved ? entry : { ...entry, provedBy: undefined, note: entry.bound === 0 ? null : NOT_BELIEVED };
  return unlessRefused(() => {
    const journeys = entry.journeys.map((journey) => findJourney(graph, journey, NAMINGS[at](graph)));
    const result = resultOf(question, journeys, source, isBelieved ? (entry.bound ?? Infinity) : 0);
    return { result, keptAt: entry.keptAt, isBelieved };
  });
}

function parse(text: string): Entry | null {
  const [checksum, json = ''] = text.split('\n');
  try {
    const entry = checksum === textDigest(json) ? (JSON.parse(json) as Entry) : null;
    const isWhole =
      areNamedJourneys(entry?.journeys) &&
      [entry.algorithm, entry.reason, entry.note ?? '', entry.foundBy ?? ''].every(
        (words) => typeof words === 'string',
      ) &&
      [entry.keptAt, entry.elapsedMs, entry.bound ?? 0].every(Number.isFinite);
    return isWhole ? entry : null;
  } catch {
    return null;
  }
}
