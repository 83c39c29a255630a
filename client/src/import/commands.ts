import * as vscode from 'vscode';
import { readOrigin, type Origin } from '../../../server/src/formats/import/origin';
import type { StartWorker } from '../../import/messages';
import { openPreview, type ImportJob } from './panel';
import { resolve } from './paths';
import { askForSources, sourcesOf } from './sources';

/** `tvg.import` and its kin open a preview, and so does the lens on an imported file's first line. */
export function registerImport(
  context: vscode.ExtensionContext,
  output: vscode.OutputChannel,
  start: StartWorker,
): void {
  const preview = (job: ImportJob): void => openPreview(job, context.extensionUri, output, start);

  async function importAll(uris: readonly vscode.Uri[]): Promise<void> {
    if (uris.length > 0) preview({ sources: await sourcesOf(uris), again: null });
  }

  /** The Explorer gives the item that was clicked, and then all that are selected. */
  async function importFiles(given?: vscode.Uri | string, selected?: unknown): Promise<void> {
    if (Array.isArray(selected) && selected.length > 0) return importAll(selected as vscode.Uri[]);
    if (!given) return importAll(await askForSources('files'));
    return importAll([typeof given === 'string' ? vscode.Uri.parse(given) : given]);
  }

  async function importAgain(file: vscode.Uri): Promise<void> {
    const origin = originOf(await vscode.workspace.openTextDocument(file));
    if (origin)
      preview({ sources: origin.sources.map((path) => resolve(file, path)), again: { file, flags: origin.flags } });
  }

  const provideCodeLenses = (document: vscode.TextDocument): vscode.CodeLens[] => {
    const command = {
      title: 'Import again…',
      tooltip: 'Open the preview with this reading',
      command: 'tvg.importAgain',
      arguments: [document.uri],
    };
    return originOf(document) ? [new vscode.CodeLens(document.lineAt(0).range, command)] : [];
  };

  context.subscriptions.push(
    vscode.commands.registerCommand('tvg.import', importFiles),
    // A context menu shows no category, so its entry needs a title, and so a command, of its own.
    vscode.commands.registerCommand('tvg.importHere', importFiles),
    vscode.commands.registerCommand('tvg.importFolder', async () => importAll(await askForSources('folder'))),
    vscode.commands.registerCommand('tvg.importAgain', importAgain),
    vscode.languages.registerCodeLensProvider('tvg', { provideCodeLenses }),
  );
}

/** Standard input cannot be read again, and a file without a place has nothing beside it. */
function originOf(document: vscode.TextDocument): Origin | null {
  const origin = document.isUntitled ? null : readOrigin(document.lineAt(0).text);
  return origin?.sources.includes('-') ? null : origin;
}
