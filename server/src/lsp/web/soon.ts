const { port1, port2 } = new MessageChannel();
const waiting: (() => void)[] = [];
port1.onmessage = () => waiting.shift()?.();

/** Node's `setImmediate`. A timer would wait 4 ms, and far longer in a hidden tab. */
export function soon(work: () => void): void {
  waiting.push(work);
  port2.postMessage(null);
}
