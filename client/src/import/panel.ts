import * as vscode from 'vscode';
import { Importer } from '../../import/importer';
import type { FromPage, StartWorker, ToPage } from '../../import/messages';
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
export class PreviewPanel {
  private readonly panel: vscode.WebviewPanel;
  private readonly importer: Importer;
  private readonly source: string;
  private isClosed = false;

  constructor(
    private readonly job: ImportJob,
    extensionUri: vscode.Uri,
    private readonly output: vscode.OutputChannel,
    start: StartWorker,
  ) {
    const { sources } = job;
    const dist = vscode.Uri.joinPath(extensionUri, 'dist');
    this.source = sources.length > 1 ? `${sources.length} files` : nameOf(sources[0]);
    this.importer = new Importer(
      start,
      (signal) => readSources(sources, signal),
      (message) => this.post(message),
    );
    this.panel = vscode.window.createWebviewPanel('tvg.import', `Import ${this.source}`, vscode.ViewColumn.Active, {
      enableScripts: true,
      retainContextWhenHidden: true,
      localResourceRoots: [dist],
    });
    const { webview } = this.panel;
    const address = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString();
    webview.onDidReceiveMessage((message: FromPage) =>
      this.receive(message).catch((error: unknown) =>
        this.post({ type: 'unwritten', message: error instanceof Error ? error.message : String(error) }),
      ),
    );
    this.panel.onDidDispose(() => {
      this.isClosed = true;
      this.importer.stop();
    });
    webview.html = pageHtml({ origin: webview.cspSource, script: address('import.js'), style: address('import.css') });
  }

  private async receive(message: FromPage): Promise<void> {
    const { sources, again } = this.job;
    switch (message.type) {
      case 'ready': {
        const target = nameOf(again?.file ?? (await freeTarget(sources)));
        return this.post({ type: 'open', source: this.source, target, flags: again?.flags ?? null });
      }
      case 'preview':
        return this.importer.preview(message.flags);
      case 'stop':
        return this.importer.stop();
      case 'close':
        return void this.panel.dispose();
      case 'confirm': {
        const written = await (again
          ? writeAgain(this.importer, sources, again.file)
          : writeNew(this.importer, sources));
        if (!written) return this.post({ type: 'unwritten', message: null });
        this.output.appendLine(`Imported ${this.source} to ${written.file.path}\n${written.summary}`);
        await vscode.commands.executeCommand('vscode.open', written.file, { preview: false });
        this.panel.dispose();
      }
    }
  }

  private post(message: ToPage): void {
    if (!this.isClosed) void this.panel.webview.postMessage(message);
  }
}
