import assert from 'node:assert/strict';
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';

const TEXT = '# 🚢\r\nstart a\r\na -- b -- c pattern 01\r\nsolve cover expect 4\r\nsolve foremost to b\r\n';
const run = vscode.commands.executeCommand;

async function until(read: () => unknown, pattern: RegExp) {
  let seen = '';
  for (let tries = 0; tries < 600 && !pattern.test((seen = String(await read()))); tries++) await sleep(100);
  assert.match(seen, pattern);
}

describe('the editor', () => {
  let document: vscode.TextDocument;
  const lenses = async () =>
    (await run<vscode.CodeLens[]>('vscode.executeCodeLensProvider', document.uri))
      .map(({ command }) => command?.title.replace(/^\$\(\S+\)\s/, ''))
      .join(' | ');
  const codes = () =>
    vscode.languages.getDiagnostics(document.uri).map(({ code }) => (code as { value: string }).value);
  const report = () =>
    vscode.window.visibleTextEditors
      .find((editor) => editor.document.uri.scheme === 'tvg-comparison')
      ?.document.getText();
  const setLive = (value: boolean | undefined) =>
    vscode.workspace.getConfiguration('tvg').update('liveSolving.enabled', value, vscode.ConfigurationTarget.Global);
  const replace = (old: string, text: string) => {
    const [edit, start] = [new vscode.WorkspaceEdit(), document.getText().indexOf(old)];
    edit.replace(
      document.uri,
      new vscode.Range(document.positionAt(start), document.positionAt(start + old.length)),
      text,
    );
    return vscode.workspace.applyEdit(edit);
  };

  before(async () => {
    await setLive(false);
    document = await vscode.workspace.openTextDocument({ language: 'tvg', content: TEXT });
    await vscode.window.showTextDocument(document);
  });
  after(async () => {
    await setLive(undefined);
    await run('workbench.action.revertAndCloseActiveEditor');
    await run('workbench.action.closeAllEditors');
  });

  it('has every command that it declares', async () => {
    await until(lenses, /Solve all \| Solve \| Compare \| Solve$/);
    const known = await vscode.commands.getCommands();
    const { commands } = vscode.extensions.getExtension('tvg.tvg')!.packageJSON.contributes;
    for (const { command } of commands) assert.ok(known.includes(command), command);
  });

  it('solves the query at the cursor of an untitled file', async () => {
    (await vscode.window.showTextDocument(document)).selection = new vscode.Selection(4, 3, 4, 3);
    assert.deepEqual(await run('tvg.solve'), { outcome: 'finished', queryIndex: 1, hasJourney: true });
    await until(lenses, /Solve \| Compare \| 2 steps · optimal \| Show$/);
    const [hover] = await run<vscode.Hover[]>('vscode.executeHoverProvider', document.uri, new vscode.Position(2, 5));
    assert.match((hover.contents[0] as vscode.MarkdownString).value, /visited at step 2/);
  });

  it('shows a comparison beside the file', async () => {
    await run('tvg.compare', document.uri, 0);
    await until(report, /^(?![^]*Running)[^]*\nheld-karp +4 +1\.00/);
  });

  it('outdates a result on an edit, and solves again when live solving is turned on', async () => {
    await replace('01', '001');
    await until(lenses, /outdated: 2 steps/);
    await setLive(true);
    await until(lenses, /6 steps · optimal .* 3 steps · optimal/);
    await until(codes, /^expectation-failed$/);
  });

  it('carries on after Restart Server', async () => {
    await run('tvg.restartServer');
    await replace('001', '0001');
    await until(lenses, /8 steps · optimal/);
    await until(codes, /^expectation-failed$/);
  });

  it('comes back after its server is killed', async () => {
    // The extension runs in this process, so its server is a child of ours.
    const script = path.join(vscode.extensions.getExtension('tvg.tvg')!.extensionPath, 'dist', 'server.js');
    const handles = (process as unknown as { _getActiveHandles(): Partial<ChildProcess>[] })._getActiveHandles();
    const servers = handles.filter(({ spawnargs }) => spawnargs?.includes(script));
    assert.ok(servers.length > 0);
    await Promise.all(servers.map((server) => (server.kill!('SIGKILL'), once(server as ChildProcess, 'exit'))));
    await replace('0001', '00001');
    await until(() => lenses().catch(String), /10 steps · optimal/);
    await run('tvg.compare', document.uri, 0);
    await until(report, /\nheld-karp +10 /);
  });

  it('clears the problems of a file that is no longer a graph', async () => {
    await vscode.languages.setTextDocumentLanguage(
      await vscode.window.showTextDocument(document).then((e) => e.document),
      'plaintext',
    );
    await until(codes, /^$/);
  });
});
