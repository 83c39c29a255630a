/** How a browser starts the language server in dist/web/worker.js. */
import type { Manual } from './server';

/**
 * The worker's first message. It comes with the port for LSP. Afterwards the worker posts only a port whenever a solver
 * needs highs.wasm, and is sent a `HighsReply` on it: a worker of an extension cannot read the extension's files.
 */
export interface ServerStart {
  readonly role: 'server';
  /** The address of the worker's own script, from which it starts its threads. */
  readonly script: string;
  readonly manual: Manual | null;
}

export type HighsReply = Uint8Array | { readonly failure: string };

/** LSP is JSON, but a port clones: it would keep Infinity, and refuse the proxy that holds VS Code's settings. */
export function jsonOnly<Port extends { postMessage(message: unknown): void }>(port: Port): Port {
  const post = port.postMessage.bind(port);
  return Object.assign(port, { postMessage: (message: unknown) => post(JSON.parse(JSON.stringify(message))) });
}
