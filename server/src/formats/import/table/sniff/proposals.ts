import type { ImportOptions } from '../../options';
import { dependsOn, type Profile } from '../cells';
import type { Dialect } from '../dialects';
import type { Layout } from '../layout';
import type { Columns } from '../roles';

/** A table of which some columns have their roles. */
export interface Sniffed {
  readonly layout: Layout;
  readonly dialect: Dialect;
  readonly options: ImportOptions;
  readonly columns: Columns;
  /** The columns that have no role yet. */
  readonly free: readonly Profile[];
  /** The source and the target, once they are chosen; of several columns, the first. */
  readonly ends: readonly Profile[];
  /** The edge of each sampled row. */
  readonly edges: readonly string[];
}

/** The ways to settle one matter, the likeliest first. */
export interface Proposals {
  readonly readings: readonly Columns[];
  /** Why the first may not be taken unasked. */
  readonly doubt?: string;
}

export const UNTIMED: Columns = { time: [] };

export function indexesOf(columns: readonly Profile[]): number[] {
  return columns.map(({ index }) => index);
}

/** Whether a column tells of one end, and not of the edge. */
export function isAttribute(column: Profile, { ends }: Sniffed): boolean {
  return column.filled.length > 20 && column.values.size > 1 && ends.some(({ cells }) => dependsOn(column, cells));
}

/** Stable, so that of two equals the earlier stays ahead. */
export function bestFirst<Item>(items: readonly Item[], scoreOf: (item: Item) => number): Item[] {
  const scored = items.map((item) => ({ item, score: scoreOf(item) }));
  return scored.sort((a, b) => b.score - a.score).map(({ item }) => item);
}
