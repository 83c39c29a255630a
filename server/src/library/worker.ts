// The library's thread. It parses, checks and exports, so that the caller's thread stays free, and starts the solvers'.
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { parentPort } from 'node:worker_threads';
import { nodePlatform } from '../runner/node-platform';
import { Runner } from '../runner/runner';
import { CALLS, type CallContext } from './calls';
import type { CallMessage, FromLibraryThread, ToLibraryThread } from './messages';
import { runUntilAborted, type Solving } from './solving';
import { Turns } from './turns';

/** A thousand calls at once must not start a thousand solvers, nor a few long ones hold up the next. */
const MOST_SOLVERS = Math.max(4, availableParallelism());

const runner = new Runner(nodePlatform(path.join(__dirname, 'worker.js')));
const turns = new Turns(MOST_SOLVERS);
const aborts = new Map<number, AbortController>();

parentPort?.on('message', (message: ToLibraryThread) => {
  if (message.kind === 'abort') aborts.get(message.id)?.abort();
  else void answer(message);
});

async function answer({ id, name, request, isAborted, wantsProgress }: CallMessage): Promise<void> {
  const abort = new AbortController();
  if (isAborted) abort.abort();
  aborts.set(id, abort);
  const context: CallContext = {
    solving: solvingUntil(abort.signal),
    onProgress: wantsProgress ? (progress): void => post({ id, kind: 'progress', progress }) : undefined,
  };
  try {
    post({ id, kind: 'done', reply: await CALLS[name](request as never, context) });
  } catch (thrown) {
    const error = thrown instanceof Error ? thrown : new Error(String(thrown));
    post({ id, kind: 'failed', name: error.name, message: error.message });
  } finally {
    aborts.delete(id);
  }
}

function solvingUntil(signal: AbortSignal): Solving {
  return {
    prepare(text): void {
      // With other calls under way, the thread that reads the text may not be the one to solve it.
      if (aborts.size === 1) runner.prepare(text);
    },
    solve: (job, onProgress) => turns.take(signal, () => runUntilAborted(runner, job, signal, onProgress)),
  };
}

function post(message: FromLibraryThread): void {
  parentPort?.postMessage(message);
}
