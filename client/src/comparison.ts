import * as vscode from 'vscode';
import type { Notifications } from '../../server/src/protocol/server';
import type { ServerHandle } from './server';
import { VIEW_TYPE } from './view/commands';

const SCHEME = 'tvg-comparison';

/** Shows a file's comparison next to it, as read-only text that fills in as the algorithms finish. */
export function registerComparison(context: vscode.ExtensionContext, server: ServerHandle): void {
  const reports = new Map<string, string>();
  const changed = new vscode.EventEmitter<vscode.Uri>();

  const receive = ({ uri: file, text, isNew }: Notifications['tvg/comparison']): void => {
    const name = vscode.Uri.parse(file).path.replace(/^.*\/|\.tvg$/g, '');
    const uri = vscode.Uri.from({ scheme: SCHEME, path: `${name} comparison.txt`, query: file });
    reports.set(file, text);
    changed.fire(uri);
    if (isNew) void showReport(uri, file);
  };
  context.subscriptions.push(
    server.onNotification('tvg/comparison', receive),
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: changed.event,
      provideTextDocumentContent: ({ query }) => reports.get(query) ?? 'Run Compare again to see this report.\n',
    }),
    // A change that comes while the report is being opened is not noticed.
    vscode.workspace.onDidOpenTextDocument(({ uri }) => uri.scheme === SCHEME && changed.fire(uri)),
  );
}

/** Beside the file, or below it where the journey view is beside it: the report must not cover the answer. */
async function showReport(report: vscode.Uri, file: string): Promise<void> {
  const editors = vscode.window.visibleTextEditors;
  const source = editors.find(({ document }) => document.uri.toString() === file);
  const viewColumn = editors.find(({ document }) => document.uri.scheme === SCHEME)?.viewColumn;
  if (viewColumn === undefined && source && isJourneyViewVisible()) {
    const focusSource = (): Thenable<unknown> => vscode.window.showTextDocument(source.document, source.viewColumn);
    await focusSource();
    await vscode.commands.executeCommand('workbench.action.newGroupBelow');
    await vscode.window.showTextDocument(report, { viewColumn: vscode.ViewColumn.Active });
    return void (await focusSource());
  }
  await vscode.window.showTextDocument(report, {
    viewColumn: viewColumn ?? vscode.ViewColumn.Beside,
    preserveFocus: true,
  });
}

function isJourneyViewVisible(): boolean {
  return vscode.window.tabGroups.all.some(
    ({ activeTab }) =>
      activeTab?.input instanceof vscode.TabInputWebview && activeTab.input.viewType.endsWith(VIEW_TYPE),
  );
}
