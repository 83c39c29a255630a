import { parentPort } from 'node:worker_threads';
import { servePreviews } from '../../import/worker/serve';

parentPort?.on(
  'message',
  servePreviews((message) => parentPort?.postMessage(message)),
);
