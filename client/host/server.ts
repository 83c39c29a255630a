import type { CancellationToken } from 'vscode-languageserver';
import type { ViewRequests } from '../../server/src/protocol/view';

export interface Disposable {
  dispose(): unknown;
}

export type { CancellationToken };

/** The language server, as the extension and the playground both have it. */
export interface Server {
  /** Waits for the server to be ready, and sends pending edits first. */
  request<Reply>(method: string, params: unknown, token?: CancellationToken): Promise<Reply>;
  onNotification<Params>(method: string, listener: (params: Params) => void): Disposable;
}

export function ask<Method extends keyof ViewRequests>(
  server: Server,
  method: Method,
  params: ViewRequests[Method][0],
  token?: CancellationToken,
): Promise<ViewRequests[Method][1] | null> {
  return server.request(method, params, token);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
