// A thread that performs one task and ends.
import { parentPort, workerData } from 'node:worker_threads';
import { yieldIfAsked } from '../../runner/priority';
import { perform } from '../perform';
import type { Task } from '../tasks';

yieldIfAsked();
perform(workerData as Task, (message) => parentPort?.postMessage(message));
