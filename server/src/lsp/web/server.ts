import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import { AnswerStore } from '../../answers/store';
import { jsonOnly, type ServerStart } from '../../protocol/web';
import { serve } from '../serve';
import { BrowserShelf } from './browser-shelf';
import { soon } from './soon';
import { threadsOf } from './threads';

/** The hash of this script, which the build puts before it. */
declare const TVG_BUILD: string;

/** The language server in a browser. */
export function runServer({ script, manual }: ServerStart, port: MessagePort): void {
  serve({
    connect: (options) =>
      createConnection(new BrowserMessageReader(port), new BrowserMessageWriter(jsonOnly(port)), options),
    openStore: (warn) => new AnswerStore(new BrowserShelf(), TVG_BUILD, warn),
    ...threadsOf(script),
    soon,
    readManual: () => manual,
  });
}
