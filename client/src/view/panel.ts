import * as vscode from 'vscode';
import type { FromView, Refusal, Selection, Shown, ToView, VersionedEdit } from '../../../server/src/protocol/view';
import type { ServerHandle } from '../server';
import { exportSelection } from './export';
import { Measuring } from './measures';
import { pageHtml } from './page';
import { ask, messageOf, warn } from './requests';
import { documentAt, loadDocument, reveal, revealAdded, undo, write, type Written } from './source';

/** Longer than the pause after which an edit is analysed, so that typing costs no analysis of its own. */
const CURSOR_DEBOUNCE_MS = 120;

/** Keeps one webview fed with the state of one file, and carries out what the user does in it. */
export class JourneyPanel {
  /** When the user last chose what to see, in milliseconds since 1970. */
  chosenAt = 0;
  private isReady = false;
  private isClosed = false;
  /** Of the world that the view has. */
  private stamp: string | undefined;
  private wantsPlay = false;
  private wantsMeasures = false;
  private isAsking = false;
  private isStale = false;
  private shown: Shown | undefined;
  private written: Written | undefined;
  private cursorTimer: ReturnType<typeof setTimeout> | undefined;
  private readonly measuring: Measuring;

  constructor(
    readonly panel: vscode.WebviewPanel,
    private readonly server: ServerHandle,
    private readonly extensionUri: vscode.Uri,
    public selection: Selection,
  ) {
    const { webview } = panel;
    const dist = vscode.Uri.joinPath(extensionUri, 'dist');
    const source = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString();
    const icon = (theme: string): vscode.Uri =>
      vscode.Uri.joinPath(extensionUri, 'client', 'media', `file-${theme}.svg`);
    this.measuring = new Measuring(server, (message) => this.post(message));
    const subscriptions = [
      this.measuring,
      webview.onDidReceiveMessage((message: FromView) =>
        this.receive(message).catch((error: unknown) => vscode.window.showErrorMessage(`TVG: ${messageOf(error)}`)),
      ),
      panel.onDidChangeViewState(() => this.isStale && this.refresh()),
      server.onDidStart(() => this.refresh()),
      server.onNotification<{ uri: string }>(
        'tvg/view/changed',
        ({ uri }) => uri === this.selection.uri && this.refresh(),
      ),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => uri.toString() === this.selection.uri && this.refresh()),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.followCursor(textEditor)),
    ];
    panel.onDidDispose(() => {
      this.isClosed = true;
      clearTimeout(this.cursorTimer);
      for (const subscription of subscriptions) subscription.dispose();
    });
    panel.iconPath = { light: icon('light'), dark: icon('dark') };
    webview.options = { enableScripts: true, localResourceRoots: [dist] };
    webview.html = pageHtml({ origin: webview.cspSource, script: source('webview.js'), style: source('webview.css') });
  }

  show(selection: Selection, { play = false, measures = false }: { play?: boolean; measures?: boolean } = {}): void {
    if (selection.uri !== this.selection.uri) [this.stamp, this.shown] = [undefined, undefined];
    if (!play) this.chosenAt = Date.now();
    this.selection = selection;
    this.wantsPlay = play;
    this.wantsMeasures = measures;
    this.panel.title = `Journey: ${vscode.Uri.parse(selection.uri).path.split('/').at(-1)}`;
    void this.refresh();
  }

  /** False if the view cannot answer now. */
  requestExport(): boolean {
    const canAnswer = this.isReady && this.panel.visible;
    if (canAnswer) this.post({ type: 'export' });
    return canAnswer;
  }

  /** One request at a time, and none while hidden: changes that come meanwhile are answered by one more. */
  private async refresh(): Promise<void> {
    this.isStale = true;
    if (this.isAsking) return;
    this.isAsking = true;
    while (this.isStale && this.isReady && !this.isClosed && this.panel.visible) {
      this.isStale = false;
      await this.sendState().catch((error: unknown) => {
        this.server.output.error(`The journey view got no answer: ${messageOf(error)}`);
        this.post({ type: 'trouble', message: 'The language server is not answering.' });
      });
    }
    this.isAsking = false;
  }

  private async sendState(): Promise<void> {
    const { selection, stamp } = this;
    const state = await ask(this.server, 'tvg/view/state', { ...selection, stamp });
    if (selection !== this.selection || stamp !== this.stamp) return;
    if (!state) {
      // An open file that the server has yet to hear of is announced soon.
      if (documentAt(selection.uri)?.languageId !== 'tvg')
        this.post({ type: 'trouble', message: 'The file is closed.' });
      return;
    }
    this.post({ type: 'state', uri: selection.uri, state, play: this.wantsPlay });
    if (this.wantsMeasures) this.post({ type: 'showMeasures' });
    this.stamp = state.stamp;
    this.shown = { stamp: state.stamp, answers: state.answers };
    this.wantsPlay = false;
    this.wantsMeasures = false;
    const isSettled = selection.chosen.length === 0 || (!state.isChoiceInDoubt && state.broken === null);
    if (isSettled) this.selection = { uri: selection.uri, chosen: state.answers.map(({ choice }) => choice) };
  }

  private async receive(message: FromView): Promise<void> {
    const { server, selection } = this;
    const { uri } = selection;
    switch (message.type) {
      case 'ready':
        this.isReady = true;
        this.measuring.stop();
        this.stamp = undefined;
        await loadDocument(uri);
        return this.refresh();
      case 'choose':
        await loadDocument(uri);
        return this.show({ uri, chosen: message.chosen });
      case 'reveal':
        return reveal(server, uri, message.subject, this.panel.viewColumn);
      case 'move': {
        await loadDocument(uri);
        const edit = await ask(server, 'tvg/view/move', { uri, name: message.name, x: message.x, y: message.y });
        this.written = edit ? await write(uri, edit) : undefined;
        if (this.written) return;
        this.post({ type: 'unmoved' });
        return void vscode.window.showWarningMessage('The position could not be written into the file.');
      }
      case 'replan': {
        await loadDocument(uri);
        const plan = await this.add(uri, await ask(server, 'tvg/view/replan', { ...selection, step: message.step }));
        if (!plan) return;
        this.show({ uri, chosen: [{ kind: 'query', index: plan.queryIndex }] });
        return vscode.commands.executeCommand('tvg.solve', uri, plan.queryIndex);
      }
      case 'writeJourney':
        await loadDocument(uri);
        return void (await this.add(uri, await ask(server, 'tvg/view/writeJourney', selection)));
      case 'undo':
        return this.written && undo(this.written, this.panel.viewColumn);
      case 'run':
        return vscode.commands.executeCommand(`tvg.${message.action}`, uri, message.queryIndex);
      case 'export':
        return exportSelection(server, this.extensionUri, selection, message.pose, this.shown);
      default:
        return this.measuring.receive(uri, message);
    }
  }

  /** Writes new lines into the file and shows them, or says why not. */
  private async add<Edit extends VersionedEdit>(uri: string, reply: Edit | Refusal | null): Promise<Edit | undefined> {
    const edit = reply && 'version' in reply ? reply : undefined;
    this.written = edit && (await write(uri, edit));
    if (edit && this.written) return revealAdded(this.written, edit, this.panel.viewColumn).then(() => edit);
    warn(reply && 'refusal' in reply ? reply.refusal : 'The file could not be changed.');
    return undefined;
  }

  private followCursor({ document, selection }: vscode.TextEditor): void {
    const uri = document.uri.toString();
    if (uri !== this.selection.uri || !this.panel.visible) return;
    clearTimeout(this.cursorTimer);
    // The middle of a selection, so that a revealed `a -- b` stands for its edge and not for an end.
    const middle = document.positionAt((document.offsetAt(selection.start) + document.offsetAt(selection.end)) >> 1);
    const arrow = selection.isSingleLine ? / -[->] /.exec(document.getText(selection)) : null;
    const { line, character } = arrow ? selection.start.translate(0, arrow.index + 2) : middle;
    this.cursorTimer = setTimeout(async () => {
      const subjects = await ask(this.server, 'tvg/view/subjects', { uri, position: { line, character } }).catch(
        () => null,
      );
      this.post({ type: 'highlight', subjects: subjects ?? [] });
    }, CURSOR_DEBOUNCE_MS);
  }

  private post(message: ToView): void {
    if (!this.isClosed) void this.panel.webview.postMessage(message);
  }
}
