import type { Graph } from '../../graph/graph';
import type { Query } from '../../graph/query';
import type { Model } from '../../language/model';
import type { ComparisonRow } from '../../solvers/compare';
import type { Result } from '../../solvers/contract';
import { problemKey } from './identity';
import { pairLines, queryLines, type QueryLine } from './query-lines';
import { renumber } from './renumber';

/** One query on one graph. */
export interface Problem {
  readonly key: string;
  readonly text: string;
  readonly graph: Graph;
  readonly query: Query;
  readonly using: string | null;
}

export interface Comparison {
  readonly rows: readonly ComparisonRow[];
  /** The algorithms that gave no row, and why. */
  readonly failures: readonly { readonly algorithm: string; readonly message: string }[];
  /** How many algorithms fit. */
  readonly total: number;
}

/** What is known about a problem. */
export interface Knowledge {
  /** The best so far while a run goes on; null before the first. */
  readonly result: Result | null;
  /** What gave the result: live solving, a run that was cut short, or one that had all its time. */
  readonly origin: 'live' | 'partial' | 'full';
  /** More time would not change the result: it is proved, or the algorithm that was named has done all it does. */
  readonly isFinal: boolean;
  /** Work that the user asked for. Live solving goes unseen. */
  readonly activity: 'queued' | 'solving' | 'comparing' | null;
  readonly comparison: Comparison | null;
  /** Why the last run failed. */
  readonly failure: string | null;
}

interface Entry extends Knowledge {
  /** What the result's indices refer to: the model's own graph and query, unless the result is outdated. */
  readonly graph: Graph;
  readonly query: Query;
}

export interface QueryState extends Entry {
  readonly isRunning: boolean;
  /** The graph or the query has changed since. Never read an outdated result against the current graph. */
  readonly isOutdated: boolean;
}

interface Slot extends QueryLine {
  /** The key of the last problem with a result on this line. */
  readonly shown: string | null;
}

const NOTHING: Knowledge = {
  result: null,
  origin: 'live',
  isFinal: false,
  activity: null,
  comparison: null,
  failure: null,
};

/** Results that no line shows are kept for undo, within these bounds. Each holds on to its graph. */
const MOST_SPARE_RESULTS = 64;
const MOST_SPARE_EDGES = 500_000;

/** The results of one file, which follow their queries from one version of its text to the next. */
export class FileResults {
  /** By problem, the least recently used first. */
  private readonly entries = new Map<string, Entry>();
  private slots: Slot[] = [];
  private problems: (Problem | null | undefined)[] = [];

  constructor(private model: Model) {
    this.update(model);
  }

  update(model: Model): void {
    const before = this.slots.map((slot) => {
      const key = this.keyAt(slot.index);
      return key !== null && this.entries.get(key)?.result ? { ...slot, shown: key } : slot;
    });
    const lines = queryLines(model);
    const earlier = pairLines(before, lines);
    this.model = model;
    this.problems = [];
    this.slots = lines.map((line, at) => ({ ...line, shown: earlier[at]?.shown ?? null }));
    this.forgetSpare();
  }

  /** Null if there is no such query, or if it or the graph has an error. */
  problem(index: number): Problem | null {
    const { text, graph, queries } = this.model;
    const { query, using } = queries[index] ?? {};
    if (!query || using === undefined) return null;
    return (this.problems[index] ??= { key: problemKey(graph, query, using), text, graph, query, using });
  }

  /** Where the problem stands in the current text; -1 if an edit has taken it away. */
  indexOf({ key }: Problem): number {
    return this.model.queries.findIndex((_, index) => this.problem(index)?.key === key);
  }

  get(index: number): QueryState | undefined {
    const slot = this.slots[index]?.index === index ? this.slots[index] : this.slots.find((s) => s.index === index);
    return slot && this.stateOf(slot);
  }

  /** Every line with a query, half-typed ones too, in file order. */
  lines(): (QueryLine & { readonly state: QueryState | undefined })[] {
    return this.slots.map((slot) => ({ ...slot, state: this.stateOf(slot) }));
  }

  /** A result among the changes is in the indices of `problem`. */
  record({ key, graph, query }: Problem, changes: Partial<Knowledge>): void {
    const entry = this.entries.get(key) ?? { ...NOTHING, graph, query };
    this.entries.delete(key);
    this.entries.set(key, { ...entry, ...changes, ...(changes.result && { graph, query }) });
  }

  private keyAt(index: number | null): string | null {
    return index === null || this.entries.size === 0 ? null : (this.problem(index)?.key ?? null);
  }

  private stateOf({ index, shown }: Slot): QueryState | undefined {
    const problem = index === null || this.entries.size === 0 ? null : this.problem(index);
    const current = problem && this.current(problem);
    if (current && (current.result || current.activity || current.failure || current.comparison)) {
      return { ...current, isRunning: current.activity !== null, isOutdated: false };
    }
    const old = shown === null ? undefined : this.entries.get(shown);
    return old && { ...old, activity: null, failure: null, isRunning: false, isOutdated: true };
  }

  private current({ key, graph, query }: Problem): Entry | undefined {
    const entry = this.entries.get(key);
    if (!entry || entry.graph === graph) return entry;
    const moved = { ...entry, graph, query, result: entry.result && renumber(entry.result, entry.graph, this.model) };
    this.entries.set(key, moved);
    return moved;
  }

  private forgetSpare(): void {
    const inUse = new Set(this.slots.flatMap(({ index, shown }) => [this.keyAt(index), shown]));
    const graphs = new Set<Graph>();
    let [count, edges] = [0, 0];
    for (const [key, { graph, origin, activity, comparison }] of [...this.entries].reverse()) {
      if (inUse.has(key) || activity) continue;
      // Live solving finds its own results again.
      const isWorthKeeping = origin !== 'live' || comparison !== null;
      if (isWorthKeeping && !graphs.has(graph)) edges += graph.edges.length;
      if (isWorthKeeping && ++count <= MOST_SPARE_RESULTS && edges <= MOST_SPARE_EDGES) graphs.add(graph);
      else this.entries.delete(key);
    }
  }
}
