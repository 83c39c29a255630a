import type { FromView, Refusal, Selection, Shown, TextRange, VersionedEdit } from '../../server/src/protocol/view';
import { exportSelection } from './export';
import { Measuring } from './measuring';
import { firstWordOf, middleOf } from './positions';
import { ask, messageOf, type Disposable } from './server';
import type { ViewHost, Written } from './view-host';

/** Longer than the pause after which an edit is analysed, so that typing costs no analysis of its own. */
const CURSOR_DEBOUNCE_MS = 120;

/** Keeps one journey view fed with the state of one file, and carries out what the user does in it. */
export class ViewSession implements Disposable {
  /** When the user last chose what to see, in milliseconds since 1970. */
  chosenAt = 0;
  private isReady = false;
  /** The graph is shown only for want of a query, so the first that is written takes its place. */
  private awaitsQuery = false;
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
  private readonly changes: Disposable;

  constructor(
    private readonly host: ViewHost,
    public selection: Selection,
  ) {
    this.measuring = new Measuring(host);
    this.changes = host.server.onNotification<{ uri: string }>(
      'tvg/view/changed',
      ({ uri }) => uri === this.selection.uri && this.refresh(),
    );
  }

  show(selection: Selection, { play = false, measures = false }: { play?: boolean; measures?: boolean } = {}): void {
    if (selection.uri !== this.selection.uri) [this.stamp, this.shown] = [undefined, undefined];
    if (!play) this.chosenAt = Date.now();
    this.selection = selection;
    this.awaitsQuery = false;
    this.wantsPlay = play;
    this.wantsMeasures = measures;
    void this.refresh();
  }

  /** False if the view cannot answer now. */
  requestExport(): boolean {
    const canAnswer = this.isReady && this.host.isVisible();
    if (canAnswer) this.host.post({ type: 'export' });
    return canAnswer;
  }

  /** For when the view may have come into sight. */
  catchUp(): void {
    if (this.isStale) void this.refresh();
  }

  /** One request at a time, and none while hidden: changes that come meanwhile are answered by one more. */
  async refresh(): Promise<void> {
    this.isStale = true;
    if (this.isAsking) return;
    this.isAsking = true;
    while (this.isStale && this.isReady && this.host.isVisible()) {
      this.isStale = false;
      await this.sendState().catch((error: unknown) => {
        this.host.log(`The journey view got no answer: ${messageOf(error)}`);
        this.host.post({ type: 'trouble', message: 'The language server is not answering.' });
      });
    }
    this.isAsking = false;
  }

  async receive(message: FromView): Promise<unknown> {
    const { host, selection } = this;
    const { server } = host;
    const { uri } = selection;
    switch (message.type) {
      case 'ready':
        this.isReady = true;
        this.measuring.stop();
        this.stamp = undefined;
        await host.load(uri);
        return this.refresh();
      case 'choose':
        await host.load(uri);
        return this.show({ uri, chosen: message.chosen });
      case 'reveal': {
        await host.load(uri);
        const range = await ask(server, 'tvg/view/locate', { uri, subject: message.subject });
        return range && host.select(uri, range);
      }
      case 'move': {
        await host.load(uri);
        const edit = await ask(server, 'tvg/view/move', { uri, name: message.name, x: message.x, y: message.y });
        this.written = edit ? await host.write(uri, edit) : undefined;
        if (this.written) return;
        host.post({ type: 'unmoved' });
        return host.warn('The position could not be written into the file.');
      }
      case 'replan': {
        await host.load(uri);
        const plan = await this.add(uri, await ask(server, 'tvg/view/replan', { ...selection, step: message.step }));
        if (!plan) return;
        this.show({ uri, chosen: [{ kind: 'query', index: plan.queryIndex }] });
        return host.run('tvg.solve', uri, plan.queryIndex);
      }
      case 'writeJourney':
        await host.load(uri);
        return this.add(uri, await ask(server, 'tvg/view/writeJourney', selection));
      case 'undo':
        return this.written?.undo();
      case 'run':
        return host.run(`tvg.${message.action}`, uri, message.queryIndex);
      case 'export':
        return exportSelection(host, selection, message.pose, this.shown);
      default:
        return this.measuring.receive(uri, message);
    }
  }

  /** Highlights what the editor's selection stands for. */
  followCursor(uri: string, start: TextRange['start'], selectedText: () => string): void {
    const { host } = this;
    if (uri !== this.selection.uri || !host.isVisible()) return;
    clearTimeout(this.cursorTimer);
    this.cursorTimer = setTimeout(async () => {
      const position = middleOf(start, selectedText());
      const subjects = await ask(host.server, 'tvg/view/subjects', { uri, position }).catch(() => null);
      host.post({ type: 'highlight', subjects: subjects ?? [] });
    }, CURSOR_DEBOUNCE_MS);
  }

  dispose(): void {
    this.isReady = false;
    clearTimeout(this.cursorTimer);
    this.measuring.dispose();
    this.changes.dispose();
  }

  private async sendState(): Promise<void> {
    const { host, selection, stamp } = this;
    const chosen = this.awaitsQuery ? [] : selection.chosen;
    const state = await ask(host.server, 'tvg/view/state', { ...selection, chosen, stamp });
    if (selection !== this.selection || stamp !== this.stamp) return;
    if (!state) {
      // An open file that the server has yet to hear of is announced soon.
      if (!host.isOpen(selection.uri)) host.post({ type: 'trouble', message: 'The file is closed.' });
      return;
    }
    host.post({ type: 'state', uri: selection.uri, state, play: this.wantsPlay });
    if (this.wantsMeasures) host.post({ type: 'showMeasures' });
    this.stamp = state.stamp;
    this.shown = { stamp: state.stamp, answers: state.answers };
    this.wantsPlay = false;
    this.wantsMeasures = false;
    this.awaitsQuery = chosen.length === 0 && state.answers.every(({ choice }) => choice.kind === 'graph');
    const isSettled = chosen.length === 0 || (!state.isChoiceInDoubt && state.broken === null);
    if (isSettled) this.selection = { uri: selection.uri, chosen: state.answers.map(({ choice }) => choice) };
  }

  /** Writes new lines into the file and shows the first, or says why not. */
  private async add<Edit extends VersionedEdit>(uri: string, reply: Edit | Refusal | null): Promise<Edit | undefined> {
    const edit = reply && 'version' in reply ? reply : undefined;
    this.written = edit && (await this.host.write(uri, edit));
    if (!edit || !this.written)
      return void this.host.warn(reply && 'refusal' in reply ? reply.refusal : 'The file could not be changed.');
    const start = firstWordOf(edit.range.start, edit.newText);
    await this.host.select(uri, { start, end: start });
    return edit;
  }
}
