import { clamp } from '../../server/src/drawing/shapes';
import { element } from './dom';
import { onPress } from './gestures';

const TAB_BAR = 30;
const LEAST_HEIGHT = 90;

/** The timeline and the itinerary under the map: tabs, or side by side in a wide panel, below a handle that resizes them. */
export class Panes {
  readonly root: HTMLElement;
  tab = 'timeline';
  /** Null until the user moves the handle. */
  chosenHeight: number | null = null;
  private readonly tabs: HTMLButtonElement[];
  private readonly handle = element('div', {
    class: 'handle',
    role: 'separator',
    tabindex: '0',
    'aria-label': 'Height of the timeline',
    'aria-valuemin': '0',
    'aria-valuemax': '100',
  });

  constructor(
    timeline: HTMLElement,
    tools: HTMLElement,
    itinerary: HTMLElement,
    private readonly changed: () => void,
  ) {
    this.tabs = ['Timeline', 'Itinerary'].map((name) =>
      element('button', { role: 'tab', name: name.toLowerCase() }, name),
    );
    for (const tab of this.tabs) tab.addEventListener('click', () => this.select(tab.name));
    const keys = ['present', 'travel', 'wait'].map((name) => element('span', { class: `key-${name}` }, name));
    tools.prepend(element('span', { class: 'legend', 'aria-hidden': 'true' }, ...keys));
    tools.classList.add('timeline-tools');
    const bar = element(
      'div',
      { class: 'row tab-bar' },
      element('div', { role: 'tablist', class: 'row' }, ...this.tabs),
      tools,
    );
    this.root = element('div', { class: 'panes' }, this.handle, bar, timeline, itinerary);
    onPress(this.handle, () => ({ drag: (_, y) => this.resize(this.root.offsetHeight - y + 3) }));
    this.handle.addEventListener('keydown', ({ key }) => {
      if (key === 'ArrowUp' || key === 'ArrowDown')
        this.resize(this.root.offsetHeight + (key === 'ArrowUp' ? 30 : -30));
    });
    this.select(this.tab);
  }

  select(name: string): void {
    this.root.dataset.tab = this.tab = name;
    for (const tab of this.tabs) tab.setAttribute('aria-selected', String(tab.name === name));
    this.changed();
  }

  /** Suits the height to a chart, unless the user has chosen one. */
  suit(chartHeight: number): void {
    const wanted = Math.max(150, chartHeight + TAB_BAR + 4);
    this.root.style.height =
      this.chosenHeight === null ? `min(${wanted}px, 40vh)` : `min(${this.chosenHeight}px, 75vh)`;
    this.handle.setAttribute(
      'aria-valuenow',
      String(Math.round((100 * (this.chosenHeight ?? Math.min(wanted, 0.4 * innerHeight))) / innerHeight)),
    );
  }

  private resize(height: number): void {
    this.chosenHeight = clamp(height, LEAST_HEIGHT, 0.75 * innerHeight);
    this.suit(0);
    this.changed();
  }
}
