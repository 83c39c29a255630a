import { isJbotsim } from '../../language/foreign';
import { decode, isKnownEncoding } from '../decode';
import { gunzip, openZip, startsWith, type Folder } from './archives';
import { printDraft, type Draft, type Imported } from './draft';
import { ImportCallError, ImportError, quoted } from './errors';
import { readGexf } from './gexf';
import { isFeed } from './gtfs/feed';
import { readGtfs } from './gtfs/gtfs';
import { readJbotsim } from './jbotsim';
import { checkLimit, IMPORT_LIMITS } from './limits';
import type { ImportOptions } from './options';
import { refuseOtherBytes, refuseOtherText } from './other-formats';
import { Reporter } from './report';
import { readTable } from './table/table';
import { isTsplib, readTsplib } from './tsplib';

type Option = keyof ImportOptions;

const TABLE_OPTIONS: readonly Option[] = ['columns', 'separator', 'header', 'trips'];
const FEED_OPTIONS: readonly Option[] = ['date', 'routes', 'mergeWithin'];
const TIME_OPTIONS: readonly Option[] = ['halfOpen', 'dayFirst', 'decimal', 'times'];
const HEAD_LENGTH = 1 << 14;

/** Turns a file or a folder into .tvg. The content decides the format, never the name. Throws `ImportError`. */
export function importData(input: Uint8Array | Folder, options: ImportOptions = {}): Imported {
  if (options.encoding && !isKnownEncoding(options.encoding)) {
    throw new ImportCallError(
      `--encoding: ${quoted(options.encoding)} is not known. Try utf-8, windows-1250 or shift_jis.`,
    );
  }
  const reporter = new Reporter();
  const content = input instanceof Uint8Array ? unpack(input) : input;
  if (content instanceof Uint8Array) return printDraft(readFile(content, options, reporter), options, reporter);
  if (!isFeed(content)) {
    throw new ImportCallError('This is no GTFS feed: it has no stop_times.txt. Import the files in it one at a time.');
  }
  refuseOptions(options, [...TABLE_OPTIONS, ...TIME_OPTIONS, 'latency', 'directed'], 'a GTFS feed');
  return printDraft(readGtfs(content, options, reporter), options, reporter);
}

function unpack(bytes: Uint8Array): Uint8Array | Folder {
  checkLimit(bytes.length, IMPORT_LIMITS.bytes, 'bytes');
  if (startsWith(bytes, '\x1f\x8b')) return gunzip(bytes);
  if (!startsWith(bytes, 'PK\x03\x04') && !startsWith(bytes, 'PK\x05\x06')) return bytes;
  const zip = openZip(bytes);
  if (zip.names.includes('[Content_Types].xml') || zip.names.includes('mimetype')) {
    throw new ImportCallError('This is a workbook. Save the sheet as CSV, and import that.');
  }
  return zip.names.length === 1 ? zip.read(zip.names[0]) : zip;
}

function readFile(bytes: Uint8Array, options: ImportOptions, reporter: Reporter): Draft {
  refuseOtherBytes(bytes);
  const { text, encoding, isGuess } = decode(bytes, options.encoding ?? declaredEncoding(bytes));
  if (isGuess) reporter.note(`The text is not UTF-8, and is read as ${encoding} (--encoding).`);
  const head = text.slice(0, HEAD_LENGTH);
  if (!/\S/.test(text)) throw new ImportError('The file is empty.');
  refuseOptions(options, FEED_OPTIONS, 'anything but a GTFS feed');
  if (head.trimStart().startsWith('<') && /<(?:\w+:)?gexf[\s>]/.test(head)) {
    refuseOptions(options, TABLE_OPTIONS, 'GEXF');
    return readGexf(text, options, reporter);
  }
  if (isJbotsim(text)) {
    refuseOptions(options, [...TABLE_OPTIONS, ...TIME_OPTIONS, 'directed'], "JBotSim's format");
    return readJbotsim(text, options, reporter);
  }
  if (isTsplib(head)) {
    refuseOptions(options, [...TABLE_OPTIONS, ...TIME_OPTIONS, 'step'], 'a TSPLIB graph');
    return readTsplib(text, options, reporter);
  }
  if (!options.columns) refuseOtherText(head);
  return readTable(text, options, reporter);
}

/** A file that claims UTF-8 is often saved again as something else, so only other claims are believed. */
function declaredEncoding(bytes: Uint8Array): string | undefined {
  const name = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(String.fromCharCode(...bytes.subarray(0, 200)))?.[1];
  return name && !/^utf/i.test(name) && isKnownEncoding(name) ? name : undefined;
}

/** A flag that would be passed over in silence is a misreading too. */
function refuseOptions(options: ImportOptions, unfit: readonly Option[], format: string): void {
  const option = unfit.find((name) => options[name] !== undefined);
  if (!option) return;
  const opposites: Partial<Record<Option, string>> = {
    directed: 'undirected',
    dayFirst: 'month-first',
    header: 'no-header',
  };
  const flag =
    (options[option] === false && opposites[option]) ||
    option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  throw new ImportCallError(`--${flag} does not apply to ${format}.`);
}
