import { memoised } from '../../../graph/memoised';
import { splitDate } from '../dates';
import { roughNumber, unixUnitOf, wholeNumberOf } from '../numbers';
import { isTimeSet } from '../time-sets';
import { roleOfHeader, wordsOf, type Role } from './roles';

export type CellKind = 'number' | 'date' | 'time of day' | 'timeset' | 'text';

type Rows = readonly (readonly string[])[];

const MISSING = /^(?:|-|\?|n\/?a|nan|nat|null|none|\\n|#n\/a)$/i;
export const NO_END = /^(?:present|current|ongoing|now|today|open|forever|never)$/i;
const STEP_LABEL = /^((?:t|time|(?:time)?step|day|week|wave|round|period|snapshot|slice|frame)[ _=]?)\d+$/i;

export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

export function kindOfCell(written: string): CellKind {
  if (wholeNumberOf(written) >= 0) return 'number';
  const cell = written.normalize('NFKC');
  if (!Number.isNaN(roughNumber(cell))) return 'number';
  const date = splitDate(cell);
  if (date) return date.day ? 'date' : 'time of day';
  return isTimeSet(cell) ? 'timeset' : 'text';
}

/** What the header and the sampled cells of one column are like. */
export interface Profile {
  readonly index: number;
  readonly name: string;
  readonly words: readonly string[];
  /** By its name alone. */
  readonly role: Role | undefined;
  /** One for each sampled row. */
  readonly cells: readonly string[];
  readonly filled: readonly string[];
  readonly values: ReadonlySet<string>;
  /** That of at least half of the filled cells. */
  readonly kind: CellKind | 'empty';
  /** Whether nearly all of them are of that kind. */
  readonly isPure: boolean;
  readonly numbers: readonly number[];
  readonly least: number;
  readonly most: number;
  readonly isUnix: boolean;
}

export function profileOf(rows: Rows, index: number, name: string = ''): Profile {
  const cells = rows.map((row) => row[index] ?? '');
  const filled = cells.filter((cell) => !isMissing(cell));
  const kinds = filled.filter((cell) => !/^[+-]?inf/i.test(cell) && !NO_END.test(cell)).map(kindOfCell);
  const share = (kind: string): number => kinds.filter((other) => other === kind).length / kinds.length;
  const usual = (['number', 'date', 'time of day', 'timeset'] as const).find((kind) => share(kind) >= 0.5);
  const kind = kinds.length === 0 ? 'empty' : (usual ?? 'text');
  const numbers =
    kind === 'number'
      ? filled.map((cell) => wholeNumberOf(cell) || roughNumber(cell.normalize('NFKC'))).filter(Number.isFinite)
      : [];
  const [least, most] = [Math.min(...numbers), Math.max(...numbers)];
  const isUnix = numbers.length > 0 && numbers.every(unixUnitOf);
  const header = { index, name, words: wordsOf(name), role: roleOfHeader(name) };
  const isPure = !(share(kind) < 0.95);
  return { ...header, cells, filled, values: new Set(filled), kind, isPure, numbers, least, most, isUnix };
}

export const profilesOf = memoised((table: { sample: Rows; width: number; header: readonly string[] | null }) =>
  Array.from({ length: table.width }, (_, index) => profileOf(table.sample, index, table.header?.[index])),
);

export function holdsOnly({ filled }: Profile, pattern: RegExp): boolean {
  return filled.length > 0 && filled.every((cell) => pattern.test(cell));
}

/** Whether rows that agree in the key agree in the column, as a person's age or a station's place does. */
export function dependsOn(column: Profile, key: readonly string[]): boolean {
  const seen = new Map(key.map((cell, row) => [cell, column.cells[row]]));
  return seen.size <= 0.7 * key.length && key.every((cell, row) => seen.get(cell) === column.cells[row]);
}

/** The `t` of `t1` and `t2`, or the `Day ` of `Day 7`, if every cell is that word and a number. */
export function stepLabelOf({ kind, filled }: Profile): string | undefined {
  const label = kind === 'text' ? STEP_LABEL.exec(filled[0])?.[1] : undefined;
  return label && filled.every((cell) => STEP_LABEL.exec(cell)?.[1] === label) ? label : undefined;
}

/** The cells of several columns as one, or '' if all are empty. */
export function cellAt(cells: readonly string[], indexes: readonly number[] | undefined): string {
  if (!indexes) return '';
  if (indexes.length === 1) return (cells[indexes[0]] ?? '').trim();
  return indexes
    .map((index) => (cells[index] ?? '').trim())
    .join(' ')
    .trim();
}
