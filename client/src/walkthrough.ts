import * as vscode from 'vscode';

/** The commands behind the buttons of the Getting Started walkthrough. */
export function registerWalkthrough(context: vscode.ExtensionContext): void {
  const sample = vscode.Uri.joinPath(context.extensionUri, 'samples', 'harbour.tvg');
  context.subscriptions.push(
    vscode.commands.registerCommand('tvg.openSample', () => openSample(sample)),
    vscode.commands.registerCommand('tvg.playSample', () => playSample(sample)),
  );
}

async function openSample(sample: vscode.Uri): Promise<void> {
  // Beside a page such as the walkthrough, so that its next steps stay in sight.
  const isOnPage = vscode.window.tabGroups.activeTabGroup.activeTab && !vscode.window.activeTextEditor;
  await vscode.window.showTextDocument(await copyOf(sample), isOnPage ? vscode.ViewColumn.Beside : undefined);
}

async function playSample(sample: vscode.Uri): Promise<void> {
  const document = await copyOf(sample);
  await vscode.window.showTextDocument(document, vscode.ViewColumn.One);
  await vscode.commands.executeCommand('tvg.solve', document.uri, 0);
  await vscode.commands.executeCommand('tvg.showJourney', document.uri, 0, { play: true });
}

/** An untitled copy, since the original belongs to the installation. An open copy serves again until it is edited. */
async function copyOf(sample: vscode.Uri): Promise<vscode.TextDocument> {
  const content = new TextDecoder().decode(await vscode.workspace.fs.readFile(sample));
  const unedited = vscode.workspace.textDocuments.find(
    (document) =>
      document.isUntitled && document.languageId === 'tvg' && document.getText().replaceAll('\r', '') === content,
  );
  return unedited ?? vscode.workspace.openTextDocument({ language: 'tvg', content });
}
