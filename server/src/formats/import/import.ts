import { isKnownEncoding } from '../decode';
import { gunzip, isGzip, isZip, openZip } from './archives';
import { printDraft, type Draft, type Imported } from './draft';
import { ImportCallError, quoted } from './errors';
import type { Parsed } from './format';
import { flagOf } from './flags';
import type { ImportOptions } from './options';
import { draftOf } from './parsed-table';
import { after, recogniseFile, recogniseFolder, recogniseWritten } from './recognise';
import { Reporter } from './report';
import { inFile } from './several/files';
import { parseFiles } from './several/folder';
import { joinParts } from './several/join';
import { readWhole, sourceOf, type Folder, type Source } from './sources';
import { findTaskTable, withTasks } from './tasks';

export type ImportInput = Uint8Array | Source | Folder;

/** Turns a file or a folder into .tvg. The content decides the format, never the name. Rejects with `ImportError`. */
export async function importData(input: ImportInput, options: ImportOptions = {}): Promise<Imported> {
  const reporter = new Reporter();
  return printDraft(await readInput(input, options, reporter), options, reporter);
}

/** A promise only for the formats that load a library. */
export function readInput(input: ImportInput, options: ImportOptions, reporter: Reporter): Draft | Promise<Draft> {
  reporter.reading = options;
  if (options.encoding && !isKnownEncoding(options.encoding)) {
    throw new ImportCallError(
      `--encoding: ${quoted(options.encoding)} is not known. Try utf-8, windows-1250 or shift_jis.`,
    );
  }
  const content = unpack(input instanceof Uint8Array ? sourceOf(input) : input);
  const tasks =
    content instanceof Uint8Array || options.files !== undefined ? undefined : findTaskTable(content, options);
  if (content instanceof Uint8Array || tasks === undefined)
    return readGraph(parse(content, options, reporter), options, reporter);
  const others = { ...content, names: content.names.filter((name) => name !== tasks) };
  const graph = recogniseWritten(others, options, reporter)?.read() ?? parse(others, options, reporter);
  return after(readGraph(graph, options, reporter), (draft) => {
    try {
      return withTasks(draft, content.read(tasks), options, reporter);
    } catch (error) {
      throw inFile(tasks, error);
    }
  });
}

function readGraph(
  graph: Parsed | Promise<Parsed>,
  options: ImportOptions,
  reporter: Reporter,
): Draft | Promise<Draft> {
  return after(graph, (parsed) => {
    const parts = 'parts' in parsed ? parsed.parts : [{ name: '', content: parsed }];
    if (parts.length > 1) return joinParts(parts, options, reporter);
    if (options.snapshots !== undefined) {
      throw new ImportCallError(`${flagOf('snapshots', options)} does not apply to one graph.`);
    }
    return draftOf(parts[0].content, options, reporter);
  });
}

function unpack(input: Source | Folder): Uint8Array | Folder {
  if ('names' in input) return input;
  const head = input.slice(0, 4);
  if (isZip(head)) return openZip(input);
  return isGzip(head) ? gunzip(readWhole(input)) : readWhole(input);
}

function parse(content: Uint8Array | Folder, options: ImportOptions, reporter: Reporter): Parsed | Promise<Parsed> {
  if (content instanceof Uint8Array) {
    if (options.files !== undefined) throw new ImportCallError('--files does not apply to one file.');
    return recogniseFile(content, options, reporter).read();
  }
  const whole = recogniseFolder(content, options, reporter);
  if (!whole) return parseFiles(content, options, reporter);
  if (options.files !== undefined) throw new ImportCallError(`--files does not apply to ${whole.title}.`);
  return whole.read();
}
