import type { HighsReply } from '../../protocol/web';
import { SolverHost } from '../../runner/solver-host';
import { supplyHighs } from '../../solvers/core/highs';
import { soon } from './soon';

/** A solver's thread in a browser. */
export function runSolver(): void {
  const host = new SolverHost(
    (message) => postMessage(message),
    () => new Promise(soon),
  );
  supplyHighs(askForHighs);
  onmessage = ({ data }) => host.receive(data);
}

function askForHighs(): Promise<Uint8Array> {
  const { port1, port2 } = new MessageChannel();
  postMessage(null, { transfer: [port2] });
  return new Promise((resolve, reject) => {
    port1.onmessage = ({ data }: MessageEvent<HighsReply>) =>
      'failure' in data ? reject(new Error(`highs.wasm could not be loaded: ${data.failure}`)) : resolve(data);
  });
}
