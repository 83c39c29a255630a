// A browser's one script for the server and all its threads, so that it is fetched once. The first message gives the role.
import type { Start } from './threads';

onmessage = async ({ data: start, ports }: MessageEvent<Start>): Promise<void> => {
  // Loading a role takes no turn of the event loop, so no message is missed.
  try {
    if (start.role === 'server') (await import('./server')).runServer(start, ports[0]);
    else if (start.role === 'solver') (await import('./solver')).runSolver();
    else (await import('../perform')).perform(start.task, (message) => postMessage(message));
  } catch (error) {
    // A rejection would not reach whoever started the worker.
    reportError(error);
  }
};
