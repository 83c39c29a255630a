import * as vscode from 'vscode';
import type { TextRange, VersionedEdit } from '../../../server/src/protocol/view';
import { ask, type Server } from '../../host/server';
import type { Written } from '../../host/view-host';

export function documentAt(uri: string): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => !document.isClosed && document.uri.toString() === uri);
}

/** Loads a file that no editor has open. A closed untitled file is gone, and must not come back empty. */
export async function loadDocument(uri: string): Promise<vscode.TextDocument | undefined> {
  const parsed = vscode.Uri.parse(uri);
  const hasTab = vscode.window.tabGroups.all.some(({ tabs }) =>
    tabs.some(({ input }) => input instanceof vscode.TabInputText && input.uri.toString() === uri),
  );
  if (parsed.scheme === 'untitled' && !hasTab) return documentAt(uri);
  return vscode.workspace.openTextDocument(parsed).then(undefined, () => undefined);
}

export async function select(uri: string, range: TextRange, panel: vscode.WebviewPanel): Promise<void> {
  const document = documentAt(uri);
  if (!document) return;
  const [viewColumn, selection] = [columnFor(document, panel), toRange(range)];
  const editor = await vscode.window.showTextDocument(document, { viewColumn, selection, preserveFocus: true });
  // An editor that a maximised view hid has scrolled while it had no width, and wraps its lines anew now.
  editor.revealRange(selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}

export async function vertexAtCursor(server: Server, uri: string): Promise<string | undefined> {
  const editor = vscode.window.activeTextEditor;
  if (editor?.document.uri.toString() !== uri) return undefined;
  const { line, character } = editor.selection.active;
  const subject = (await ask(server, 'tvg/view/subjects', { uri, position: { line, character } }))?.at(0);
  return subject?.kind === 'vertex' ? subject.name : undefined;
}

export async function write(
  uri: string,
  { version, range, newText }: VersionedEdit,
  panel: vscode.WebviewPanel,
): Promise<Written | undefined> {
  const document = documentAt(uri);
  if (document?.version !== version) return undefined;
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, toRange(range), newText);
  if (!(await vscode.workspace.applyEdit(edit))) return undefined;
  const written = document.version;
  return {
    async undo() {
      if (document.isClosed || document.version !== written) return;
      // Undo goes to whatever has the focus, so the editor must take it first.
      await vscode.window.showTextDocument(document, columnFor(document, panel));
      await vscode.commands.executeCommand('undo');
    },
  };
}

/** Where the document is in sight, or else anywhere but over the panel. */
function columnFor(document: vscode.TextDocument, panel: vscode.WebviewPanel): vscode.ViewColumn {
  const shownIn = vscode.window.visibleTextEditors.find((editor) => editor.document === document)?.viewColumn;
  return shownIn ?? (panel.viewColumn === vscode.ViewColumn.One ? vscode.ViewColumn.Two : vscode.ViewColumn.One);
}

function toRange({ start, end }: TextRange): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}
