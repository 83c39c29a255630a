import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Platform } from './platform';

/** `workerPath` is that of dist/worker.js. */
export function nodePlatform(workerPath: string): Platform {
  return {
    cores: availableParallelism(),
    startWorker({ onMessage, onDeath }) {
      const worker = new Worker(workerPath);
      worker.on('message', onMessage);
      worker.on('error', ({ message, code }: NodeJS.ErrnoException) =>
        onDeath(message, code === 'ERR_WORKER_OUT_OF_MEMORY'),
      );
      worker.on('exit', (code) => onDeath(`exit code ${code}`, false));
      worker.unref();
      return {
        post: (message) => worker.postMessage(message),
        hold: (isHeld) => (isHeld ? worker.ref() : worker.unref()),
        end: () => void worker.terminate(),
      };
    },
    later(ms, action) {
      const timer = setTimeout(action, ms).unref();
      return () => clearTimeout(timer);
    },
  };
}
