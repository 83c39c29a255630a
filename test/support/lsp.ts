import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
  type Diagnostic,
  type InitializeResult,
  type MessageConnection,
  type Position,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';

export interface ServerOptions {
  /** Any part of the `tvg` settings. Live solving is off unless they turn it on. */
  settings?: object;
  /** False for an editor other than VS Code. */
  registersCommands?: boolean;
  capabilities?: object;
  processId?: number;
  serverPath?: string;
  nodeArguments?: string[];
  /** The folder of its kept answers; by default a new one, which goes with the server. */
  answers?: string;
}

const CAPABILITIES = {
  workspace: {
    codeLens: { refreshSupport: true },
    inlayHint: { refreshSupport: true },
    workspaceEdit: { documentChanges: true },
  },
  textDocument: {
    hover: { contentFormat: ['markdown'] },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'source'] } } },
    completion: { completionItem: { snippetSupport: true } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    rename: { prepareSupport: true },
  },
};

/** Starts the bundled server over stdio and initialises it. End it with `stop`. */
export async function startServer(options: ServerOptions = {}): Promise<TestServer> {
  const { serverPath = path.resolve('dist/server.js'), nodeArguments = [], registersCommands = true } = options;
  const answers = options.answers ?? mkdtempSync(path.join(tmpdir(), 'tvg-answers-'));
  const env = { ...process.env, TVG_ANSWERS_DIR: answers };
  const server = new TestServer(spawn(process.execPath, [...nodeArguments, serverPath, '--stdio'], { env }));
  if (!options.answers) server.process.on('exit', () => rmSync(answers, { recursive: true, force: true }));
  server.initialized = await server.request('initialize', {
    processId: options.processId ?? process.pid,
    rootUri: null,
    capabilities: options.capabilities ?? CAPABILITIES,
    initializationOptions: { registersCommands, settings: { liveSolving: { enabled: false }, ...options.settings } },
  });
  await server.notify('initialized', {});
  return server;
}

/* eslint-disable @typescript-eslint/no-explicit-any -- the messages are JSON, which each test checks for itself */
export class TestServer {
  initialized!: InitializeResult;
  /** Every notification and request from the server, in order. */
  readonly received: { method: string; params: any }[] = [];
  readonly exited: Promise<unknown>;
  readonly connection: MessageConnection;
  private readonly events = new EventEmitter().setMaxListeners(0);
  private readonly documents = new Map<string, TextDocument>();
  private opened = 0;

  constructor(readonly process: ChildProcessWithoutNullStreams) {
    this.exited = once(process, 'exit');
    process.stderr.on('data', (data) => console.error(String(data)));
    const [reader, writer] = [new StreamMessageReader(process.stdout), new StreamMessageWriter(process.stdin)];
    // After half a message from a server that is then killed, the reader's timer would keep this process alive for ever.
    reader.partialMessageTimeout = 0;
    this.connection = createMessageConnection(reader, writer);
    const receive = (method: string, params: unknown) => {
      this.received.push({ method, params });
      this.events.emit('message', method, params);
    };
    this.connection.onNotification(receive);
    this.connection.onRequest((method, params) => (receive(method, params), null));
    this.connection.onClose(() => this.connection.dispose());
    this.connection.listen();
  }

  request<Reply = any>(method: string, params: object): Promise<Reply> {
    return this.connection.sendRequest(method, params);
  }

  notify(method: string, params: object): Promise<void> {
    return this.connection.sendNotification(method, params);
  }

  /** Sends `textDocument/NAME` for the file, at an offset if one is given. */
  ask<Reply = any>(name: string, uri: string, offset?: number, more: object = {}): Promise<Reply> {
    const position = offset === undefined ? undefined : this.positionAt(uri, offset);
    return this.request(`textDocument/${name}`, { textDocument: { uri }, position, ...more });
  }

  /** Returns the file's URI. */
  open(text: string, uri = `file:///test/${++this.opened}.tvg`): string {
    this.documents.set(uri, TextDocument.create(uri, 'tvg', 1, text));
    void this.notify('textDocument/didOpen', { textDocument: { uri, languageId: 'tvg', version: 1, text } });
    return uri;
  }

  /** Puts `text` between two offsets, as an incremental change. */
  edit(uri: string, start: number, end: number, text: string): void {
    const document = this.document(uri);
    const contentChanges = [{ range: { start: document.positionAt(start), end: document.positionAt(end) }, text }];
    const version = document.version + 1;
    TextDocument.update(document, contentChanges, version);
    void this.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges });
  }

  /** Replaces the first occurrence. */
  replace(uri: string, old: string, text: string): void {
    const start = this.document(uri).getText().indexOf(old);
    if (start < 0) throw new Error(`The file has no ${JSON.stringify(old)}.`);
    this.edit(uri, start, start + old.length, text);
  }

  close(uri: string): void {
    this.documents.delete(uri);
    void this.notify('textDocument/didClose', { textDocument: { uri } });
  }

  document(uri: string): TextDocument {
    return this.documents.get(uri)!;
  }

  positionAt(uri: string, offset: number): Position {
    return this.document(uri).positionAt(offset);
  }

  /** The next message of this method that passes the test. */
  next(method: string, test: (params: any) => boolean = () => true): Promise<any> {
    return new Promise((resolve) => {
      const listener = (received: string, params: unknown) => {
        if (received !== method || !test(params)) return;
        this.events.off('message', listener);
        resolve(params);
      };
      this.events.on('message', listener);
    });
  }

  /** The latest diagnostics of the file's current version, waiting until there are some that pass the test. */
  async diagnostics(uri: string, test: (found: Diagnostic[]) => boolean = () => true): Promise<Diagnostic[]> {
    const method = 'textDocument/publishDiagnostics';
    const version = this.documents.get(uri)?.version;
    const fits = (params: any) => params?.uri === uri && params.version === version && test(params.diagnostics);
    const latest = this.received.findLast((message) => message.method === method && message.params.uri === uri)?.params;
    return (fits(latest) ? latest : await this.next(method, fits)).diagnostics;
  }

  /** What the server has logged as an error, such as an exception in a handler. */
  errors(): string[] {
    return this.received
      .filter(({ method, params }) => method === 'window/logMessage' && params.type === 1)
      .map(({ params }) => params.message);
  }

  async stop(): Promise<void> {
    this.connection.dispose();
    this.process.kill();
    await this.exited;
  }
}
