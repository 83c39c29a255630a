import * as vscode from 'vscode';
import { readEntries, type Entry } from '../../import/files';
import type { SourceFiles } from '../../import/messages';
import { beside, documentOf, isFolder, nameOf, pathFrom, statOf } from './paths';

const FEED_FILE =
  /^(?:agency|stops|routes|trips|stop_times|calendar|calendar_dates|frequencies|transfers|pathways|shapes|feed_info)\.txt$/;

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

export function readSources(sources: readonly vscode.Uri[], signal: AbortSignal): Promise<SourceFiles> {
  const open = (uri: vscode.Uri) => async (): Promise<Entry> =>
    (await entryAt(uri)) ?? Promise.reject(new Error(`There is no ${uri.path}.`));
  const name = (uri: vscode.Uri): string => (sources.length > 1 ? pathFrom(sources[0], uri) : '');
  return readEntries(new Map(sources.map((uri) => [name(uri), open(uri)])), signal);
}

/** Unsaved text is read as it stands. */
async function entryAt(uri: vscode.Uri): Promise<Entry | null> {
  const document = documentOf(uri);
  if (document?.isDirty) return { size: 0, read: async () => new TextEncoder().encode(document.getText()) };
  const stat = await statOf(uri);
  if (!isFolder(stat)) return stat && { size: stat.size, read: () => vscode.workspace.fs.readFile(uri) };
  return {
    async list() {
      const entries = await vscode.workspace.fs.readDirectory(uri);
      return new Map(entries.map(([name]) => [name, () => entryAt(vscode.Uri.joinPath(uri, name))]));
    },
  };
}
