import * as vscode from 'vscode';
import type { Server } from '../../host/server';
import type { ExportHost } from '../../host/view-host';
import { asPlainText } from '../notifications';
import { loadDocument } from './source';

export function exportHost(server: Server, extensionUri: vscode.Uri): ExportHost {
  return {
    server,
    load: loadDocument,
    pick: (items) => vscode.window.showQuickPick(items, { title: 'Export', placeHolder: 'What to export' }),
    nameOf: (uri) => vscode.Uri.parse(uri).path,
    readBundle: async (name) =>
      new TextDecoder().decode(await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extensionUri, 'dist', name))),
    save: saveBeside,
    warn: (message) => void vscode.window.showWarningMessage(asPlainText(message)),
  };
}

async function saveBeside(source: string, subject: string, extension: string, content: string): Promise<void> {
  const target = await vscode.window.showSaveDialog({
    defaultUri: suggestedName(vscode.Uri.parse(source), `-${subject}.${extension}`),
    filters: { [extension.toUpperCase()]: [extension] },
  });
  if (!target) return;
  await vscode.workspace.fs.writeFile(target, new TextEncoder().encode(content));
  vscode.window.setStatusBarMessage(`Exported ${vscode.workspace.asRelativePath(target)}`, 5000);
}

function suggestedName(source: vscode.Uri, ending: string): vscode.Uri | undefined {
  if (source.scheme !== 'untitled') return source.with({ path: source.path.replace(/\.[^./]*$/, '') + ending });
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  return folder && vscode.Uri.joinPath(folder, `journey${ending}`);
}
