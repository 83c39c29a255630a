import * as vscode from 'vscode';
import type { FromPage, StartWorker } from '../../import/messages';
import { ImportSession } from '../../import/session';
import { pageHtml } from '../view/page';
import { nameOf } from './paths';
import { readSources } from './sources';
import { freeTarget, writeAgain, writeNew } from './target';

export interface ImportJob {
  readonly sources: readonly vscode.Uri[];
  /** The file that is imported again, and its recorded reading. */
  readonly again: { readonly file: vscode.Uri; readonly flags: readonly string[] } | null;
}

/** Hosts the preview's page, and writes the file when the user confirms. */
export function openPreview(
  { sources, again }: ImportJob,
  extensionUri: vscode.Uri,
  output: vscode.OutputChannel,
  start: StartWorker,
): void {
  const dist = vscode.Uri.joinPath(extensionUri, 'dist');
  const source = sources.length > 1 ? `${sources.length} files` : nameOf(sources[0]);
  const panel = vscode.window.createWebviewPanel('tvg.import', `Import ${source}`, vscode.ViewColumn.Active, {
    enableScripts: true,
    retainContextWhenHidden: true,
    localResourceRoots: [dist],
  });
  const { webview } = panel;
  let isClosed = false;
  const session = new ImportSession({
    start,
    post: (message) => void (isClosed || webview.postMessage(message)),
    describe: async () => ({
      source,
      target: nameOf(again?.file ?? (await freeTarget(sources))),
      flags: again?.flags ?? null,
    }),
    read: (signal) => readSources(sources, signal),
    async write(importer) {
      const written = await (again ? writeAgain(importer, sources, again.file) : writeNew(importer, sources));
      if (!written) return false;
      output.appendLine(`Imported ${source} to ${written.file.path}\n${written.summary}`);
      await vscode.commands.executeCommand('vscode.open', written.file, { preview: false });
      return true;
    },
    close: () => panel.dispose(),
  });
  webview.onDidReceiveMessage((message: FromPage) => session.receive(message));
  panel.onDidDispose(() => {
    isClosed = true;
    session.dispose();
  });
  const address = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString();
  webview.html = pageHtml({ origin: webview.cspSource, script: address('import.js'), style: address('import.css') });
}
