import { decodeText } from '../../decode';
import { joined } from '../archives';
import { faultAt, ImportError, quoted } from '../errors';
import { checkLimit, IMPORT_LIMITS } from '../limits';
import { Lines } from '../rows';
import type { Folder } from '../sources';

export interface FeedRow {
  /** The trimmed cell under a column's name; empty if the file has no such column. */
  (column: string): string;
  /** The same for an id. Of several feeds each has its own ids, so the feed's name is added. */
  id(column: string): string;
  /** The name of its feed, if there are several. */
  readonly feed: string;
}

export type RowVisitor = (row: FeedRow, line: number) => void;

const NO_CELLS = /^[\s,"]*$/;
const LINE_FEED = 10;
const RETURN = 13;
const COMMA = 44;

/** A file's text, decoded some lines at a time. UTF-16 and UTF-32 cannot be cut at a byte, and come whole. */
export function* piecesOf(folder: Folder, file: string, encoding: string | undefined): Generator<string> {
  let rest: Uint8Array = new Uint8Array();
  let isFirst = true;
  for (const chunk of folder.chunks(file)) {
    if (isFirst && chunk.includes(0)) return yield decodeText(folder.read(file), encoding);
    isFirst = false;
    checkLimit(rest.length, IMPORT_LIMITS.recordLength, 'characters on one line');
    const bytes = joined([rest, chunk], rest.length + chunk.length);
    const end = bytes.findLastIndex((byte) => byte === LINE_FEED || byte === RETURN) + 1;
    yield decodeText(bytes.subarray(0, end), encoding);
    rest = bytes.subarray(end);
  }
  yield decodeText(rest, encoding);
}

/** `required` are the columns that the table must have. */
export function readTable(
  pieces: Iterator<string>,
  feed: string,
  required: readonly string[],
  visit: RowVisitor,
): void {
  const lines = new Lines(pieces);
  let columns: Map<string, number> | undefined;
  let cells: string[] | undefined;
  let firstAsked: number | undefined;
  // Most rows of a national feed are passed over for one cell, so a row is cut up only when a second is asked for.
  const cell = (column: string): string => {
    const index = columns?.get(column);
    if (index === undefined) return '';
    if (!cells && (firstAsked ??= index) === index) return lines.cell(index, ',').trim();
    return (cells ??= lines.cells(','))[index]?.trim() ?? '';
  };
  const id = feed ? (column: string): string => cell(column) && `${cell(column)} in ${feed}` : cell;
  const row: FeedRow = Object.assign(cell, { id, feed });
  while (lines.next()) {
    if (lines.text.charCodeAt(0) <= COMMA && NO_CELLS.test(lines.text)) continue;
    firstAsked = undefined;
    cells = lines.text.includes('"') ? lines.cells(',') : undefined;
    if (columns) visit(row, lines.line);
    else columns = columnsOf(lines.cells(','), required);
  }
}

/** A cell is a slice, and would keep its whole piece of the file in memory. */
export function detached(cell: string): string {
  return ` ${cell}`.slice(1);
}

/** One of a column's codes, which count from 0. An empty cell is 0, and a data frame writes 1 as `1.0`. */
export function readCode(row: FeedRow, column: string, last: number, line: number): number {
  const code = Number(row(column));
  if (Number.isInteger(code) && code >= 0 && code <= last) return code;
  throw faultAt(line, `${quoted(row(column))} is no ${column}, which is a number from 0 to ${last}`);
}

function columnsOf(header: readonly string[], required: readonly string[]): Map<string, number> {
  checkLimit(header.length, IMPORT_LIMITS.columns, 'columns');
  const names = header.map((name) => name.trim().toLowerCase());
  const missing = required.find((name) => !names.includes(name));
  if (!missing) return new Map(names.map((name, index) => [name, index]));
  const hint =
    names.length === 1 && /[;\t]/.test(names[0])
      ? 'A feed has commas between its cells.'
      : `Its first row must name the columns, and begins with ${quoted(header[0])}.`;
  throw new ImportError(`It has no column ${missing}. ${hint}`);
}
