import iconv from 'iconv-lite';
import { decode } from '../../decode';
import { openZip } from '../archives';
import { ImportCallError, ImportError, quoted } from '../errors';
import { checkLimit, HEAD_LENGTH } from '../limits';
import type { ImportOptions } from '../options';
import type { Reporter } from '../report';
import { bufferOf, sourceOf, startsWith, type Folder } from '../sources';
import { Records } from './records';

interface FeedRow {
  /** The trimmed cell under a column's name; empty if the file has no such column. */
  (column: string): string;
  /** The same for an id. Of several feeds each has its own ids, so the feed's name is added. */
  id(column: string): string;
  /** The name of its feed, if there are several. */
  readonly feed: string;
}
type RowVisitor = (row: FeedRow, line: number) => void;

/** The tables of one feed, which a zip may keep in a folder of their own. */
interface Part {
  readonly name: string;
  readonly folder: Folder;
  readonly prefix: string;
}

const STOP_TIMES = /(?<=^|\/)stop_times\.txt$/;
const MOST_BYTES_OF_STOP_TIMES = 8_000_000_000;
const MOST_BYTES = 1_000_000_000;
const CHUNKS_TO_LOOK_AHEAD = 500;

export function isFeed(folder: Folder): boolean {
  const zips = folder.names.filter((name) => /\.zip$/i.test(name));
  return (
    folder.names.some((name) => STOP_TIMES.test(name)) || (zips.length > 1 && partsOf(folder).length === zips.length)
  );
}

/** A zip among a feed's own tables is what they were unpacked from. */
function partsOf(folder: Folder, name: string = ''): Part[] {
  const prefixes = folder.names.filter((file) => STOP_TIMES.test(file)).map((file) => file.replace(STOP_TIMES, ''));
  const zips = folder.names.filter(
    (file) => !name && /\.zip$/i.test(file) && !prefixes.some((own) => file.startsWith(own)),
  );
  return [
    ...prefixes.map((prefix) => ({
      name: (name && prefixes.length === 1 ? name : name + prefix).replace(/\/$/, '') || '.',
      folder,
      prefix,
    })),
    ...zips.flatMap((file) => partsOf(openZip(sourceOf(folder.read(file))), `${file}/`)),
  ];
}

/** One of a column's codes, which count from 0. An empty cell is 0, and a data frame writes 1 as `1.0`. */
export function readCode(row: FeedRow, column: string, last: number, line: number): number {
  const code = Number(row(column));
  if (Number.isInteger(code) && code >= 0 && code <= last) return code;
  throw new ImportError(`Line ${line}: ${quoted(row(column))} is no ${column}, which is a number from 0 to ${last}.`);
}

/** One feed, or several as one: a table is then the rows of each in turn. */
export class Feed {
  readonly parts: readonly Part[];

