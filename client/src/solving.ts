import * as vscode from 'vscode';
import type { QueryTarget, Requests, SolveReply } from '../../server/src/protocol/server';
import { queryToShow } from '../host/replies';
import { asPlainText } from './notifications';
import type { ServerHandle } from './server';

/** Solve, Keep Going, Solve All, Compare and Stop. Each takes a file and a query's index, or else the active editor's. */
export function registerSolving(context: vscode.ExtensionContext, server: ServerHandle): void {
  const register = <Method extends keyof Requests>(
    command: string,
    method: Method,
    then?: (uri: string, reply: Requests[Method][1], since: number) => Promise<void> | void,
  ): void => {
    const run = async (file?: unknown, index?: unknown): Promise<Requests[Method][1] | undefined> => {
      try {
        const target = await targetOf(file, index);
        if (!target) return void vscode.window.showInformationMessage('Open a .tvg file first.');
        const since = Date.now();
        const reply = await server.request<Requests[Method][1]>(method, target);
        await then?.(target.uri, reply, since);
        return reply;
      } catch (error) {
        // A restart ends the run and its request. The client tells the user of a crash itself.
        server.output.warn(`${command} did not finish: ${String(error)}`);
        if (server.isDown) void offerRestart();
        return undefined;
      }
    };
    context.subscriptions.push(vscode.commands.registerCommand(command, run));
  };

  const show = async (uri: string, replies: readonly SolveReply[], since: number): Promise<void> => {
    report(replies);
    const solved = queryToShow(replies);
    // A long run may end when the user has moved on to other files.
    if (solved === undefined || !editorOf(uri)) return;
    await vscode.commands.executeCommand('tvg.showJourney', uri, solved, { preserveFocus: true, play: true, since });
  };
  register('tvg.solve', 'tvg/solve', (uri, reply, since) => show(uri, [reply], since));
  register('tvg.keepGoing', 'tvg/keepGoing', (uri, reply, since) => show(uri, [reply], since));
  register('tvg.solveAll', 'tvg/solveAll', show);
  register('tvg.compare', 'tvg/compare', (_, reply) => report([reply]));
  register('tvg.stop', 'tvg/stop');
  context.subscriptions.push(vscode.commands.registerCommand('tvg.clearAnswers', () => clearAnswers(server)));
}

async function clearAnswers(server: ServerHandle): Promise<void> {
  const detail = 'The editor and the tvg command will have to solve every query again.';
  if (!(await vscode.window.showWarningMessage('Delete all kept answers?', { modal: true, detail }, 'Delete'))) return;
  await server.request('tvg/clearAnswers', {}).catch((error: Error) => {
    void vscode.window.showErrorMessage(`The kept answers cannot be deleted: ${error.message}.`);
  });
}

/** Menus pass a Uri and then something of their own; lenses pass a string and an index. */
async function targetOf(file: unknown, index: unknown): Promise<QueryTarget | undefined> {
  const given = typeof file === 'string' ? vscode.Uri.parse(file) : file instanceof vscode.Uri ? file : undefined;
  // With the focus in the panel there is no active editor, but the file is beside it.
  const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
  const document = given
    ? await vscode.workspace.openTextDocument(given)
    : editors.find((editor) => editor?.document.languageId === 'tvg')?.document;
  if (!document) return undefined;
  const uri = document.uri.toString();
  return typeof index === 'number' ? { uri, queryIndex: index } : { uri, line: editorOf(uri)?.selection.active.line };
}

function editorOf(uri: string): vscode.TextEditor | undefined {
  const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
  return editors.find((editor) => editor?.document.uri.toString() === uri);
}

function report(replies: readonly SolveReply[]): void {
  const fault = replies.find((reply) => 'message' in reply);
  if (!fault) return;
  const message = asPlainText(fault.message);
  if (fault.outcome === 'refused') void vscode.window.showWarningMessage(message);
  else void offer(message, 'Show Output', 'tvg.showOutput');
}

function offerRestart(): Promise<void> {
  return offer('The TVG language server is not running.', 'Restart Server', 'tvg.restartServer');
}

async function offer(message: string, button: string, command: string): Promise<void> {
  if (await vscode.window.showErrorMessage(message, button)) await vscode.commands.executeCommand(command);
}
