import { ImportCallError } from '../errors';
import { Lines, OpenQuoteError, SPACES } from '../rows';
import { kindOfCell } from './cells';

/** By name, in the order in which they win a tie. */
export const SEPARATORS: Readonly<Record<string, string>> = {
  tab: '\t',
  semicolon: ';',
  pipe: '|',
  comma: ',',
  space: SPACES,
};

const SAMPLE_LINES = 200;
const ENDS_AND_LIST = /^\s*[^\s,;|"]+\s+[^\s,;|"]+\s+\d[\d.:-]*(?:[,;|] ?\d[\d.:-]*)+\s*$/;

/** The separator that splits the most lines into one number of cells. `open` starts at the first line each time. */
export function findSeparator(open: () => Lines): string {
  const trials = Object.values(SEPARATORS).map((separator) => trySeparator(open(), separator));
  const spaced = trials[trials.length - 1];
  // Titles and notes have spaces too, so another separator wins though it fits fewer lines.
  const best = trials.slice(0, -1).reduce((a, b) => (b.score > a.score ? b : a));
  if (best.score === 0 && spaced.score === 0 && spaced.lines > 0)
    throw new ImportCallError('The file is not a table of two or more columns. If it is, give its --separator.');
  if (best.score < 0.5 * spaced.score || best.score === 0) return SPACES;
  if (best.separator !== '\t' && partsLists(open(), best.separator)) return SPACES;
  // In `a b 0,5` the comma is part of a number, and in `1 2<tab>5` the tab is one more space.
  const isWithinSpaced =
    spaced.score >= best.score &&
    spaced.width >= best.width + Number(best.separator === '\t') &&
    spaced.rows
      .slice(1)
      .every((row) =>
        row.every((cell) => (best.separator !== '\t' && !cell.includes(best.separator)) || kindOfCell(cell) !== 'text'),
      );
  return isWithinSpaced || (best.separator === '\t' && spaced.score > 1.2 * best.score) ? SPACES : best.separator;
}

interface Trial {
  readonly separator: string;
  readonly rows: string[][];
  readonly lines: number;
  readonly width: number;
  readonly score: number;
}

function trySeparator(lines: Lines, separator: string): Trial {
  const rows: string[][] = [];
  try {
    while (rows.length < SAMPLE_LINES && lines.next()) if (!lines.isComment) rows.push(lines.cells(separator));
  } catch (error) {
    if (!(error instanceof OpenQuoteError)) throw error;
    // An open quote may be the wrong separator's doing. If not, it is met again when the rows are read.
  }
  const width = usualWidth(rows);
  const fitting = rows.filter((row) => row.length === width && !row.some((cell) => /\s"\[/.test(cell)));
  const others = rows.filter((row) => row.length > 1).length - fitting.length;
  const score = fitting.length > 0 ? fitting.length + others / 2 : 0;
  return { separator, rows: fitting, lines: rows.length, width, score };
}

/** The commonest number of cells above one; of equals, the latest, since titles come first. */
export function usualWidth(rows: readonly (readonly string[])[]): number {
  const counts = new Map<number, number>();
  let [width, most] = [2, 0];
  for (const { length } of rows) {
    const count = (counts.get(length) ?? 0) + 1;
    counts.set(length, count);
    if (length > 1 && count >= most) [width, most] = [length, count];
  }
  return width;
}

/** Whether spaces part the cells, and the mark only the times of a list. */
function partsLists(lines: Lines, mark: string): boolean {
  let lead = 0;
  for (let count = 0; count < SAMPLE_LINES && lines.next(); count++) {
    if (lines.isComment || !lines.text.includes(mark)) continue;
    lead += ENDS_AND_LIST.test(lines.text) && kindOfCell(lines.text.split(mark)[0].trim()) === 'text' ? 1 : -1;
  }
  return lead > 0;
}

/** Takes the spaces out of lists such as `1, 5, 9`, where spaces part the cells. */
export function closeUpLists(text: string, hashNames?: boolean): string {
  const hasLists = [',', ';'].some((mark) => partsLists(new Lines(text, hashNames), mark));
  return hasLists ? text.replace(/(?<=\d[,;]) +(?=\d)/g, '') : text;
}
