import * as vscode from 'vscode';
import type { Reference, TextRange, VersionedEdit } from '../../../server/src/protocol/view';
import type { ServerHandle } from '../server';
import { ask } from './requests';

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

/** Selects the subject's text. The focus stays in the view, so that its keys go on working. */
export async function reveal(
  server: ServerHandle,
  uri: string,
  subject: Reference,
  panelColumn?: vscode.ViewColumn,
): Promise<void> {
  const document = await loadDocument(uri);
  const range = document && (await ask(server, 'tvg/view/locate', { uri, subject }));
  if (!range) return;
  const viewColumn = columnFor(document, panelColumn);
  await vscode.window.showTextDocument(document, { viewColumn, selection: toRange(range), preserveFocus: true });
}

export async function vertexAtCursor(server: ServerHandle, uri: string): Promise<string | undefined> {
  const editor = vscode.window.activeTextEditor;
  if (editor?.document.uri.toString() !== uri) return undefined;
  const { line, character } = editor.selection.active;
  const subject = (await ask(server, 'tvg/view/subjects', { uri, position: { line, character } }))?.at(0);
  return subject?.kind === 'vertex' ? subject.name : undefined;
}

export interface Written {
  readonly document: vscode.TextDocument;
  /** That the edit gave it. */
  readonly version: number;
}

/** Makes one edit, unless the text has changed meanwhile or is read-only. */
export async function write(uri: string, { version, range, newText }: VersionedEdit): Promise<Written | undefined> {
  const document = documentAt(uri);
  if (document?.version !== version) return undefined;
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, toRange(range), newText);
  return (await vscode.workspace.applyEdit(edit)) ? { document, version: document.version } : undefined;
}

/** Shows the first line of what an edit has added. The focus stays in the view. */
export async function revealAdded(
  { document }: Written,
  { range, newText }: VersionedEdit,
  panelColumn?: vscode.ViewColumn,
): Promise<void> {
  const start = document.positionAt(document.offsetAt(toRange(range).start) + newText.search(/\S|$/));
  const selection = new vscode.Range(start, start);
  await vscode.window.showTextDocument(document, {
    viewColumn: columnFor(document, panelColumn),
    selection,
    preserveFocus: true,
  });
}

/** Undo goes to whatever has the focus, so the editor must take it first. Only what is still the last edit is undone. */
export async function undo({ document, version }: Written, panelColumn?: vscode.ViewColumn): Promise<void> {
  if (document.isClosed || document.version !== version) return;
  await vscode.window.showTextDocument(document, columnFor(document, panelColumn));
  await vscode.commands.executeCommand('undo');
}

/** Where the document is in sight, or else anywhere but over the panel. */
function columnFor(document: vscode.TextDocument, panelColumn?: vscode.ViewColumn): vscode.ViewColumn {
  const shownIn = vscode.window.visibleTextEditors.find((editor) => editor.document === document)?.viewColumn;
  return shownIn ?? (panelColumn === vscode.ViewColumn.One ? vscode.ViewColumn.Two : vscode.ViewColumn.One);
}

function toRange({ start, end }: TextRange): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}
