import type { CodeLens } from 'vscode-languageserver';
import { familyInstance } from '../bench/families';
import { textOf } from '../support/instance';
import type { TestServer } from '../support/lsp';

/** Far too large to be proved, so that it runs until it is stopped. */
export const ENDLESS = `${textOf(familyInstance('dense', 200, 1))}\nsolve cover from v0\n`;

export async function lensTitles(server: TestServer, uri: string) {
  const lenses = await server.ask<CodeLens[]>('codeLens', uri);
  return lenses.map(({ command }) => command!.title.replace(/^\$\(\S+\)\s/, '')).join(' | ');
}

/** Asks again at each refresh, as an editor does, until the titles match. */
export async function untilLenses(server: TestServer, uri: string, pattern: RegExp) {
  for (;;) {
    const refreshed = server.next('workspace/codeLens/refresh');
    const match = pattern.exec(await lensTitles(server, uri));
    if (match) return match;
    await refreshed;
  }
}
