import type { Question } from '../../answers/question';
import type { ComparisonRow } from '../../solvers/compare';
import type { Result } from '../../solvers/contract';
import { renumber } from './carry';

export interface Comparison {
  readonly rows: readonly ComparisonRow[];
  /** The best that the query had before; null if it had no journey. */
  readonly earlier: ComparisonRow | null;
  /** The algorithms that gave no row, and why. */
  readonly failures: readonly { readonly algorithm: string; readonly message: string }[];
  /** How many algorithms fit. */
  readonly total: number;
}

/** What is known about a question. */
export interface Knowledge {
  /** The best so far while a run goes on; null before the first. */
  readonly result: Result | null;
  /** What gave the result: no run that was asked for, the store, a run that was cut short, or one that had all its time. */
  readonly origin: 'live' | 'kept' | 'partial' | 'full';
  /** More time would not change the result: it is proved, or the algorithm that was named has done all it does. */
  readonly isFinal: boolean;
  /** A solver has had a go at it since the file was opened. */
  readonly isTried: boolean;
  /** Work that the user asked for. Live solving goes unseen. */
  readonly activity: 'queued' | 'solving' | 'comparing' | null;
  readonly comparison: Comparison | null;
  /** Why the last run failed. */
  readonly failure: string | null;
}

export interface Entry {
  /** What the result's indices refer to. */
  question: Question;
  knowledge: Knowledge;
}

export const NOTHING: Knowledge = {
  result: null,
  origin: 'live',
  isFinal: false,
  isTried: false,
  activity: null,
  comparison: null,
  failure: null,
};

/** Results that no line shows are kept for undo, within these bounds. Each holds on to its graph. */
const MOST_SPARE_RESULTS = 64;
const MOST_SPARE_EDGES = 500_000;

/** What is known about the questions that one file asks, or has asked. */
export class Entries {
  /** The least recently changed first. */
  readonly all = new Set<Entry>();
  private readonly byKey = new Map<string, Entry>();
  /** A run finds its entry by this, even when edits have changed all of the entry's keys. */
  private readonly recorded = new WeakMap<Question, Entry>();

  of(question: Question): Entry | undefined {
    const entry = this.recorded.get(question);
    return entry && this.all.has(entry) ? entry : question.keys.map((key) => this.byKey.get(key)).find(Boolean);
  }

  /** For a question of the current text, whose indices and keys the entry takes on. */
  current(question: Question): Entry | undefined {
    const entry = this.of(question);
    if (!entry || entry.question === question) return entry;
    const { result } = entry.knowledge;
    const moved = result && renumber(result, entry.question, question);
    // A solver that goes on from a proof which has lost its reason gives the reason anew.
    const hasLost = moved?.note !== result?.note;
    if (moved !== result) entry.knowledge = { ...entry.knowledge, result: moved, ...(hasLost && UNTRIED) };
    this.unlist(entry);
    entry.question = question;
    for (const key of question.keys) this.byKey.set(key, entry);
    return entry;
  }

  /** A result among the changes is in the indices of `question`. */
  record(question: Question, changes: Partial<Knowledge>): void {
    const entry = this.of(question) ?? { question, knowledge: NOTHING };
    const result = changes.result && renumber(changes.result, question, entry.question);
    if (result !== null) entry.knowledge = { ...entry.knowledge, ...changes, ...(result && { result }) };
    this.recorded.set(question, entry);
    this.all.delete(entry);
    this.all.add(entry);
    for (const key of entry.question.keys) this.byKey.set(key, entry);
  }

  forget(entry: Entry): void {
    this.all.delete(entry);
    this.unlist(entry);
  }

  forgetSpare(inUse: ReadonlySet<Entry | undefined>): void {
    const graphs = new Set<Question['graph']>();
    let [count, edges] = [0, 0];
    for (const entry of [...this.all].reverse()) {
      const { graph } = entry.question;
      const { origin, activity, comparison } = entry.knowledge;
      if (inUse.has(entry) || activity) continue;
      // Live solving finds its own results again.
      const isWorthKeeping = origin !== 'live' || comparison !== null;
      if (isWorthKeeping && !graphs.has(graph)) edges += graph.edges.length;
      if (isWorthKeeping && ++count <= MOST_SPARE_RESULTS && edges <= MOST_SPARE_EDGES) graphs.add(graph);
      else this.forget(entry);
    }
  }

  private unlist(entry: Entry): void {
    for (const key of entry.question.keys) if (this.byKey.get(key) === entry) this.byKey.delete(key);
  }
}

const UNTRIED: Partial<Knowledge> = { isFinal: false, isTried: false };
