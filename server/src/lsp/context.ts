import {
  DidChangeConfigurationNotification,
  Emitter,
  MessageType,
  ShowMessageNotification,
  TextDocuments,
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  type Event,
  type InitializeParams,
  type InitializeResult,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Model } from '../language/model';
import type { Settings } from '../protocol/server';
import type { QueryState } from '../service/results/store';
import { Keeper } from './keeper';
import { OpenFile, type Analysis } from './open-file';
import { field, readSettings } from './settings';
import type { Shell } from './shell';

export type { Analysis };

type ServerCommand = (args: readonly unknown[], token: CancellationToken) => unknown;

/** The pause in typing after which an edit is analysed. */
export const EDIT_DEBOUNCE_MS = 100;
/** Results that come closer together than this are announced as one change. */
const RESULT_DEBOUNCE_MS = 15;

/** What the features of the server share: the connection, the open files, their analyses and the settings. */
export class ServerContext {
  readonly documents = new TextDocuments(TextDocument);
  settings: Settings = readSettings(undefined);
  readonly keeper: Keeper;
  /** Known from `onInitialize` on. */
  clientCapabilities: ClientCapabilities = {};
  /** Whether the client is the extension or the playground, which registers the `tvg.*` commands and has the panel. */
  clientRegistersCommands = false;
  /** Whether it colours the text with the extension's grammar. */
  clientHasGrammar = false;

  private initialSettings: Settings = this.settings;
  private readonly commands = new Map<string, ServerCommand>();
  private readonly files = new Map<string, OpenFile>();
  private readonly timers = new Map<string, ReturnType<typeof setTimeout>>();
  private readonly capabilities: ServerCapabilities = {};
  private readonly initializing = new Emitter<void>();
  private readonly changed = new Emitter<string>();
  private readonly settingsChanged = new Emitter<Settings>();

  /** The last moment for `addCapabilities`, with the client known. */
  readonly onInitialize: Event<void> = this.initializing.event;
  /** A file was opened, an edit was analysed, or a result or its progress changed. */
  readonly onDidChange: Event<string> = (listener) =>
    this.changed.event((uri) => this.guarded(() => listener(uri), undefined));
  readonly onDidChangeSettings: Event<Settings> = this.settingsChanged.event;

  readonly results = {
    /** Undefined if nothing has run for the query. */
    get: (uri: string, queryIndex: number): QueryState | undefined => this.analysisOf(uri)?.results.get(queryIndex),
  };

  constructor(
    readonly connection: Connection,
    readonly shell: Shell,
  ) {
    this.keeper = new Keeper(
      shell.openStore((message) => this.tell(message, MessageType.Warning)),
      () => [...this.files.values()].map((file) => file.analysis),
      (uri) => this.announce(uri),
    );
    connection.onInitialize((params) => this.initialize(params));
    connection.onInitialized(() => this.askForSettings());
    connection.onExecuteCommand(async (params, token) => {
      await this.commands.get(params?.command)?.(Array.isArray(params?.arguments) ? params.arguments : [], token);
      return null;
    });
    connection.onDidChangeConfiguration((params) => void this.configure(field(params?.settings, 'tvg')));
    this.documents.onDidOpen(({ document }) => this.forget(document.uri));
    this.documents.onDidChangeContent(({ document }) => this.edited(document));
    this.documents.onDidClose(({ document }) => this.forget(document.uri));
  }

  /** Always of the current text; undefined if the file is not open. */
  analysisOf(uri: string): Analysis | undefined {
    return this.files.get(uri)?.analysis;
  }

  /** Resolves when the file has its kept answers. Ask for its analysis afterwards. */
  async recalled(uri: string): Promise<void> {
    const analysis = this.analysisOf(uri);
    if (analysis) await this.keeper.recall(analysis);
  }

  /** The model of the last text that was analysed, which may be a few edits old. */
  latestModel(uri: string): Model | undefined {
    return this.files.get(uri)?.latestModel;
  }

