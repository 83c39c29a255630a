/** Lists of edges in blocks, each under a line such as `# t=3` or `snapshot 3` that gives its time. */
import type { ImportOptions } from '../options';
import { Lines, SPACES } from '../rows';
import { HEAD_ROWS, type Layout, type RowCursor } from './layout';
import { namesBothEnds } from './roles';

/** A bare `t 3` would be an edge. */
const HEADING =
  /^\s{0,9}(?:[#%/]{1,9} ?t|t(?= ?[=:])|(?:[#%/]{1,9} ?)?(?:time(?: ?step|stamp)?|step|snapshot|day|date|year)) ?[=:]? ?(\d[\d.:T-]{0,24}?):?\s{0,9}$/i;

/** As a table of source, target and time; undefined for any other text. */
export function layoutOfBlocks(text: string, options: ImportOptions): Layout | undefined {
  if (options.shape ? options.shape !== 'blocks' : options.columns || options.separator || options.header !== undefined)
    return undefined;
  const lines = new Lines(text, undefined, options.hashNames);
  const times = new Set<string>();
  let separator: string | undefined;
  for (let count = 0; count < HEAD_ROWS && lines.next(); count++) {
    const time = HEADING.exec(lines.text)?.[1];
    if (time !== undefined) times.add(time);
    if (time !== undefined || lines.isComment) continue;
    separator ??= /[,;|\t]/.exec(lines.text)?.[0] ?? SPACES;
    // Rows with more cells may have times of their own.
    if (times.size === 0 || lines.text.includes('"') || lines.cells(separator).length !== 2) return undefined;
  }
  // One heading over all the rows is a title.
  if (!separator || (times.size < 2 && !options.shape && !hasHeading(lines))) return undefined;
  const rows = openBlocks(text, separator, options);
  const sample: string[][] = [];
  for (let cells = rows.next(); cells !== undefined && sample.length < HEAD_ROWS; cells = rows.next())
    if (cells?.length) sample.push(cells.map((cell) => cell.trim()));
  return {
    separator,
    header: ['source', 'target', 'time'],
    width: 3,
    comments: [],
    titleLines: [],
    found: { shape: 'blocks' },
    sample,
    openRows: () => openBlocks(text, separator, options),
  };
}

function hasHeading(lines: Lines): boolean {
  while (lines.next()) if (HEADING.test(lines.text)) return true;
  return false;
}

function openBlocks(text: string, separator: string, { hashNames }: ImportOptions): RowCursor {
  const lines = new Lines(text, undefined, hashNames);
  let time = '';
  let isFirstOfBlock = false;
  return {
    get line(): number {
      return lines.line;
    },
    next() {
      if (!lines.next()) return undefined;
      const heading = HEADING.exec(lines.text);
      if (heading) {
        time = heading[1];
        isFirstOfBlock = true;
        return [];
      }
      if (lines.isComment) return time ? null : [];
      const cells = lines.cells(separator);
      const isHeader = isFirstOfBlock && cells[0].length > 1 && namesBothEnds(cells);
      isFirstOfBlock = false;
      return isHeader ? [] : [cells[0], cells[1] ?? '', time, ...cells.slice(2)];
    },
  };
}
