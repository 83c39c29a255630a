import { Worker } from 'node:worker_threads';
import type * as vscode from 'vscode';
import type { ServerHandle } from '../server';
import { registerImportCommands } from './commands';

/** Import on the desktop, where its worker is a thread. Nothing else of it needs Node. */
export function registerImport(context: vscode.ExtensionContext, server: ServerHandle): void {
  registerImportCommands(context, server.output, (receive) => {
    const worker = new Worker(context.asAbsolutePath('dist/import-worker.js'));
    worker.on('message', receive).on('error', ({ message }: Error) => receive({ type: 'failed', message }));
    return { post: (message) => worker.postMessage(message), stop: () => void worker.terminate() };
  });
}
