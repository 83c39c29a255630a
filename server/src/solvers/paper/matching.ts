import { lowestBit, setBit, wordsFor } from '../core/bit-sets';
import type { Steps, WorkBudget } from '../core/budget';

/**
 * Matches `size` rows to as many columns by shortest augmenting paths, 32 columns at a time. Returns the column of each
 * row, or null if they cannot all be matched. A row's pairs are tested only when it is reached.
 */
export function* perfectMatching(
  size: number,
  fits: (row: number, column: number) => boolean,
  budget: WorkBudget,
): Steps<Int32Array | null> {
  const words = wordsFor(size);
  const columnsOf: (Int32Array | undefined)[] = Array.from({ length: size });
  const allColumns = (row: number): Int32Array => {
    const bits = new Int32Array(words);
    for (let column = 0; column < size; column++) if (fits(row, column)) setBit(bits, 0, column);
    return bits;
  };
  const columnOf = new Int32Array(size).fill(-1);
  const rowOf = new Int32Array(size).fill(-1);
  const reachedFrom = new Int32Array(size);
  const seen = new Int32Array(words);

  const freeColumnFrom = (root: number): number => {
    for (let column = 0; column < size; column++) {
      if (rowOf[column] >= 0 || !fits(root, column)) continue;
      reachedFrom[column] = root;
      return column;
    }
    seen.fill(0);
    const rows = [root];
    for (const row of rows) {
      const bits = (columnsOf[row] ??= allColumns(row));
      budget.spend(1 + words / 8);
      for (let word = 0; word < words; word++) {
        for (let fresh = bits[word] & ~seen[word]; fresh !== 0; fresh &= fresh - 1) {
          const column = lowestBit(word, fresh);
          reachedFrom[column] = row;
          if (rowOf[column] < 0) return column;
          rows.push(rowOf[column]);
        }
        seen[word] |= bits[word];
      }
    }
    return -1;
  };

  for (let root = 0; root < size; root++) {
    let column = freeColumnFrom(root);
    if (column < 0) return null;
    while (column >= 0) {
      const row = reachedFrom[column];
      rowOf[column] = row;
      [columnOf[row], column] = [column, columnOf[row]];
    }
    if (budget.spend(size / 8)) yield;
  }
  return columnOf;
}
