import * as vscode from 'vscode';
import type { FromView, Selection } from '../../../server/src/protocol/view';
import { messageOf } from '../../host/server';
import { ViewSession } from '../../host/view-session';
import type { ServerHandle } from '../server';
import { exportHost } from './export';
import { pageHtml } from './page';
import { documentAt, select, write } from './source';

/** The journey view in a webview. */
export class JourneyPanel {
  readonly view: ViewSession;

  constructor(
    readonly panel: vscode.WebviewPanel,
    server: ServerHandle,
    extensionUri: vscode.Uri,
    selection: Selection,
  ) {
    const { webview } = panel;
    let isClosed = false;
    const view = (this.view = new ViewSession(
      {
        ...exportHost(server, extensionUri),
        post: (message) => void (isClosed || webview.postMessage(message)),
        isVisible: () => !isClosed && panel.visible,
        isOpen: (uri) => documentAt(uri)?.languageId === 'tvg',
        select: (uri, range) => select(uri, range, panel),
        write: (uri, edit) => write(uri, edit, panel),
        run: vscode.commands.executeCommand,
        newCancellation: () => new vscode.CancellationTokenSource(),
        log: (error) => server.output.error(error),
      },
      selection,
    ));
    const subscriptions = [
      view,
      webview.onDidReceiveMessage((message: FromView) =>
        view.receive(message).catch((error: unknown) => vscode.window.showErrorMessage(`TVG: ${messageOf(error)}`)),
      ),
      panel.onDidChangeViewState(() => view.catchUp()),
      server.onDidStart(() => view.refresh()),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => uri.toString() === view.selection.uri && view.refresh()),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor: { document, selection } }) =>
        view.followCursor(document.uri.toString(), selection.start, () => document.getText(selection)),
      ),
    ];
    panel.onDidDispose(() => {
      isClosed = true;
      for (const subscription of subscriptions) subscription.dispose();
    });

    const dist = vscode.Uri.joinPath(extensionUri, 'dist');
    const source = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString();
    const icon = (theme: string): vscode.Uri =>
      vscode.Uri.joinPath(extensionUri, 'client', 'media', `file-${theme}.svg`);
    panel.iconPath = { light: icon('light'), dark: icon('dark') };
    webview.options = { enableScripts: true, localResourceRoots: [dist] };
    webview.html = pageHtml({ origin: webview.cspSource, script: source('webview.js'), style: source('webview.css') });
  }

  show(selection: Selection, options?: { play?: boolean; measures?: boolean }): void {
    this.panel.title = `Journey: ${vscode.Uri.parse(selection.uri).path.split('/').at(-1)}`;
    this.view.show(selection, options);
  }
}
