import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';

describe('activation', () => {
  it('takes a .tvg file for its language, and starts when one opens', async () => {
    const file = vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, 'activation.tvg');
    await vscode.workspace.fs.writeFile(file, Buffer.from('a -- b\n'));
    const { document } = await vscode.window.showTextDocument(file);
    assert.equal(document.languageId, 'tvg');

    const extension = vscode.extensions.getExtension('tvg.tvg')!;
    for (let tries = 0; tries < 600 && !extension.isActive; tries++) await sleep(100);
    assert.ok(extension.isActive);
  });
});
