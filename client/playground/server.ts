import {
  BrowserMessageReader,
  BrowserMessageWriter,
  createMessageConnection,
  Emitter,
  type CancellationToken,
  type MessageConnection,
} from 'vscode-languageserver/browser';
import type { Disposable, Server } from '../host/server';
import { startServer } from '../web/workers';
import { notify, ownBytes } from './page';

/** The language server in its worker. The editor's own client shares this connection, and initialises it. */
export class WorkerServer implements Server {
  readonly connection: MessageConnection;
  private readonly notified = new Emitter<{ method: string; params: unknown }>();
  readonly onAnyNotification = this.notified.event;
  markReady: () => void = () => undefined;
  private readonly ready = new Promise<void>((resolve) => (this.markReady = resolve));

  constructor() {
    const { worker, port } = startServer(new URL('worker.js', location.href).href, () => ownBytes('highs.wasm'), null);
    worker.onerror = ({ message }) =>
      notify(`The language server failed: ${message || 'it could not be loaded'}. Reload the page to start it again.`);
    this.connection = createMessageConnection(new BrowserMessageReader(port), new BrowserMessageWriter(port));
    this.connection.onNotification((method, params) => this.notified.fire({ method, params }));
    this.connection.listen();
    this.onNotification<{ message: string }>('window/showMessage', ({ message }) => notify(message));
  }

  async request<Reply>(method: string, params: unknown, token?: CancellationToken): Promise<Reply> {
    await this.ready;
    // An undefined token would be sent as a second parameter.
    return token ? this.connection.sendRequest(method, params, token) : this.connection.sendRequest(method, params);
  }

  onNotification<Params>(wanted: string, listener: (params: Params) => void): Disposable {
    return this.onAnyNotification(({ method, params }) => method === wanted && listener(params as Params));
  }
}
