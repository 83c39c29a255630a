import { element, svg } from './dom';

/** Outlines on a grid of 16. */
const ICONS = {
  play: 'M5 3l8 5-8 5z',
  pause: 'M4.5 3.5h1.5v9h-1.5zM10 3.5h1.5v9h-1.5z',
  back: 'M10 4l-4 4 4 4',
  forward: 'M6 4l4 4-4 4',
  previousMove: 'M4 4v8M12 4l-5.5 4 5.5 4z',
  nextMove: 'M12 4v8M4 4l5.5 4-5.5 4z',
  zoomIn: 'M3.5 8h9M8 3.5v9',
  zoomOut: 'M3.5 8h9',
  fit: 'M2.5 6v-3.5h3.5M10 2.5h3.5v3.5M13.5 10v3.5h-3.5M6 13.5h-3.5v-3.5',
  layOut: 'M13 8a5 5 0 1 1-1.6-3.7M12 1.8v3h-3',
  export: 'M8 2.5v7.5M5 7l3 3 3-3M3 11v2.5h10v-2.5',
  compare: 'M2.5 3.5h4v9h-4zM9.5 3.5h4v9h-4z',
  reach:
    'M6.8 8a1.2 1.2 0 1 0 2.4 0a1.2 1.2 0 1 0-2.4 0M5.2 5.2a4 4 0 0 0 0 5.6M10.8 5.2a4 4 0 0 1 0 5.6M3.2 3.2a6.8 6.8 0 0 0 0 9.6M12.8 3.2a6.8 6.8 0 0 1 0 9.6',
  measure: 'M2.5 3.5h11v9h-11zM2.5 6.5h11M2.5 9.5h11M7 3.5v9',
  replan: 'M4 14v-11.5M4 3h8.5l-2 3 2 3h-8.5',
  write: 'M2.5 13.5l.8-3.3 7.7-7.7 2.5 2.5-7.7 7.7zM9.5 4l2.5 2.5',
  turnRound: 'M3 5.5h10M10.5 3l2.5 2.5-2.5 2.5M13 10.5h-10M5.5 8l-2.5 2.5 2.5 2.5',
} as const;

export type Icon = keyof typeof ICONS;

export function iconButton(icon: Icon, label: string, key: string, onClick: () => void): HTMLButtonElement {
  const button = element('button', { class: 'icon' });
  setIcon(button, icon, label, key);
  button.addEventListener('click', onClick);
  return button;
}

export function setIcon(button: HTMLButtonElement, icon: Icon, label: string, key: string): void {
  button.replaceChildren(svg('svg', { viewBox: '0 0 16 16', 'aria-hidden': 'true' }, svg('path', { d: ICONS[icon] })));
  button.setAttribute('aria-label', label);
  button.title = key ? `${label} (${key})` : label;
}
