/** Lists of edges in blocks, each under a line such as `# t=3` or `snapshot 3` that gives its time. */
import { HEAD_ROWS } from '../limits';
import type { ImportOptions } from '../options';
import { Lines, SPACES } from '../rows';
import { layoutOf, type Layout } from './layout';
import { namesBothEnds } from './roles';
import type { Row, RowFilter } from './sample';

/** A bare `t 3` would be an edge. */
const HEADING =
  /^\s{0,9}(?:[#%/]{1,9} ?t|t(?= ?[=:])|(?:[#%/]{1,9} ?)?(?:time(?: ?step|stamp)?|step|snapshot|day|date|year)) ?[=:]? ?(\d[\d.:T-]{0,24}?):?\s{0,9}$/i;

/** As a table of source, target and time; undefined for any other text. */
export function layoutOfBlocks(text: string, options: ImportOptions): Layout | undefined {
  if (options.shape ? options.shape !== 'blocks' : options.columns || options.separator || options.header !== undefined)
    return undefined;
  const lines = new Lines(text, options.hashNames);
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
  const rows = (_: number, isWanted?: RowFilter): Iterable<Row> => rowsOfBlocks(text, separator, options, isWanted);
  return { ...layoutOf(rows, separator, options, ['source', 'target', 'time']), found: { shape: 'blocks' } };
}

function hasHeading(lines: Lines): boolean {
  while (lines.next()) if (HEADING.test(lines.text)) return true;
  return false;
}

function* rowsOfBlocks(
  text: string,
  separator: string,
  { hashNames }: ImportOptions,
  isWanted?: RowFilter,
): Generator<Row> {
  let time = '';
  let isFirstOfBlock = false;
  for (const lines = new Lines(text, hashNames); lines.next();) {
    const { line, isComment } = lines;
    const heading = HEADING.exec(lines.text);
    if (heading) [time, isFirstOfBlock] = [heading[1], true];
    else if (!isComment) {
      const cells = lines.cells(separator);
      const isHeader = isFirstOfBlock && cells[0].length > 1 && namesBothEnds(cells);
      isFirstOfBlock = false;
      if (!isHeader && (isWanted?.([time, ...cells]) ?? true))
        yield { cells: [cells[0], cells[1] ?? '', time, ...cells.slice(2)], line };
    } else if (time) yield { cells: [], line, comment: lines.text };
  }
}
