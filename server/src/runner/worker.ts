import { parentPort, receiveMessageOnPort } from 'node:worker_threads';
import type { Graph } from '../graph/graph';
import type { Journey } from '../graph/journey';
import { analyse } from '../language/analyse';
import type { Result } from '../solvers/contract';
import { solve } from '../solvers/solve';
import { FLAG, type FromWorker, type ToWorker } from './messages';
import { yieldIfAsked } from './priority';

const PROGRESS_INTERVAL_MS = 100;

let graph: Graph;

yieldIfAsked();

parentPort?.on('message', (message: ToWorker) => {
  if (message.kind === 'load')
    graph = typeof message.source === 'string' ? analyse(message.source).graph : message.source;
  else void run(message).then(post);
});

function post(message: FromWorker): void {
  parentPort?.postMessage(message);
}

async function run({
  query,
  options,
  isAssistant,
  flags,
  offers,
}: Extract<ToWorker, { kind: 'solve' }>): Promise<FromWorker> {
  let unsent: Result | null = null;
  let dueAt = 0;
  const sendIfDue = (): void => {
    if (!unsent || performance.now() < dueAt) return;
    post({ kind: 'progress', result: unsent });
    // A long journey is costly to copy, and is sent less often.
    const moves = unsent.journeys.reduce((sum, journey) => sum + journey.steps.length, 0);
    dueAt = performance.now() + PROGRESS_INTERVAL_MS + moves / 40;
    unsent = null;
  };
  let hasJourney = false;
  try {
    const result = await solve(graph, query, options, {
      isAssistant,
      hasAssistant: () => Atomics.load(flags, FLAG.hasAssistant) === 1,
      shouldStop: () => {
        sendIfDue();
        return Atomics.load(flags, FLAG.stop) === 1;
      },
      onProgress: (progress) => {
        if (progress.value !== null && !hasJourney && progress.status !== 'optimal') [hasJourney, dueAt] = [true, 0];
        unsent = progress;
        sendIfDue();
      },
      takeOffer: () => {
        let latest: readonly Journey[] | null = null;
        for (let offer = receiveMessageOnPort(offers); offer; offer = receiveMessageOnPort(offers))
          latest = offer.message as Journey[];
        return latest;
      },
    });
    return { kind: 'done', result };
  } catch (error) {
    return { kind: 'failed', message: error instanceof Error ? error.message : String(error) };
  } finally {
    offers.close();
  }
}
