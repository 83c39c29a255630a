import * as vscode from 'vscode';
import { binaryOf } from '../../../server/src/protocol/base64';
import type { TestedFile } from '../../../server/src/protocol/expectations';
import { documentAt } from '../view/source';

/** The language's own limit on a file, in characters. */
const MOST_BYTES = 100_000_000;

/** An open file, or one of the workspace. An old version from git is neither. */
export function isTestable(uri: vscode.Uri): boolean {
  if (isOpen(uri) && ['file', 'untitled'].includes(uri.scheme)) return true;
  if (!uri.path.endsWith('.tvg') || !vscode.workspace.getWorkspaceFolder(uri)) return false;
  return !isPassedOver(uri);
}

/** Hidden, or of an installed package. */
function isPassedOver(uri: vscode.Uri): boolean {
  if (vscode.workspace.workspaceFolders?.some((folder) => folder.uri.toString() === uri.toString())) return false;
  return /(^|\/)(\.|node_modules(\/|$))/.test(vscode.workspace.asRelativePath(uri, false));
}

/** The .tvg files below a folder. `workspace.findFiles` would need ripgrep, which a browser workbench may lack. */
export async function findBelow(folder: vscode.Uri): Promise<vscode.Uri[]> {
  if (isPassedOver(folder)) return [];
  const entries = await vscode.workspace.fs.readDirectory(folder).then(undefined, () => []);
  const found: vscode.Uri[][] = [];
  for (const [name, type] of entries) {
    // A link to a folder has another type, and could lead in a circle.
    if (type === vscode.FileType.Directory) found.push(await findBelow(vscode.Uri.joinPath(folder, name)));
    else if (name.endsWith('.tvg')) found.push([vscode.Uri.joinPath(folder, name)]);
  }
  return found.flat();
}

/** Null for a file that is gone or cannot hold an `expect`, which spares the server most large ones. */
export async function readTested(uri: vscode.Uri): Promise<TestedFile | null> {
  if (isOpen(uri)) return { uri: uri.toString() };
  const stat = await vscode.workspace.fs.stat(uri).then(undefined, () => null);
  if (!stat || stat.type & vscode.FileType.Directory) return null;
  if (stat.size > MOST_BYTES) throw new Error(`it is larger than ${MOST_BYTES / 1e6} MB.`);
  const binary = binaryOf(await vscode.workspace.fs.readFile(uri));
  // In UTF-16, zeros part the letters.
  return /expect|\0/i.test(binary) ? { uri: uri.toString(), base64: btoa(binary) } : null;
}

function isOpen(uri: vscode.Uri): boolean {
  return documentAt(uri.toString())?.languageId === 'tvg';
}
