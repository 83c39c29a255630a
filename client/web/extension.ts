// The extension in a browser's extension host, as on vscode.dev.
import * as vscode from 'vscode';
import { BrowserMessageReader, BrowserMessageWriter, LanguageClient } from 'vscode-languageclient/browser';
import { activateWith } from '../src/activation';
import { importWorkers, startServer } from './workers';

export { deactivate } from '../src/activation';

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const own = (path: string): vscode.Uri => vscode.Uri.joinPath(context.extensionUri, path);
  const read = async (path: string): Promise<Uint8Array<ArrayBuffer>> =>
    new Uint8Array(await vscode.workspace.fs.readFile(own(path)));

  // The host refuses to start a worker from an extension's own address.
  const addresses = new Map<string, string>();
  const addressOf = async (path: string): Promise<string> => {
    const address =
      addresses.get(path) ?? URL.createObjectURL(new Blob([await read(path)], { type: 'text/javascript' }));
    addresses.set(path, address);
    return address;
  };

  let worker: Worker | undefined;
  async function connect(): Promise<{ reader: BrowserMessageReader; writer: BrowserMessageWriter }> {
    const page = 'docs/diagnostics.md';
    const manual = read(page).then(
      (bytes) => ({ href: own(page).toString(), text: new TextDecoder().decode(bytes) }),
      () => null,
    );
    const script = await addressOf('dist/web/worker.js');
    // The language client ends no worker.
    worker?.terminate();
    const started = startServer(script, () => read('dist/packages/highs.wasm'), await manual);
    worker = started.worker;
    return { reader: new BrowserMessageReader(started.port), writer: new BrowserMessageWriter(started.port) };
  }

  return activateWith(
    context,
    (options) => new LanguageClient('tvg', 'TVG', connect, options),
    importWorkers(() => addressOf('dist/web/import-worker.js')),
  );
}
