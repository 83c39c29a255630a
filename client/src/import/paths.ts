import * as vscode from 'vscode';

export const nameOf = ({ path }: vscode.Uri): string => path.split('/').findLast(Boolean) ?? '';

export const beside = (file: vscode.Uri, name: string): vscode.Uri => vscode.Uri.joinPath(file, '..', name);

/** Null if there is no such file. */
export async function statOf(uri: vscode.Uri): Promise<vscode.FileStat | null> {
  try {
    return await vscode.workspace.fs.stat(uri);
  } catch (error) {
    if (error instanceof vscode.FileSystemError && error.code === 'FileNotFound') return null;
    throw error;
  }
}

export const isFolder = (stat: Pick<vscode.FileStat, 'type'> | null): boolean =>
  Boolean(stat && stat.type & vscode.FileType.Directory);

/** The way to `uri` from the folder of `file`; the whole path where they share no folder, as on another drive. */
export function pathFrom(file: vscode.Uri, uri: vscode.Uri): string {
  const [from, to] = [beside(file, '.'), uri].map(({ path }) => path.split('/').filter(Boolean));
  const shared = [...from, null].findIndex((part, index) => part !== to[index]);
  if (shared === 0 && from.length > 0) return uri.path.replace(/^\/(?=\w:)/, '');
  return [...from.slice(shared).fill('..'), ...to.slice(shared)].join('/') || '.';
}

export function resolve(file: vscode.Uri, path: string): vscode.Uri {
  return /^(?:\w:)?\//.test(path) ? file.with({ path: path.replace(/^\/?/, '/') }) : beside(file, path);
}

export function documentOf(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
}
