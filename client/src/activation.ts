import * as vscode from 'vscode';
import type { StartWorker } from '../import/messages';
import { registerComparison } from './comparison';
import { registerImport } from './import/commands';
import { registerNewInstance } from './new-instance';
import { registerRunning } from './running';
import { ServerHandle, type NewClient } from './server';
import { registerSolving } from './solving';
import { registerTesting } from './testing/testing';
import { registerView } from './view/commands';
import { registerWalkthrough } from './walkthrough';

let running: ServerHandle | undefined;

/** Node and a browser differ only in how they start the server and Import's worker. */
export async function activateWith(
  context: vscode.ExtensionContext,
  newClient: NewClient,
  startImport: StartWorker,
): Promise<void> {
  const server = (running = new ServerHandle(newClient));
  context.subscriptions.push(
    vscode.commands.registerCommand('tvg.restartServer', () => server.start()),
    vscode.commands.registerCommand('tvg.showOutput', () => server.output.show(true)),
  );
  registerSolving(context, server);
  registerRunning(context, server);
  registerComparison(context, server);
  registerImport(context, server.output, startImport);
  registerNewInstance(context, server);
  registerTesting(context, server);
  registerView(context, server);
  registerWalkthrough(context);

  await server.start();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
