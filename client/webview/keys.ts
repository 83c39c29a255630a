import { host } from './host';
import type { MapView } from './map-view';
import type { Player } from './player';

const PAN_PIXELS = 60;

export function bindKeys(player: Player, map: MapView, others: Readonly<Record<string, () => void>>): void {
  const actions = new Map<string, (isShifted: boolean) => void>([
    [' ', () => player.toggle()],
    ['arrowright', (isShifted) => player.go(1, isShifted)],
    ['arrowleft', (isShifted) => player.go(-1, isShifted)],
    ['n', () => player.skip(1)],
    ['p', () => player.skip(-1)],
    ['home', () => player.seek(player.axis.first)],
    ['end', () => player.seek(player.axis.last)],
    [']', () => player.changeSpeed(1)],
    ['[', () => player.changeSpeed(-1)],
    ['+', () => map.zoom(1)],
    ['=', () => map.zoom(1)],
    ['-', () => map.zoom(-1)],
    ['0', () => map.fit()],
    ['w', () => map.pan(0, PAN_PIXELS)],
    ['a', () => map.pan(PAN_PIXELS, 0)],
    ['s', () => map.pan(0, -PAN_PIXELS)],
    ['d', () => map.pan(-PAN_PIXELS, 0)],
    ...Object.entries(others),
  ]);
  document.addEventListener('keydown', (event) => {
    const { target, ctrlKey, metaKey, altKey, shiftKey } = event;
    const key = event.key.toLowerCase();
    if (target instanceof HTMLInputElement && target.type === 'text') return;
    if ((ctrlKey || metaKey) && !altKey && !shiftKey && key === 'z') host.send({ type: 'undo' });
    // Many keyboards need AltGr or Option for brackets; AltGr comes as Ctrl and Alt.
    const isShortcut = metaKey || (altKey ? !'[]'.includes(key) : ctrlKey);
    const isTaken = target instanceof HTMLSelectElement || (key === ' ' && target instanceof HTMLButtonElement);
    const action = actions.get(key);
    if (!action || isShortcut || isTaken || event.defaultPrevented) return;
    event.preventDefault();
    action(shiftKey);
  });
  // A clicked button gives the focus back, so that Space plays rather than clicks it again.
  document.addEventListener('click', ({ detail }) => {
    if (detail > 0 && document.activeElement instanceof HTMLButtonElement) map.root.focus();
  });
}
