// The extension on the desktop, and in any other Node extension host.
import { Worker } from 'node:worker_threads';
import type * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { activateWith } from '../activation';

export { deactivate } from '../activation';

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const server = { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc };
  return activateWith(
    context,
    (options) => new LanguageClient('tvg', 'TVG', server, options),
    (receive) => {
      const worker = new Worker(context.asAbsolutePath('dist/import-worker.js'));
      worker.on('message', receive).on('error', ({ message }: Error) => receive({ type: 'failed', message }));
      return { post: (message) => worker.postMessage(message), stop: () => void worker.terminate() };
    },
  );
}
