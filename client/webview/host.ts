import type { Camera } from '../../server/src/drawing/map/camera';
import type { FromView, Selection, ToView, ViewState } from '../../server/src/protocol/view';
import type { SavedPanes } from './panes';

export type Spot = readonly [x: number, y: number];

export interface SavedPlaces {
  readonly free: readonly (readonly [string, Spot])[];
  readonly pinned: readonly (readonly [string, Spot])[];
}

/** What outlives a reload. The panel reads the selection from it too. */
export interface Saved extends Selection {
  readonly step: number | null;
  readonly speed: number;
  readonly camera: Camera | null;
  readonly places: SavedPlaces;
  readonly panes: SavedPanes;
  readonly reachPanes: SavedPanes;
}

/** All that the view needs of the page that holds it. Messages to the view come as `message` events. */
interface Link {
  postMessage(message: FromView): void;
  getState(): Partial<Saved> | undefined;
  setState(state: Saved): void;
}

declare function acquireVsCodeApi(): Link;

/** An exported page holds the one state that it shows. */
const carried = document.getElementById('tvg-state')?.textContent;
const api = carried ? linkTo(JSON.parse(carried)) : acquireVsCodeApi();

function linkTo(state: ViewState): Link {
  const data: ToView = { type: 'state', uri: 'page', state, play: false };
  const dark = matchMedia('(prefers-color-scheme: dark)');
  const follow = (): void => void document.body.classList.toggle('vscode-light', !dark.matches);
  dark.addEventListener('change', follow);
  follow();
  document.body.classList.add('own-colours', 'read-only');
  return {
    postMessage: ({ type }) => type === 'ready' && dispatchEvent(new MessageEvent('message', { data })),
    getState: () => undefined,
    setState: () => undefined,
  };
}

export const host = {
  /** Without one, nothing can be asked, solved or written. */
  hasFile: !carried,
  send: (message: FromView): void => api.postMessage(message),
  listen: (listener: (message: ToView) => void): void => addEventListener('message', ({ data }) => listener(data)),
  load: (): Partial<Saved> => api.getState() ?? {},
  save: (state: Saved): void => api.setState(state),
};

export function prefersStillness(): boolean {
  return document.body.classList.contains('vscode-reduce-motion') || matchMedia('(prefers-reduced-motion)').matches;
}
