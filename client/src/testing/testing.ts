import * as vscode from 'vscode';
import type { ServerHandle } from '../server';
import { documentAt } from '../view/source';
import { runContinuously } from './continuous';
import { findBelow } from './files';
import { TestRuns } from './runs';
import { TestTree } from './tree';

/** The pause in typing, or in writing to the disk, after which a file is read again. */
const CHANGE_DEBOUNCE_MS = 500;

/** Each `expect` is a test. Open files are listed at once, and the others once the Testing view asks for them. */
export function registerTesting(context: vscode.ExtensionContext, server: ServerHandle): void {
  const controller = vscode.tests.createTestController('tvg', 'TVG');
  const tree = new TestTree(controller, server);
  const runs = new TestRuns(controller, tree, server);
  const fileChanged = new vscode.EventEmitter<vscode.TestItem>();
  const timers = new Map<string, ReturnType<typeof setTimeout>>();

  const changed = (uri: vscode.Uri): void => {
    const id = uri.toString();
    const settle = async (): Promise<void> => {
      timers.delete(id);
      await tree.update(uri);
      const file = controller.items.get(id);
      if (!file) return;
      controller.invalidateTestResults(file);
      fileChanged.fire(file);
    };
    clearTimeout(timers.get(id));
    timers.set(id, setTimeout(settle, CHANGE_DEBOUNCE_MS));
  };
  const openedOrClosed = ({ uri, languageId }: vscode.TextDocument): void => {
    if (languageId === 'tvg') void tree.update(uri);
  };

  let discovery: Promise<void> | undefined;
  const discover = (): Promise<void> => {
    if (!discovery) context.subscriptions.push(...watchWorkspace(tree, changed));
    return (discovery ??= tree.scan());
  };
  controller.resolveHandler = discover;
  controller.refreshHandler = () => (discovery ? tree.scan() : discover());

  const run = async (request: vscode.TestRunRequest, token: vscode.CancellationToken): Promise<void> => {
    if (request.continuous) runContinuously(runs, request, token, fileChanged.event);
    if (!request.include) await discover();
    if (!request.continuous) await runs.run(request, token);
  };
  controller.createRunProfile('Solve', vscode.TestRunProfileKind.Run, run, true, undefined, true);

  context.subscriptions.push(
    controller,
    server.onDidStart(() => vscode.workspace.textDocuments.forEach(openedOrClosed)),
    // After the language client's own listener, which tells the server of the file.
    vscode.workspace.onDidOpenTextDocument((document) => setTimeout(openedOrClosed, 0, document)),
    vscode.workspace.onDidCloseTextDocument((document) => setTimeout(openedOrClosed, 0, document)),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (document.languageId === 'tvg' && contentChanges.length > 0) changed(document.uri);
    }),
    { dispose: () => timers.forEach(clearTimeout) },
  );
}

/** A folder that comes or goes is one event, with none for the files in it. */
function watchWorkspace(tree: TestTree, changed: (uri: vscode.Uri) => void): vscode.Disposable[] {
  const watcher = vscode.workspace.createFileSystemWatcher('**');
  const written = (uri: vscode.Uri): void => {
    // An open file's changes come as edits, and saving it is none.
    if (uri.path.endsWith('.tvg') && documentAt(uri.toString())?.languageId !== 'tvg') changed(uri);
  };
  return [
    watcher,
    watcher.onDidChange(written),
    watcher.onDidCreate(async (uri) => [uri, ...(await findBelow(uri))].forEach(written)),
    watcher.onDidDelete((gone) => {
      for (const { id, uri } of tree.files) if (uri && `${id}/`.startsWith(`${gone.toString()}/`)) changed(uri);
    }),
    vscode.workspace.onDidChangeWorkspaceFolders(() => tree.scan()),
  ];
}
