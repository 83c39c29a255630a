import { duration, legible } from '../../../server/src/drawing/lettering';
import { clamp } from '../../../server/src/drawing/shapes';
import type { Clock } from '../../../server/src/graph/clock';
import { numeral } from '../../../server/src/graph/wording';
import type { MeasureRow } from '../../../server/src/protocol/reach';
import { element } from '../dom';

const ROW_HEIGHT = 22;

interface Column {
  readonly field: keyof MeasureRow;
  readonly title: string;
  readonly meaning: string;
  /** The order that puts the best first. */
  readonly order: 1 | -1;
}

const COLUMNS: readonly Column[] = [
  { field: 'name', title: 'Vertex', meaning: 'Click a row to show its reach and its source', order: 1 },
  { field: 'reaches', title: 'Reaches', meaning: 'How many others it reaches', order: -1 },
  { field: 'reachedBy', title: 'Reached by', meaning: 'How many others reach it', order: -1 },
  {
    field: 'eccentricity',
    title: 'Eccentricity',
    meaning: 'How long it takes to reach the last of the others',
    order: 1,
  },
  { field: 'closeness', title: 'Closeness', meaning: 'The mean of 1 / the steps to each other vertex', order: -1 },
];

const compareNames = new Intl.Collator(undefined, { numeric: true }).compare;

export interface TableEvents {
  changed(): void;
  /** The keys have moved to a row. */
  pointed(name: string): void;
  picked(name: string): void;
}

/** A sortable row for each vertex. Only those in sight exist on the page. */
export class MeasureTable {
  readonly root: HTMLElement;
  /** All of the rows, in the order shown. */
  sorted: readonly MeasureRow[] = [];
  clock: Clock | null = null;
  private readonly body = element('div', { role: 'rowgroup', class: 'rows' });
  private readonly headers: HTMLElement[];
  private rows: readonly MeasureRow[] = [];
  private listed: readonly MeasureRow[] = [];
  private column = COLUMNS[COLUMNS.length - 1];
  private order = this.column.order;
  private wanted = '';
  private selected: string | null = null;
  private isDrawn = false;

  constructor(private readonly events: TableEvents) {
    this.headers = COLUMNS.map((column) => {
      const button = element('button', { title: column.meaning }, column.title);
      button.addEventListener('click', () => this.sortBy(column));
      return element('span', { role: 'columnheader' }, button);
    });
    const head = element('div', { role: 'row', class: 'head', 'aria-rowindex': '1' }, ...this.headers);
    const attributes = { class: 'measure-table', role: 'grid', tabindex: '0', 'aria-label': 'Measures' };
    this.root = element('div', attributes, head, this.body);
    new ResizeObserver(() => this.changed()).observe(this.root);
    this.root.addEventListener('scroll', () => this.changed());
    this.root.addEventListener('keydown', (event) => this.press(event));
    this.body.addEventListener('pointerdown', ({ clientY, button }) => {
      const index = Math.floor((clientY - this.body.getBoundingClientRect().top) / ROW_HEIGHT);
      if (button === 0 && index in this.listed) events.picked(this.listed[index].name);
    });
    this.list();
  }

  setRows(rows: readonly MeasureRow[]): void {
    this.rows = rows;
    this.list();
  }

  setClock(clock: Clock | null): void {
    this.clock = clock;
    this.isDrawn = false;
  }

  /** Lists only the names that contain the text. */
  filter(text: string): void {
    this.wanted = text.toLowerCase();
    this.root.scrollTop = 0;
    this.list();
  }

  select(name: string): void {
    if (name === this.selected) return;
    this.selected = name;
    const top = this.selectedIndex() * ROW_HEIGHT;
    if (top >= 0) this.root.scrollTop = clamp(this.root.scrollTop, top + 2 * ROW_HEIGHT - this.root.clientHeight, top);
    this.changed();
  }

  draw(): void {
    if (this.isDrawn) return;
    this.isDrawn = true;
    const { scrollTop, clientHeight } = this.root;
    const first = Math.max(0, Math.floor(scrollTop / ROW_HEIGHT) - 2);
    const shown = this.listed.slice(first, first + Math.ceil(clientHeight / ROW_HEIGHT) + 4);
    const active = shown.findIndex(({ name }) => name === this.selected);
    this.body.style.paddingTop = `${first * ROW_HEIGHT}px`;
    this.body.replaceChildren(...shown.map((row, index) => this.rowElement(row, first + index)));
    this.root.setAttribute('aria-activedescendant', active < 0 ? '' : `measured-${first + active}`);
  }

  private changed(): void {
    this.isDrawn = false;
    this.events.changed();
  }

  private sortBy(column: Column): void {
    this.order = column === this.column ? (this.order > 0 ? -1 : 1) : column.order;
    this.column = column;
    this.root.scrollTop = 0;
    this.list();
  }

  private list(): void {
    const { column, order, wanted } = this;
    const { field } = column;
    const compare = (a: MeasureRow, b: MeasureRow): number =>
      field === 'name' ? compareNames(a.name, b.name) : (a[field] ?? Number.MAX_VALUE) - (b[field] ?? Number.MAX_VALUE);
    this.sorted = this.rows.toSorted((a, b) => order * compare(a, b));
    this.listed = this.sorted.filter(({ name }) => name.toLowerCase().includes(wanted));
    this.headers.forEach((header, at) => {
      header.ariaSort = COLUMNS[at] !== column ? null : order > 0 ? 'ascending' : 'descending';
    });
    this.root.setAttribute('aria-rowcount', String(this.listed.length + 1));
    this.body.style.height = `${this.listed.length * ROW_HEIGHT}px`;
    this.body.replaceChildren();
    this.body.style.paddingTop = '0';
    this.changed();
  }

  private selectedIndex(): number {
    return this.listed.findIndex(({ name }) => name === this.selected);
  }

  private press(event: KeyboardEvent): void {
    const [at, last] = [this.selectedIndex(), this.listed.length - 1];
    const page = Math.floor(this.root.clientHeight / ROW_HEIGHT) - 1;
    const targets = { ArrowUp: at - 1, ArrowDown: at + 1, PageUp: at - page, PageDown: at + page, Home: 0, End: last };
    const target = new Map(Object.entries({ ...targets, Enter: at })).get(event.key);
    if (target === undefined || last < 0 || event.target !== this.root) return;
    event.preventDefault();
    this.events[event.key === 'Enter' ? 'picked' : 'pointed'](this.listed[clamp(target, 0, last)].name);
  }

  private rowElement({ name, reaches, reachedBy, eccentricity, closeness }: MeasureRow, index: number): HTMLElement {
    const farthest = eccentricity === null ? '∞' : duration(this.clock, eccentricity);
    const share = closeness > 0 && closeness < 0.001 ? closeness.toExponential(2) : closeness.toPrecision(3);
    const cells = [legible(name), numeral(reaches), numeral(reachedBy), farthest, share];
    return element(
      'div',
      {
        role: 'row',
        id: `measured-${index}`,
        'aria-rowindex': String(index + 2),
        'aria-selected': String(name === this.selected),
      },
      ...cells.map((cell) => element('span', { role: 'gridcell', title: cell }, cell)),
    );
  }
}
