/** Starts the workers of dist/web, for the web extension and the playground. */
import type { Manual } from '../../server/src/protocol/server';
import { jsonOnly, type HighsReply, type ServerStart } from '../../server/src/protocol/web';
import type { StartWorker } from '../import/messages';
import { messageOf } from '../host/server';

/** `port` speaks LSP. */
export function startServer(
  script: string,
  readHighs: () => Promise<Uint8Array>,
  manual: Manual | null,
): { readonly worker: Worker; readonly port: MessagePort } {
  const worker = new Worker(script);
  const { port1, port2 } = new MessageChannel();
  let highs: Promise<HighsReply> | undefined;
  worker.onmessage = async ({ ports: [asker] }) => {
    highs ??= readHighs().catch((error: unknown) => {
      highs = undefined;
      return { failure: messageOf(error) };
    });
    asker.postMessage(await highs);
  };
  worker.postMessage({ role: 'server', script, manual } satisfies ServerStart, [port2]);
  return { worker, port: jsonOnly(port1) };
}

export function importWorkers(script: () => Promise<string>): StartWorker {
  return (receive) => {
    const fail = (message: string): void => receive({ type: 'failed', message });
    const started = script().then(
      (address) => {
        const worker = new Worker(address);
        worker.onmessage = ({ data }) => receive(data);
        worker.onerror = ({ message }) => fail(message || 'The importer could not be loaded.');
        return worker;
      },
      (error: unknown) => void fail(messageOf(error)),
    );
    return {
      post: (message) => void started.then((worker) => worker?.postMessage(message)),
      stop: () => void started.then((worker) => worker?.terminate()),
    };
  };
}
