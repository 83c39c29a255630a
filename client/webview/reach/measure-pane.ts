import type { MeasuresToView, WindowText } from '../../../server/src/protocol/reach';
import { iconButton } from '../buttons';
import { element, setText } from '../dom';
import { host } from '../host';
import { MeasureTable, type TableEvents } from './measure-table';

/** What there is to measure. The key changes with the graph and the window. */
export interface Measurable extends WindowText {
  readonly key: string;
}

/** The table under its status. Nothing is measured until the user asks; from then until Stop, it follows the graph. */
export class MeasurePane {
  readonly root: HTMLElement;
  readonly table: MeasureTable;
  private readonly status = element('span', { class: 'status', role: 'status' });
  private readonly progress = element('progress', { 'aria-label': 'Measuring' });
  private readonly action = element('button', { class: 'action' });
  private readonly find = element('input', { type: 'text', placeholder: 'Find', 'aria-label': 'Find a vertex' });
  private readonly save: HTMLButtonElement;
  private subject: Measurable | null = null;
  private isWanted = false;
  private lastId = 0;
  /** The key of the work under way. */
  private running: string | null = null;
  private measured: { readonly key: string; readonly summary: string } | null = null;
  private refusal: string | null = null;

  constructor(events: TableEvents) {
    const table = (this.table = new MeasureTable(events));
    this.save = iconButton('export', 'Save as CSV', '', () =>
      host.send({ type: 'saveMeasures', rows: table.sorted, clock: table.clock }),
    );
    this.action.addEventListener('click', () => this.want(this.running === null));
    this.find.addEventListener('input', () => table.filter(this.find.value));
    const bar = element('div', { class: 'row' }, this.status, this.progress, this.action, this.find, this.save);
    this.root = element('div', { class: 'measures' }, bar, table.root);
  }

  want(isWanted: boolean): void {
    this.isWanted = isWanted;
    this.refusal = null;
    this.update();
  }

  /** For another file. */
  clear(): void {
    this.measured = null;
    this.subject = null;
    this.find.value = '';
    this.table.filter('');
    this.table.setRows([]);
    this.want(false);
  }

  setSubject(subject: Measurable | null): void {
    if (subject?.key !== this.subject?.key) this.refusal = null;
    this.subject = subject;
    this.update();
  }

  receive(message: Exclude<MeasuresToView, { type: 'showMeasures' }>): void {
    if (message.id !== this.lastId || this.running === null) return;
    if (message.type === 'measuring') return void (this.progress.value = message.share);
    const { reply } = message;
    if ('refusal' in reply) this.refusal = reply.refusal;
    else {
      this.measured = { key: this.running, summary: reply.summary };
      this.table.setRows(reply.rows);
    }
    this.running = null;
    this.update();
  }

  private update(): void {
    const { subject, measured, refusal } = this;
    const isCurrent = measured !== null && measured.key === subject?.key;
    const needed = this.isWanted && !isCurrent && refusal === null ? subject : null;
    if (needed && needed.key !== this.running) {
      host.send({ type: 'measure', id: ++this.lastId, after: needed.after, by: needed.by });
      this.progress.removeAttribute('value');
    } else if (!needed && this.running !== null) host.send({ type: 'stopMeasuring' });
    this.running = needed?.key ?? null;

    const idle = isCurrent ? measured.summary : measured ? 'Outdated.' : 'Who reaches whom, for all pairs.';
    setText(this.status, needed ? 'Measuring…' : (refusal ?? idle));
    setText(this.action, needed ? 'Stop' : 'Measure');
    this.status.title = this.status.textContent;
    this.progress.hidden = !needed;
    this.action.hidden = isCurrent;
    this.action.disabled = !subject;
    for (const tool of [this.find, this.save]) tool.hidden = !isCurrent;
    this.root.classList.toggle('outdated', !isCurrent);
  }
}
