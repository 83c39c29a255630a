import * as vscode from 'vscode';
import type { ViewRequests } from '../../../server/src/protocol/view';
import type { ServerHandle } from '../server';

export function ask<Method extends keyof ViewRequests>(
  server: ServerHandle,
  method: Method,
  params: ViewRequests[Method][0],
  token?: vscode.CancellationToken,
): Promise<ViewRequests[Method][1] | null> {
  return server.request(method, params, token);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A notification turns `[text](target)` into a link, and a name may be any text. */
export function warn(message: string): void {
  void vscode.window.showWarningMessage(message.replaceAll('](', ']\u200b('));
}