  constructor(
    folder: Folder,
    private readonly options: ImportOptions,
    private readonly reporter: Reporter,
  ) {
    const parts = partsOf(folder).sort((a, b) => (a.name < b.name ? -1 : 1));
    const short = parts.map(({ name }) => name.replace(/.*\//, ''));
    const isClear = new Set(short).size === parts.length;
    this.parts = parts.map((part, index) => ({
      ...part,
      name: parts.length === 1 ? '' : isClear ? short[index] : part.name,
    }));
  }

  /** Fails unless each feed has one of the files. */
  require(...files: string[]): void {
    const lacking = this.parts.find(
      ({ folder, prefix }) => !files.some((file) => folder.names.includes(prefix + file)),
    );
    if (lacking) throw new ImportError(`${lacking.name || 'The feed'} has no ${files.join(' and no ')}.`);
  }

  /** Streams a table. `required` are the columns that it must have. */
  forEachRow(file: string, required: readonly string[], visit: RowVisitor): void {
    this.require(file);
    this.forEachRowIfAny(file, required, visit);
  }

  forEachRowIfAny(file: string, required: readonly string[], visit: RowVisitor): void {
    for (const { name, folder, prefix } of this.parts) {
      if (!folder.names.includes(prefix + file)) continue;
      const most = file === 'stop_times.txt' ? MOST_BYTES_OF_STOP_TIMES : MOST_BYTES;
      checkLimit(folder.sizeOf(prefix + file), most, `bytes in ${file}`);
      const chunks = folder.chunks(prefix + file)[Symbol.iterator]();
      try {
        const encoding = readTable(chunks, name, this.options.encoding, required, visit);
        if (encoding) this.reporter.note(`${file} is not UTF-8, and is read as ${encoding} (--encoding).`);
      } catch (error) {
        if (!(error instanceof ImportError) || error instanceof ImportCallError) throw error;
        // A zip shows its damage only at the end of a file, and that is the likelier cause of a faulty row.
        for (let left = CHUNKS_TO_LOOK_AHEAD; left > 0 && !chunks.next().done;) left--;
        error.message = `${name && `${name}: `}${file}: ${error.message}`;
        throw error;
      }
    }
  }
}

/** Returns the code page, if it had to be guessed. */
function readTable(
  chunks: Iterator<Uint8Array>,
  feed: string,
  declared: string | undefined,
  required: readonly string[],
  visit: RowVisitor,
): string | null {
  const { bytes, encoding } = keepingAscii(chunks, declared);
  const records = new Records(encoding);
  let columns: Map<string, number> | null = null;
  const cell = (column: string): string => records.cell(columns?.get(column) ?? records.count);
  const id = feed ? (column: string): string => cell(column) && `${cell(column)} in ${feed}` : cell;
  const row: FeedRow = Object.assign(cell, { id, feed });
  const visitRecords = (): void => {
    while (records.next()) {
      if (records.isEmpty) continue;
      if (columns) visit(row, records.line);
      else columns = columnsOf(records, required);
    }
  };
  for (const chunk of bytes) {
    records.append(chunk);
    visitRecords();
  }
  records.append(null);
  visitRecords();
  return records.guessedEncoding;
}

function columnsOf(header: Records, required: readonly string[]): Map<string, number> {
  const names = Array.from({ length: header.count }, (_, index) => header.cell(index).toLowerCase());
  const missing = required.find((name) => !names.includes(name));
  if (!missing) return new Map(names.map((name, index) => [name, index]));
  const hint =
    names.length === 1 && /[;\t]/.test(names[0])
      ? 'A feed has commas between its cells.'
      : `Its first row must name the columns, and begins with ${quoted(header.cell(0))}.`;
  throw new ImportError(`It has no column ${missing}. ${hint}`);
}

/** The bytes after any byte-order mark, with UTF-16 and UTF-32 turned into UTF-8, and their encoding if it is known. */
function keepingAscii(
  chunks: Iterator<Uint8Array>,
  declared: string | undefined,
): { bytes: Iterable<Uint8Array>; encoding: string | undefined } {
  let head: Uint8Array = new Uint8Array();
  for (let next; head.length < HEAD_LENGTH && !(next = chunks.next()).done;) head = Buffer.concat([head, next.value]);
  const { encoding } = decode(head.subarray(0, HEAD_LENGTH), declared);
  const decoder = /^(?:utf-?(?:16|32)|ucs)/i.test(encoding) ? iconv.getDecoder(encoding) : null;
  const isMarked = startsWith(head, '\xef\xbb\xbf');
  const convert = (chunk: Uint8Array): Uint8Array => (decoder ? Buffer.from(decoder.write(bufferOf(chunk))) : chunk);
  function* bytes(): Generator<Uint8Array> {
    yield convert(isMarked ? head.subarray(3) : head);
    for (let next = chunks.next(); !next.done; next = chunks.next()) yield convert(next.value);
  }
  return { bytes: bytes(), encoding: decoder || isMarked ? undefined : declared };
}
