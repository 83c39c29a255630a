import type { ServerStart } from '../../protocol/web';
import type { Platform } from '../../runner/platform';
import type { StartTask, Task } from '../tasks';

export type Start = ServerStart | { readonly role: 'solver' } | { readonly role: 'task'; readonly task: Task };

/** The server's threads, as workers of its own script. They share no memory, so the page needs no special headers. */
export function threadsOf(script: string): { readonly solvers: Platform; readonly startTask: StartTask } {
  function startThread<Message>(start: Start, receive: (sent: Message) => void, fail: (cause: string) => void): Worker {
    const worker = new Worker(script);
    // A port asks for highs.wasm, and goes on to the server's host.
    worker.onmessage = ({ data, ports }) =>
      ports.length > 0 ? postMessage(null, { transfer: [...ports] }) : receive(data);
    worker.onerror = (event) => {
      event.preventDefault();
      worker.terminate();
      fail(event.message || 'its script could not be loaded');
    };
    worker.postMessage(start);
    return worker;
  }
  return {
    solvers: {
      cores: navigator.hardwareConcurrency,
      startWorker({ onMessage, onDeath }) {
        const worker = startThread({ role: 'solver' }, onMessage, (cause) => onDeath(cause, false));
        return { post: (message) => worker.postMessage(message), hold: () => undefined, end: () => worker.terminate() };
      },
      later(ms, action) {
        const timer = setTimeout(action, ms);
        return () => clearTimeout(timer);
      },
    },
    startTask(task, receive, fail) {
      const worker = startThread({ role: 'task', task }, receive, (cause) => fail(new Error(cause)));
      return () => worker.terminate();
    },
  };
}
