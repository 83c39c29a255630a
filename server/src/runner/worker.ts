// A solver's thread under Node.
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { parentPort } from 'node:worker_threads';
import { supplyHighs } from '../solvers/core/highs';
import type { ToWorker } from './messages';
import { yieldIfAsked } from './priority';
import { SolverHost } from './solver-host';

const host = new SolverHost(
  (message) => parentPort?.postMessage(message),
  () => setImmediate(),
);

yieldIfAsked();
supplyHighs(() => readFile(path.join(__dirname, 'packages', 'highs.wasm')));
parentPort?.on('message', (message: ToWorker) => host.receive(message));
