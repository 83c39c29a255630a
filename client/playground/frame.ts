import { element } from '../webview/dom';
import { followColourScheme } from './page';

/** One of the extension's webview pages, in a frame that gives it what VS Code would. Its state lasts as long as the tab. */
export class Frame<To, From> {
  readonly element: HTMLIFrameElement;
  readonly state: ReturnType<typeof stateUnder>;
  private readonly life = new AbortController();

  constructor(bundle: 'webview' | 'import', title: string, receive: (message: From) => void) {
    this.state = stateUnder(`tvg-${bundle}`);
    this.element = element('iframe', { title, srcdoc: '<!doctype html><html lang="en"><body></body></html>' });
    this.element.onload = () => {
      const inner = this.element.contentWindow as Window;
      const api = { postMessage: receive, ...this.state };
      Object.assign(inner, { acquireVsCodeApi: () => api });
      // Another site that opened this one could post to the frame.
      inner.addEventListener('message', (event) => event.source !== window && event.stopImmediatePropagation());
      for (const type of ['dragover', 'drop'] as const) inner.addEventListener(type, passOn);
      const { head, body } = inner.document;
      followColourScheme(body, this.life.signal);
      // The page measures itself as it starts, so its style comes first.
      const style = element('link', { rel: 'stylesheet', href: `${bundle}.css` });
      style.onload = () => body.append(element('script', { src: `${bundle}.js` }));
      head.append(element('link', { rel: 'preload', as: 'script', href: `${bundle}.js` }), style);
    };
  }

  post(message: To): void {
    this.element.contentWindow?.postMessage(message, origin);
  }

  dispose(): void {
    this.life.abort();
  }
}

/** A file that is dropped on a frame is dropped on the page. */
function passOn(event: DragEvent): void {
  const copy = Object.assign(new Event(event.type, { cancelable: true }), { dataTransfer: event.dataTransfer });
  if (!dispatchEvent(copy)) event.preventDefault();
}

/** A browser that refuses storage costs only the view's pose after a reload. */
function stateUnder(key: string): { getState(): unknown; setState(state: unknown): void } {
  const quietly = (work: () => unknown): unknown => {
    try {
      return work();
    } catch {
      return undefined;
    }
  };
  return {
    getState: () => quietly(() => JSON.parse(sessionStorage.getItem(key) ?? '{}')),
    setState: (state) => void quietly(() => sessionStorage.setItem(key, JSON.stringify(state))),
  };
}
