import { decodeText, isKnownEncoding } from '../decode';
import { ImportCallError, ImportError } from './errors';
import type { Format, Parsed } from './format';
import { BINARY_FORMATS, DELIMITED_TEXT, FOLDER_FORMATS, TEXT_FORMATS, WRITTEN_GRAPH } from './formats';
import { HEAD_LENGTH } from './limits';
import { FLAG_GROUPS, flagOf } from './flags';
import type { ImportOptions, OptionName } from './options';
import { refuseOtherBytes, refuseOtherFolder } from './other-formats';
import type { Reporter } from './report';
import type { Folder } from './sources';

/** Options that only one format takes. */
const OWN_OPTIONS = Object.entries({ xlsx: ['sheet'], tdtsp: ['period'], gtfs: Object.keys(FLAG_GROUPS.GTFS) });

/** Content whose format is known. */
export interface Recognised {
  readonly title: string;
  /** The text, if it is a log: one that other files may continue. */
  readonly log?: string;
  read(): Parsed | Promise<Parsed>;
}

export function recogniseFile(bytes: Uint8Array, options: ImportOptions, reporter: Reporter): Recognised {
  const binary = BINARY_FORMATS.find((format) => format.recognises(bytes, bytes, options));
  if (binary) return recognisedAs(binary, bytes, options, reporter);
  refuseOtherBytes(bytes);
  const encoding = options.encoding ?? declaredEncoding(bytes);
  const text = decodeText(bytes, encoding);
  if (!encoding && text.length === bytes.length && /[^\0-\x7f]/.test(text))
    reporter.warn('The text is not UTF-8, and is read as windows-1252 (--encoding).');
  return recogniseText(text, options, reporter);
}

export function recogniseText(written: string, options: ImportOptions, reporter: Reporter): Recognised {
  const text = withoutFence(written);
  if (!/\S/.test(text)) throw new ImportError('The file is empty.');
  const head = text.slice(0, HEAD_LENGTH);
  const format = TEXT_FORMATS.find((each) => each.recognises(head, text, options)) ?? DELIMITED_TEXT;
  return { ...recognisedAs(format, text, options, reporter), log: format.isLog ? text : undefined };
}

/** Text that is copied from a chat or a README keeps Markdown's fence. Its lines keep their numbers. */
export function withoutFence(text: string): string {
  const opening = /^\s*```\w*[ \t]*(?=[\r\n])/.exec(text.slice(0, HEAD_LENGTH))?.[0];
  if (opening === undefined) return text;
  const rest = text.slice(opening.length).trimEnd();
  return opening.replace(/[^\r\n]/g, '') + (rest.endsWith('```') ? rest.slice(0, -3) : rest);
}

/** Undefined if the folder is no format itself, and only holds files. */
export function recogniseFolder(folder: Folder, options: ImportOptions, reporter: Reporter): Recognised | undefined {
  const format = FOLDER_FORMATS.find((each) => each.recognises(folder, folder, options));
  if (format) return recognisedAs(format, folder, options, reporter);
  refuseOtherFolder(folder);
  return undefined;
}

/** Undefined unless the folder holds a .tvg file and no other. */
export function recogniseWritten(folder: Folder, options: ImportOptions, reporter: Reporter): Recognised | undefined {
  const [name] = folder.names;
  if (folder.names.length > 1 || !/\.tvg$/i.test(name)) return undefined;
  const text = decodeText(folder.read(name));
  return WRITTEN_GRAPH.recognises(text, text, options)
    ? recognisedAs(WRITTEN_GRAPH, text, options, reporter)
    : undefined;
}

/** Goes on at once where there is nothing to wait for. */
export function after<T, U>(value: T | Promise<T>, next: (value: T) => U | Promise<U>): U | Promise<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}

function recognisedAs<Content>(
  format: Format<Content>,
  content: Content,
  options: ImportOptions,
  reporter: Reporter,
): Recognised {
  const read = (): Parsed | Promise<Parsed> => {
    const ofOthers = OWN_OPTIONS.flatMap(([id, names]) => (id === format.id ? [] : names)) as OptionName[];
    const refused = [...format.refuses, ...ofOthers];
    const unfit = refused.find((name) => options[name] !== undefined);
    if (unfit) throw new ImportCallError(`${flagOf(unfit, options)} does not apply to ${format.title}.`);
    reporter.begin({ ...format, refuses: refused });
    return format.read(content, options, reporter);
  };
  return { title: format.title, read };
}

/** A file that claims UTF-8 is often saved again as something else, so only other claims are believed. */
function declaredEncoding(bytes: Uint8Array): string | undefined {
  const name = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(String.fromCharCode(...bytes.subarray(0, 200)))?.[1];
  return name && !/^utf/i.test(name) && isKnownEncoding(name) ? name : undefined;
}