  /** Whether `analysisOf` would cost nothing. */
  isAnalysed(uri: string): boolean {
    return this.files.get(uri)?.isAnalysed ?? false;
  }

  addCapabilities(capabilities: ServerCapabilities): void {
    Object.assign(this.capabilities, capabilities);
  }

  /** For `workspace/executeCommand`. It is advertised, so add it during `onInitialize` at the latest. */
  addCommand(id: string, run: ServerCommand): void {
    this.commands.set(id, run);
    this.addCapabilities({ executeCommandProvider: { commands: [...this.commands.keys()] } });
  }

  /** Fires `onDidChange` soon, after a change to the file's results. */
  announce(uri: string): void {
    if (this.files.has(uri) && !this.timers.has(uri)) this.announceIn(uri, RESULT_DEBOUNCE_MS);
  }

  /** To the client's output channel. */
  log(message: string): void {
    this.connection.console.info(message);
  }

  /** Shows a message that needs no answer. */
  tell(message: string, type: MessageType = MessageType.Info): void {
    void this.connection.sendNotification(ShowMessageNotification.type, { type, message });
  }

  /** Runs a handler's work. A fault in it is logged and gives the fallback, so that typing never meets an error box. */
  guarded<Value>(work: () => Value, fallback: Value): Value {
    try {
      return work();
    } catch (error) {
      this.connection.console.error(error instanceof Error ? (error.stack ?? error.message) : String(error));
      return fallback;
    }
  }

  listen(): void {
    this.documents.listen(this.connection);
    this.connection.listen();
  }

  private initialize({ capabilities, initializationOptions }: InitializeParams): InitializeResult {
    this.clientCapabilities = capabilities ?? {};
    this.clientRegistersCommands = field(initializationOptions, 'registersCommands') === true;
    this.clientHasGrammar = this.clientRegistersCommands && field(initializationOptions, 'lacksGrammar') !== true;
    this.initialSettings = readSettings(field(initializationOptions, 'settings'));
    this.settings = this.initialSettings;
    this.initializing.fire();
    return { capabilities: this.capabilities, serverInfo: { name: 'tvg' } };
  }

  /** A client need not announce the settings that it starts with, nor a change unless it is asked to. */
  private askForSettings(): void {
    const registers = this.clientCapabilities.workspace?.didChangeConfiguration?.dynamicRegistration;
    // The extension announces changes by itself.
    if (registers && !this.clientRegistersCommands) {
      const { type } = DidChangeConfigurationNotification;
      this.connection.client.register(type, { section: 'tvg' }).catch(() => undefined);
    }
    void this.configure(undefined);
  }

  /** Some clients send the settings, and others only say that they have changed. */
  private async configure(sent: unknown): Promise<void> {
    const isPulled = sent === undefined;
    if (isPulled && this.clientCapabilities.workspace?.configuration) {
      sent = await this.connection.workspace.getConfiguration('tvg').catch(() => undefined);
    }
    if (sent === undefined || sent === null) return;
    this.settings = readSettings(sent, isPulled ? this.initialSettings : undefined);
    this.settingsChanged.fire(this.settings);
  }

  private edited(document: TextDocument): void {
    const file = this.files.get(document.uri);
    if (file) file.invalidate();
    else this.files.set(document.uri, new OpenFile(document));
    this.announceIn(document.uri, file ? EDIT_DEBOUNCE_MS : 0);
  }

  private announceIn(uri: string, delayMs: number): void {
    clearTimeout(this.timers.get(uri));
    const fire = (): void => {
      this.timers.delete(uri);
      this.changed.fire(uri);
    };
    this.timers.set(uri, setTimeout(fire, delayMs));
  }

  private forget(uri: string): void {
    clearTimeout(this.timers.get(uri));
    this.timers.delete(uri);
    this.files.delete(uri);
  }
}
