/** Where an import is written. It never replaces what the user has written, unless the user says so. */
import * as vscode from 'vscode';
import { stemOf } from '../../import/files';
import type { Importer } from '../../import/importer';
import type { Printed } from '../../import/messages';
import { beside, documentOf, isFolder, nameOf, pathFrom, statOf } from './paths';

export interface Written {
  readonly file: vscode.Uri;
  readonly summary: string;
}

/** A name that is not taken, beside the sources. Several files are named after their folder. */
export async function freeTarget([source, ...others]: readonly vscode.Uri[]): Promise<vscode.Uri> {
  const name = nameOf(source);
  const ownStem = isFolder(await statOf(source)) ? name : stemOf(name);
  const stem = others.length > 0 ? nameOf(beside(source, '.')) || name : ownStem;
  const isWorkspace = vscode.workspace.workspaceFolders?.some(({ uri }) => uri.toString() === source.toString());
  for (let copy = 1; ; copy++) {
    const file = `${stem}${copy > 1 ? `-${copy}` : ''}.tvg`;
    const target = isWorkspace ? vscode.Uri.joinPath(source, file) : beside(source, file);
    if (!(await statOf(target)) && !documentOf(target)?.isDirty) return target;
  }
}

/** The user is asked for a place only if nothing can be written beside the sources. Null if the user gives up. */
export async function writeNew(importer: Importer, sources: readonly vscode.Uri[]): Promise<Written | null> {
  const printFor = (file: vscode.Uri): Promise<Printed> =>
    importer.print(
      sources.map((source) => pathFrom(file, source)),
      null,
    );
  const write = async (file: vscode.Uri, { text, summary }: Printed): Promise<Written> => {
    await vscode.workspace.fs.writeFile(file, new TextEncoder().encode(text));
    return { file, summary };
  };
  const printed = await printFor(await freeTarget(sources));
  try {
    // The name is chosen at the last moment.
    return await write(await freeTarget(sources), printed);
  } catch (error) {
    if (!(error instanceof vscode.FileSystemError)) throw error;
    const file = await vscode.window.showSaveDialog({ title: 'Save the imported graph', filters: { TVG: ['tvg'] } });
    return file ? write(file, await printFor(file)) : null;
  }
}

/** As an edit of the document, so that Undo takes it back. */
export async function writeAgain(
  importer: Importer,
  sources: readonly vscode.Uri[],
  file: vscode.Uri,
): Promise<Written | null> {
  if (!(await statOf(file))) return writeNew(importer, sources);
  const document = await vscode.workspace.openTextDocument(file);
  const { version } = document;
  const { text, summary, edits } = await importer.print(
    sources.map((source) => pathFrom(file, source)),
    document.getText(),
  );
  let chosen: string | null = text;
  if (edits) {
    const [asNew, keep, replace] = ['Write a New File', 'Keep the Added Lines', 'Replace'];
    const answer = await vscode.window.showWarningMessage(
      `${nameOf(file)} has been edited, or its source has changed.`,
      {
        modal: true,
        detail: `Statements that differ: ${edits.count}, such as\n\n${edits.first}\n\nReplace keeps only your queries and comments.`,
      },
      ...(edits.textWithThem === null ? [asNew, replace] : [asNew, keep, replace]),
    );
    if (answer === asNew) return writeNew(importer, sources);
    chosen = answer === keep ? edits.textWithThem : answer === replace ? text : null;
  }
  if (chosen === null) return null;
  if (document.version !== version || document.isClosed) return writeAgain(importer, sources, file);
  const edit = new vscode.WorkspaceEdit();
  edit.replace(file, new vscode.Range(0, 0, document.lineCount, 0), chosen);
  if (!(await vscode.workspace.applyEdit(edit))) throw new Error(`${nameOf(file)} could not be changed.`);
  await document.save();
  return { file, summary };
}
