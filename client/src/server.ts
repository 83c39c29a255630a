import * as vscode from 'vscode';
import { State, type BaseLanguageClient, type LanguageClientOptions } from 'vscode-languageclient';
import type { InitializationOptions } from '../../server/src/protocol/server';
import type { Server } from '../host/server';

export type NewClient = (options: LanguageClientOptions) => BaseLanguageClient;

/** The language server, as one object that outlives its restarts. */
export class ServerHandle implements Server {
  readonly output: vscode.LogOutputChannel = vscode.window.createOutputChannel('TVG', { log: true });

  private readonly started = new vscode.EventEmitter<void>();
  /** Fired each time a server is ready: the first, and one after a crash or Restart Server. */
  readonly onDidStart: vscode.Event<void> = this.started.event;

  private readonly stopped = new vscode.EventEmitter<void>();
  readonly onDidStop: vscode.Event<void> = this.stopped.event;

  private readonly notifications = new Map<string, vscode.EventEmitter<unknown>>();
  private client: BaseLanguageClient | undefined;
  private starting: Promise<void> = Promise.resolve();

  constructor(private readonly newClient: NewClient) {}

  /** Neither running nor on its way: it crashed too often, or could not start. */
  get isDown(): boolean {
    return this.client !== undefined && this.client.state !== State.Running && this.client.state !== State.Starting;
  }

  async request<Reply>(method: string, params: unknown, token?: vscode.CancellationToken): Promise<Reply> {
    await this.starting;
    if (!this.client) throw new Error('The TVG language server is not running.');
    // An undefined token would be sent as a second parameter.
    return token
      ? this.client.sendRequest<Reply>(method, params, token)
      : this.client.sendRequest<Reply>(method, params);
  }

  onNotification<Params>(method: string, listener: (params: Params) => void): vscode.Disposable {
    const emitter = this.notifications.get(method) ?? new vscode.EventEmitter<unknown>();
    if (!this.notifications.has(method)) {
      this.notifications.set(method, emitter);
      this.client?.onNotification(method, (params: unknown) => emitter.fire(params));
    }
    return emitter.event((params) => listener(params as Params));
  }

  /** Starts a server, in place of any that runs. The client reports a failure to the user. */
  start(): Promise<void> {
    this.starting = this.starting
      .then(() => this.stop())
      .then(() => (this.client = this.createClient()).start())
      .catch((error: unknown) => this.output.error(`The server did not start: ${String(error)}`));
    return this.starting;
  }

  async stop(): Promise<void> {
    const { client } = this;
    this.client = undefined;
    // A server that does not answer is killed all the same.
    await client?.dispose().catch(() => undefined);
  }

  private createClient(): BaseLanguageClient {
    const initializationOptions = (): InitializationOptions => ({
      registersCommands: true,
      settings: vscode.workspace.getConfiguration().get('tvg'),
    });
    const client = this.newClient({
      documentSelector: [{ language: 'tvg' }],
      outputChannel: this.output,
      initializationOptions,
      markdown: { isTrusted: { enabledCommands: ['tvg.showReach'] } },
      synchronize: { configurationSection: 'tvg' },
    });
    for (const [method, emitter] of this.notifications) {
      client.onNotification(method, (params: unknown) => emitter.fire(params));
    }
    client.onDidChangeState(({ newState }) => {
      // The state changes before the open files are sent; `start` settles after that.
      if (newState === State.Running)
        client.start().then(
          () => this.started.fire(),
          () => undefined,
        );
      if (newState === State.Stopped) this.stopped.fire();
    });
    return client;
  }
}
