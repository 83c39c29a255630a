import { agentInk, clamp } from '../../server/src/drawing/shapes';
import { countUpTo, type Subject } from '../../server/src/drawing/world';
import { cssColour, element } from './dom';
import { host } from './host';
import { LINE_HEIGHT, type Entry } from './listing';
import { listMoves } from './move-listing';
import { listRides } from './ride-listing';
import type { Show } from './show';

/** In pixels: room for four rides, or six moves. A page lists the rides under its player too. */
const [RIDES_HEIGHT, MOVES_HEIGHT] = [266, 156];

/** A row for each move, or on lines for each ride or walk; a ride opens to list its stations. Only the rows in sight exist on the page. */
export class Itinerary {
  readonly root: HTMLElement;
  private readonly body = element('div', { role: 'rowgroup', class: 'moves' });
  private readonly head = element('div', { role: 'row', class: 'head', 'aria-rowindex': '1' });
  private entries: readonly Entry[] = [];
  /** The parts of each entry that is open. */
  private readonly opened = new Map<Entry, readonly Entry[]>();
  private rows: readonly Entry[] = [];
  /** Of each row, and then the bottom of the last. */
  private tops: readonly number[] = [0];
  private current: Entry | undefined;
  private isDrawn = false;
  /** It scrolls to the current row as soon as it is in sight. */
  private mustScroll = false;

  constructor(
    private readonly changed: () => void,
    private readonly picked: (time: number, revealed: Subject | null) => void,
  ) {
    const attributes = { class: 'itinerary', role: 'grid', tabindex: '0', 'aria-label': 'Itinerary' };
    this.root = element('div', attributes, this.head, this.body);
    new ResizeObserver(() => this.redraw(true)).observe(this.root);
    this.root.addEventListener('scroll', () => this.redraw(false));
    this.root.addEventListener('keydown', (event) => {
      const offset = ['ArrowUp', 'Enter', 'ArrowDown'].indexOf(event.key) - 1;
      if (offset < -1 || this.rows.length === 0 || event.target !== this.root) return;
      event.preventDefault();
      this.pick(this.rows[clamp(this.indexOf(this.current) + offset, 0, this.rows.length - 1)], offset === 0);
    });
    // A finger that goes down may be about to scroll.
    const press = ({ clientY, button }: MouseEvent): void => {
      const row = this.rows.at(this.rowAt(clientY - this.body.getBoundingClientRect().top));
      if (button === 0 && row) this.pick(row, true);
    };
    this.body.addEventListener('pointerdown', (event) => event.pointerType === 'mouse' && press(event));
    this.body.addEventListener('pointerup', (event) => event.pointerType !== 'mouse' && press(event));
  }

  /** What it asks of the pane that it shares with the timeline. */
  get leastHeight(): number {
    return host.hasFile && this.entries.some(({ parts }) => parts) ? RIDES_HEIGHT : MOVES_HEIGHT;
  }

  setShow(show: Show): void {
    const { network } = show.world;
    const hasRides = network !== null && show.tours.some((tour) => tour && tour.moves.length > 0);
    const { columns, widths, entries } = hasRides ? listRides(show, network) : listMoves(show);
    this.entries = entries.toSorted((a, b) => a.depart - b.depart);
    this.current = undefined;
    this.opened.clear();
    this.head.replaceChildren(...columns.map((name) => element('span', { role: 'columnheader' }, name)));
    this.offerRisks();
    this.root.classList.toggle('rides', hasRides);
    this.root.style.setProperty('--columns', widths);
    this.list();
  }

  draw(time: number): void {
    const { rows, root } = this;
    const current = this.rowFor(time);
    if (this.isDrawn && current === this.current) return;
    this.mustScroll ||= current !== this.current;
    [this.current, this.isDrawn] = [current, true];
    const { clientHeight } = root;
    if (clientHeight === 0) return;
    const index = this.indexOf(current);
    if (this.mustScroll && current) {
      const top = this.tops[index];
      root.scrollTop = clamp(
        root.scrollTop,
        top + 2 * current.height + LINE_HEIGHT - clientHeight,
        Math.max(0, top - current.height),
      );
    }
    this.mustScroll = false;
    const first = Math.max(0, this.rowAt(root.scrollTop) - 2);
    const shown = rows.slice(first, this.rowAt(root.scrollTop + clientHeight) + 3);
    this.body.style.paddingTop = `${this.tops[first]}px`;
    this.body.replaceChildren(...shown.map((entry, offset) => this.row(entry, first + offset)));
    root.setAttribute('aria-activedescendant', index < 0 ? '' : `move-${index}`);
  }

  /** A row that was picked stays current for as long as it is under way. */
  private rowFor(time: number): Entry | undefined {
    const { entries, current } = this;
    const isUnderWay = (entry: Entry | undefined): boolean =>
      !!entry && (time === entry.depart || (entry.depart - entry.wait <= time && time < entry.arrive));
    if (current && (time === current.depart || (isUnderWay(current) && !this.opened.has(current)))) return current;
    const departed = countUpTo(entries.length, (index) => entries[index].depart, time);
    const entry = [entries[departed - 1], entries[departed]].find(isUnderWay) ?? entries[departed - 1];
    return this.opened.get(entry)?.find(isUnderWay) ?? entry;
  }

  /** The heading of the changes goes through the risky ones, the riskiest first. */
  private offerRisks(): void {
    const risky = this.entries.filter(({ risk }) => risk).sort((a, b) => (a.risk ?? 0) - (b.risk ?? 0));
    const heading = this.head.lastElementChild;
    if (risky.length === 0 || !heading) return;
    const button = element('button', { title: 'Go to the next of the riskiest changes' }, heading.textContent);
    button.addEventListener('click', () =>
      this.pick(risky[(risky.findIndex((one) => one === this.current) + 1) % risky.length], false),
    );
    heading.replaceChildren(button);
  }

  private pick(entry: Entry, isChosen: boolean): void {
    if (isChosen && entry.parts) {
      if (!this.opened.delete(entry)) this.opened.set(entry, entry.parts());
      this.list();
    }
    this.current = entry;
    this.picked(entry.depart, isChosen ? entry.subject : null);
    this.redraw(true);
  }

  private list(): void {
    this.rows = this.entries.flatMap((entry) => [entry, ...(this.opened.get(entry) ?? [])]);
    let bottom = 0;
    this.tops = [0, ...this.rows.map(({ height }) => (bottom += height))];
    this.root.setAttribute('aria-rowcount', String(this.rows.length + 1));
    this.body.style.height = `${bottom}px`;
    this.isDrawn = false;
  }

  private redraw(scrolls: boolean): void {
    this.isDrawn = false;
    this.mustScroll ||= scrolls;
    this.changed();
  }

  private indexOf(entry: Entry | undefined): number {
    return entry ? this.rows.indexOf(entry) : -1;
  }

  private rowAt(y: number): number {
    return Math.max(0, countUpTo(this.tops.length, (index) => this.tops[index], y) - 1);
  }

  private row(entry: Entry, index: number): HTMLElement {
    const attributes = {
      role: 'row',
      id: `move-${index}`,
      class: entry.kind ?? '',
      'aria-rowindex': String(index + 2),
      'aria-selected': String(entry === this.current),
      ...(entry.parts && { 'aria-expanded': String(this.opened.has(entry)) }),
    };
    const row = element('div', attributes, ...entry.cells());
    row.style.height = `${entry.height}px`;
    row.style.setProperty('--agent', cssColour(agentInk(entry.agent)));
    return row;
  }
}
