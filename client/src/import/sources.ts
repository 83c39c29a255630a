import * as vscode from 'vscode';
import { checkLimit, IMPORT_LIMITS } from '../../../server/src/formats/import/limits';
import { isHidden } from '../../../server/src/formats/import/sources';
import type { SourceFiles } from '../../import/messages';
import { beside, documentOf, isFolder, nameOf, pathFrom, statOf } from './paths';

const FEED_FILE =
  /^(?:agency|stops|routes|trips|stop_times|calendar|calendar_dates|frequencies|transfers|pathways|shapes|feed_info)\.txt$/;
const MOST_DEPTH = 8;
/** The editor holds the files whole, where the command streams them. */
const MOST_BYTES = 1_000_000_000;

/** One dialog cannot offer both files and folders everywhere. */
export async function askForSources(kind: 'files' | 'folder'): Promise<readonly vscode.Uri[]> {
  const dialog =
    kind === 'files'
      ? { title: 'Import a table, a graph file, a contact plan or a timetable', canSelectMany: true }
      : { title: 'Import the files of a folder as one graph', canSelectFiles: false, canSelectFolders: true };
  return (await vscode.window.showOpenDialog({ ...dialog, openLabel: 'Import' })) ?? [];
}

/** The files of a feed stand for the feed. */
export async function sourcesOf(uris: readonly vscode.Uri[]): Promise<vscode.Uri[]> {
  const sources = await Promise.all(
    uris.map(async (uri) =>
      FEED_FILE.test(nameOf(uri)) && (await statOf(beside(uri, 'stop_times.txt'))) ? beside(uri, '.') : uri,
    ),
  );
  return [...new Map(sources.map((uri) => [uri.toString(), uri])).values()];
}

/** One file, or a folder, or several of either as one folder. Unsaved text is read as it stands. */
export async function readSources(sources: readonly vscode.Uri[], signal: AbortSignal): Promise<SourceFiles> {
  const found = new Map<string, vscode.Uri>();
  let bytes = 0;
  async function add(uri: vscode.Uri, name: string, depth: number): Promise<void> {
    signal.throwIfAborted();
    const stat = documentOf(uri)?.isDirty ? { type: vscode.FileType.File, size: 0 } : await statOf(uri);
    if (!stat && depth === 0) throw new Error(`There is no ${uri.path}.`);
    if (!stat || depth > MOST_DEPTH + 1) return;
    if (!isFolder(stat)) {
      checkLimit(found.set(name, uri).size, IMPORT_LIMITS.zipEntries, 'files in it');
      if ((bytes += stat.size) > MOST_BYTES)
        throw new Error('The editor imports at most 1 GB. Zip a larger feed, or use the command tvg import.');
      return;
    }
    const entries = (await vscode.workspace.fs.readDirectory(uri))
      .map(([entry]) => entry)
      .filter((entry) => !isHidden(entry));
    const isFeed = entries.includes('stop_times.txt');
    for (const entry of entries) {
      if (isFeed && (!entry.endsWith('.txt') || entry === 'shapes.txt')) continue;
      await add(vscode.Uri.joinPath(uri, entry), name ? `${name}/${entry}` : entry, depth + 1);
    }
  }
  for (const source of sources) await add(source, sources.length > 1 ? pathFrom(sources[0], source) : '', 0);

  const files = new Map<string, Uint8Array>();
  for (const [name, uri] of found) {
    signal.throwIfAborted();
    const document = documentOf(uri);
    files.set(
      name,
      document?.isDirty ? new TextEncoder().encode(document.getText()) : await vscode.workspace.fs.readFile(uri),
    );
  }
  return files.get('') ?? files;
}
