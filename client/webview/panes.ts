import { clamp } from '../../server/src/drawing/shapes';
import { element } from './dom';
import { onPress } from './gestures';

const TAB_BAR = 30;
const LEAST_HEIGHT = 90;

export interface SavedPanes {
  readonly tab: string;
  readonly height: number;
  /** The least height while the second pane shares it. */
  readonly sharedHeight?: number;
  /** By the user, with the handle. */
  readonly isChosen: boolean;
}

/** Two panes by their names, under a handle that resizes them: as tabs, or side by side in a wide panel. */
export class Panes {
  readonly root: HTMLElement;
  saved: SavedPanes;
  private readonly tabs: HTMLButtonElement[];
  private readonly handle = element('div', {
    class: 'handle',
    role: 'separator',
    tabindex: '0',
    'aria-label': 'Height of the lower panes',
    'aria-valuemin': '0',
    'aria-valuemax': '100',
  });

  constructor(
    panes: Readonly<Record<string, HTMLElement>>,
    tools: HTMLElement,
    private readonly changed: () => void,
  ) {
    this.tabs = Object.keys(panes).map((name) => element('button', { role: 'tab', name: name.toLowerCase() }, name));
    this.saved = { tab: this.tabs[0].name, height: 150, isChosen: false };
    for (const tab of this.tabs) tab.addEventListener('click', () => this.restore({ ...this.saved, tab: tab.name }));
    const bar = element(
      'div',
      { class: 'row tab-bar' },
      element('div', { role: 'tablist', class: 'row' }, ...this.tabs),
      tools,
    );
    this.root = element('div', { class: 'panes' }, this.handle, bar, ...Object.values(panes));
    onPress(this.handle, () => ({ drag: (_, y) => this.resize(this.root.offsetHeight - y + 3) }));
    this.handle.addEventListener('keydown', ({ key }) => {
      if (key === 'ArrowUp' || key === 'ArrowDown')
        this.resize(this.root.offsetHeight + (key === 'ArrowUp' ? 30 : -30));
    });
    this.restore(this.saved);
  }

  restore(saved: SavedPanes): void {
    const { tab, height, sharedHeight = 0, isChosen } = (this.saved = saved);
    const mostPercent = isChosen ? 75 : 40;
    this.root.dataset.tab = tab;
    this.root.style.setProperty('--height', `min(${height}px, ${mostPercent}vh)`);
    this.root.style.setProperty('--shared-height', `min(${sharedHeight}px, ${mostPercent}vh)`);
    for (const button of this.tabs) button.setAttribute('aria-selected', String(button.name === tab));
    this.handle.setAttribute('aria-valuenow', Math.min(mostPercent, (100 * height) / innerHeight).toFixed());
    this.changed();
  }

  /** Suits the height to a chart and a list, unless the user has chosen one. */
  suit(chartHeight: number, listHeight: number): void {
    const [height, sharedHeight] = [chartHeight, listHeight].map((inner) =>
      Math.max(LEAST_HEIGHT, inner + TAB_BAR + 4),
    );
    if (!this.saved.isChosen) this.restore({ ...this.saved, height, sharedHeight });
  }

  private resize(height: number): void {
    this.restore({ tab: this.saved.tab, height: clamp(height, LEAST_HEIGHT, 0.75 * innerHeight), isChosen: true });
  }
}
