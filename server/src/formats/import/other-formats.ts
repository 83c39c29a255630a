import { ImportCallError } from './errors';
import { HEAD_LENGTH } from './limits';
import { startsWith, type Folder } from './sources';

const KNOWN = 'Save it as a table, GraphML, GEXF or node-link JSON, and import that.';
const OLD_WORKBOOK = 'This is a workbook of another kind than .xlsx, or one with a password. Save it as .xlsx or CSV.';

/** Each of these would pass for a table, and give a graph of nonsense. */
const OTHER_TEXT: readonly (readonly [name: string, pattern: RegExp])[] = [
  ['XML or HTML', /^\s*<(?:\?xml|!doctype|html)/i],
  ['DOT', /^[ \t]*(?:strict )?(?:di)?graph\b[^\n{]*\{/im],
  ['GML', /^[ \t]*graph\s*\[/m],
  ['Pajek', /^\*vertices\b/im],
  ["UCINET's DL", /^\s*dl\b[\s,]*n[rc]?\s*=/i],
  ['Matrix Market', /^%%MatrixMarket/],
  ['DIMACS', /^p [a-z]+ \d+ \d+\s+(?:c.*\s+)*[ae] \d/m],
  ['a grid map', /^type \w+\s+height \d+\s+width \d/],
  ['a pointer to a file in Git LFS', /^version https:\/\/git-lfs/],
];
const OTHER_BYTES: readonly (readonly [name: string, mark: string])[] = [
  ['Arrow or Feather', 'ARROW1\0'],
  ["NumPy's own format", '\x93NUMPY'],
  ['a Python pickle', '\x80\x04\x95'],
  ['a Python pickle', '\x80\x05\x95'],
  ['HDF5', '\x89HDF'],
  ["MATLAB's own format", 'MATLAB 5.0 MAT'],
  ['an SQLite database', 'SQLite format 3\0'],
  ['PDF', '%PDF-'],
];
const TVG_STATEMENT =
  /^[ \t]*(?:[^\s#%,;]+|"[^"\n]*") (?:--|->) (?:[^\s,;]+|"[^"\n]*")(?:[ \t]*$| (?:at|pattern|latency|always|never|--|->) ?)/m;

const TVG_LINE = /^line (?:\S+|"[^"\n]*") (?:\S+ \S+ )?stops \S/m;

export function refuseOtherText(text: string): void {
  const head = text.slice(0, HEAD_LENGTH);
  if (head.includes('\0'))
    throw new ImportCallError(
      `The file is not text: it has a NUL character. If it is UTF-16 without a byte-order mark, give --encoding utf-16le or utf-16be.`,
    );
  if (head.startsWith('source,target,')) return;
  const other = OTHER_TEXT.find(([, pattern]) => pattern.test(head));
  if (other) throw new ImportCallError(`The file is ${other[0]}. ${KNOWN}`);
  if (TVG_STATEMENT.test(head) || TVG_LINE.test(head))
    throw new ImportCallError('The file is .tvg already, and needs no import.');
  if (isFileOfFeed(head)) throw new ImportCallError('This is one file of a GTFS feed. Import its folder or its zip.');
}

/** Alone, a feed's stop times would run all its days at once. Other tables of calls borrow its names, and add dates or times of their own. */
function isFileOfFeed(head: string): boolean {
  const names = (/^.*/.exec(head)?.[0] ?? '').split(/\W+/);
  const has = (pattern: RegExp): boolean => names.some((name) => pattern.test(name));
  if (!has(/^trip_id$/)) return has(/^stop_id$/) && has(/^stop_lat$/);
  const hasOtherTimes = has(/arr|dep|time/i) && !has(/^(?:arrival|departure)_time$/);
  return has(/^stop_sequence$/) && !hasOtherTimes && !has(/(?:^|_)date$/i);
}

export function refuseOtherBytes(bytes: Uint8Array): void {
  const isPacked = ['\xfd7zXZ', '7z\xbc\xaf', '\x28\xb5\x2f\xfd', '\x1f\x8b', 'PK\x03\x04'].some((mark) =>
    startsWith(bytes, mark),
  );
  if (isPacked || startsWith(bytes, 'ustar', 257) || (startsWith(bytes, 'BZh') && startsWith(bytes, '1AY&SY', 4))) {
    throw new ImportCallError('Unpack the archive first: only one layer of gzip or zip is unpacked.');
  }
  if (startsWith(bytes, '\xd0\xcf\x11\xe0')) throw new ImportCallError(OLD_WORKBOOK);
  const other = OTHER_BYTES.find(([, mark]) => startsWith(bytes, mark));
  if (other) throw new ImportCallError(`The file is ${other[0]}. ${KNOWN}`);
}

export function refuseOtherFolder({ names }: Folder): void {
  if (names.includes('word/document.xml')) throw new ImportCallError(`The file is a Word document. ${KNOWN}`);
  if (names.includes('[Content_Types].xml') || names.includes('mimetype')) throw new ImportCallError(OLD_WORKBOOK);
}
