/** The parts of index.html, and the small things that a workbench would supply. */
import { messageOf } from '../host/server';
import { element } from '../webview/dom';

export const prefersDark: MediaQueryList = matchMedia('(prefers-color-scheme: dark)');

export function part<Part extends HTMLElement>(selector: string): Part {
  return document.querySelector(selector) as Part;
}

export function followColourScheme(body: HTMLElement, signal?: AbortSignal): void {
  const follow = (): void => void body.classList.toggle('vscode-light', !prefersDark.matches);
  body.classList.add('own-colours');
  prefersDark.addEventListener('change', follow, { signal });
  follow();
}

/** Null takes the last one away. */
export function notify(message: string | null): void {
  part('#notice').hidden = message === null;
  part('#notice span').textContent = message;
  part('#notice button').onclick = () => notify(null);
}

export function notifyOfFailure(work: Promise<unknown>): void {
  work.catch((error: unknown) => notify(messageOf(error)));
}

/** On a narrow screen, which has room for one. */
export function showPane(pane: string): void {
  document.body.dataset.pane = pane;
  for (const tab of document.querySelectorAll<HTMLElement>('body > nav button'))
    tab.setAttribute('aria-pressed', String(tab.dataset.pane === pane));
}

export function openDialog(attributes: Record<string, string>, ...children: Node[]): HTMLDialogElement {
  const dialog = document.body.appendChild(element('dialog', attributes, ...children));
  dialog.addEventListener('close', () => dialog.remove());
  dialog.showModal();
  return dialog;
}

/** Undefined if the user closes the list. `above` stands between the title and the items. */
export function pick<Item extends { readonly label: string; readonly description?: string }>(
  title: string,
  items: readonly Item[],
  ...above: Node[]
): Promise<Item | undefined> {
  const buttons = [
    ...items.map(({ label, description = '' }) =>
      element('button', { class: 'item' }, label, element('small', {}, description)),
    ),
    element('button', { class: 'close' }, 'Close'),
  ];
  const dialog = openDialog({ 'aria-label': title }, element('h2', {}, title), ...above, ...buttons);
  let picked: Item | undefined;
  for (const [at, button] of buttons.entries()) {
    button.onclick = () => {
      picked = items[at];
      dialog.close();
    };
  }
  return new Promise((resolve) => dialog.addEventListener('close', () => resolve(picked)));
}

const DOWNLOAD_LIFE_MS = 60_000;

export function download(name: string, content: string): void {
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFE_MS);
}

/** One of the playground's own files. */
export async function fetchOwn(path: string): Promise<Response> {
  const response = await fetch(path).catch(() => null);
  if (!response?.ok) throw new Error(`${path} could not be loaded. Check the connection, and try again.`);
  return response;
}

export async function ownBytes(path: string): Promise<Uint8Array> {
  return new Uint8Array(await (await fetchOwn(path)).arrayBuffer());
}
