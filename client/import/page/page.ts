import { flagsOf, optionsOf } from '../../../server/src/formats/import/flags';
import type { ImportOptions } from '../../../server/src/formats/import/options';
import type { ImportChoice } from '../../../server/src/protocol/import';
import { element, setText } from '../../webview/dom';
import type { FromPage, Preview, ToPage } from '../messages';
import { button } from './controls';
import { FeedChoices } from './feed';
import { MapView } from './map';
import { OptionsForm } from './options';
import { outcomeOf, questionsOf } from './outcome';
import { tableOf } from './table';

/** A reading on one side, and on the other what comes of it. It knows its host only by messages. */
export class PreviewPage {
  /** What the user has said. The file settles the rest. */
  private own: ImportOptions | null = null;
  private preview: Preview | null = null;
  private state: 'reading' | 'shown' | 'stopped' | 'writing' = 'reading';
  /** Import was clicked while a change was being read. */
  private isConfirmed = false;
  private readonly heading = element('h1');
  private readonly status = element('span', { class: 'status', role: 'status' });
  private readonly stopButton = button('Stop', () => this.stop());
  private readonly retryButton = button('Read again', () => this.readAgain());
  private readonly importButton = button('Import', () => this.confirm(), 'primary');
  private readonly trouble = element('p', { class: 'error', role: 'alert' });
  private readonly questions = element('div');
  private readonly table = element('div', { class: 'rows' });
  private readonly feed = new FeedChoices((change) => this.change(change));
  private readonly options = new OptionsForm((change) => this.change(change));
  private readonly map = new MapView();
  private readonly outcome = element('div');
  private target = '';

  constructor(
    private readonly root: HTMLElement,
    private readonly send: (message: FromPage) => void,
  ) {
    const reset = button('Reset', () => this.ask(null));
    reset.title = 'Forget every choice, and read the file afresh';
    root.append(
      element(
        'header',
        {},
        this.heading,
        this.status,
        this.stopButton,
        this.retryButton,
        reset,
        button('Cancel', () => send({ type: 'close' })),
        this.importButton,
      ),
      this.trouble,
      element(
        'main',
        {},
        element(
          'section',
          { class: 'reading', 'aria-label': 'Reading' },
          this.questions,
          this.table,
          this.feed.root,
          this.options.root,
        ),
        element('section', { class: 'result', 'aria-label': 'Result' }, this.map.root, this.outcome),
      ),
    );
    this.enter('reading');
  }

  receive(message: ToPage): void {
    switch (message.type) {
      case 'open':
        setText(this.heading, `Import ${message.source}`);
        this.target = message.target;
        return this.open(message.flags);
      case 'started':
        this.own ??= optionsOf(message.flags);
        return this.feed.show(message.feed, this.own);
      case 'previewed':
        return this.show(message.preview);
      case 'stopped':
        return this.enter('stopped', message.message);
      case 'unwritten':
        if (this.state !== 'stopped') this.enter('shown', message.message);
    }
  }

  /** A recorded reading may have been edited by hand. */
  private open(flags: readonly string[] | null): void {
    try {
      this.ask(flags && optionsOf(flags));
    } catch (error) {
      this.enter('stopped', `The recorded reading cannot be used: ${error instanceof Error ? error.message : error}`);
    }
  }

  private change(change: ImportOptions): void {
    if (this.state !== 'writing') this.ask({ ...this.own, ...change });
  }

  private ask(own: ImportOptions | null): void {
    this.own = own;
    this.isConfirmed = false;
    this.enter('reading');
    this.send({ type: 'preview', flags: own && flagsOf(own) });
  }

  private stop(): void {
    this.send({ type: 'stop' });
    this.enter('stopped');
  }

  /** Stopping lets go of the files, so that one which has been mended is read anew. */
  private readAgain(): void {
    this.stop();
    this.ask(this.own);
  }

  private confirm(): void {
    const faulty = this.root.querySelector<HTMLElement>('input:invalid');
    if (faulty) return faulty.focus();
    this.isConfirmed = this.state === 'reading';
    if (this.state !== 'shown') return;
    this.enter('writing');
    this.send({ type: 'confirm' });
  }

  private show(preview: Preview): void {
    const { table, questions, result, error } = preview;
    const isAsAsked = questions.length <= (this.preview?.questions.length ?? 0);
    const choose = ({ flags }: ImportChoice): void => this.change(optionsOf(flags));
    const focused = document.activeElement?.id;
    this.preview = preview;
    this.questions.replaceChildren(...questionsOf(questions, choose));
    // What an error leaves unknown stays as it was, so that the user can take a choice back.
    if (table || result)
      this.table.replaceChildren(...(table ? [tableOf(table, (change) => this.change(change))] : []));
    this.options.show(preview, this.own ?? {}, !this.feed.root.hidden);
    this.feed.showDay(optionsOf(preview.flags).date);
    if (result) this.map.show(result.map);
    this.outcome.replaceChildren(...(result ? outcomeOf(result, choose) : []));
    if (focused) document.getElementById(focused)?.focus();
    this.enter('shown', error);
    if (this.isConfirmed && result && isAsAsked) this.confirm();
  }

  private enter(state: PreviewPage['state'], error: string | null = null): void {
    this.state = this.root.dataset.state = state;
    const ready = this.preview?.result ? `Nothing is written until you import to ${this.target}.` : '';
    setText(this.status, { reading: 'Reading…', writing: 'Writing…', stopped: 'Stopped.', shown: ready }[state]);
    setText(this.trouble, error ?? '');
    this.trouble.hidden = !error;
    this.stopButton.hidden = state !== 'reading';
    this.retryButton.hidden = state !== 'stopped' && !error;
    this.importButton.disabled = !this.preview?.result || state === 'stopped' || state === 'writing';
  }
}
