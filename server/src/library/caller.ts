/** The caller's end of the library's thread. */
import { setMaxListeners } from 'node:events';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { InputError, UsageError } from './errors';
import type { CallName, FromLibraryThread, ReplyOf, RequestOf, ToLibraryThread } from './messages';
import { Turns } from './turns';

/** What it gets depends on the call. */
type OnProgress = (progress: never) => void;

interface PendingCall {
  readonly resolve: (reply: unknown) => void;
  readonly reject: (error: unknown) => void;
  readonly signal?: AbortSignal;
  readonly onProgress?: OnProgress;
}

const ERRORS: Readonly<Record<string, new (message: string) => Error>> = { InputError, UsageError };

/** It holds the process open only while a call is under way. */
class LibraryThread {
  isAlive = true;
  // A worker would inherit flags that are meant for the caller's script, and with --input-type could not start.
  private readonly worker = new Worker(path.join(__dirname, 'library-worker.js'), { execArgv: [] });
  private readonly calls = new Map<number, PendingCall>();
  private lastId = 0;

  /** One listener for all calls, since Node warns of an eleventh on a signal. */
  private readonly abortCalls = (): void => {
    for (const [id, { signal }] of this.calls) if (signal?.aborted) this.post({ kind: 'abort', id });
  };

  constructor() {
    this.worker.on('message', (message: FromLibraryThread) => this.receive(message));
    this.worker.on('error', (error) => this.end(error));
    this.worker.on('exit', (code) => this.end(new Error(`The library's thread ended with exit code ${code}.`)));
    this.worker.unref();
  }

  call(name: CallName, request: unknown, signal?: AbortSignal, onProgress?: OnProgress): Promise<unknown> {
    const id = ++this.lastId;
    return new Promise((resolve, reject) => {
      this.post({ kind: 'call', id, name, request, isAborted: signal?.aborted ?? false, wantsProgress: !!onProgress });
      this.calls.set(id, { resolve, reject, signal, onProgress });
      signal?.addEventListener('abort', this.abortCalls);
      this.worker.ref();
    });
  }

  /** Calls that are under way fail with the cause. */
  end(cause?: unknown): void {
    this.isAlive = false;
    for (const id of this.calls.keys()) this.finish(id)?.reject(cause);
    void this.worker.terminate();
  }

  private receive(message: FromLibraryThread): void {
    const { id } = message;
    if (message.kind === 'done') return this.finish(id)?.resolve(message.reply);
    if (message.kind === 'failed') return this.finish(id)?.reject(new (ERRORS[message.name] ?? Error)(message.message));
    try {
      this.calls.get(id)?.onProgress?.(message.progress as never);
    } catch (error) {
      this.post({ kind: 'abort', id });
      this.finish(id)?.reject(error);
    }
  }

  private finish(id: number): PendingCall | undefined {
    const call = this.calls.get(id);
    this.calls.delete(id);
    if (call?.signal && ![...this.calls.values()].some(({ signal }) => signal === call.signal))
      call.signal.removeEventListener('abort', this.abortCalls);
    if (this.calls.size === 0) this.worker.unref();
    return call;
  }

  private post(message: ToLibraryThread): void {
    this.worker.postMessage(message);
  }
}

let shared: LibraryThread | undefined;

/** For work that mostly waits for solvers. The thread is kept, so a later call finds it and its solvers warm. */
export function callSharedThread<Name extends CallName>(
  name: Name,
  request: RequestOf<Name>,
  signal?: AbortSignal,
  onProgress?: OnProgress,
): Promise<ReplyOf<Name>> {
  if (!shared?.isAlive) shared = new LibraryThread();
  return shared.call(name, request, signal, onProgress) as Promise<ReplyOf<Name>>;
}

/** How long a thread that has done its work is kept for the next call. It holds that work's garbage meanwhile. */
const SPARE_LIFE_MS = 10_000;

/** The threads that are free, each with the timer that ends it. */
const spares = new Map<LibraryThread, NodeJS.Timeout>();

function takeSpare(): LibraryThread {
  for (const [thread, timer] of spares) {
    spares.delete(thread);
    clearTimeout(timer);
    if (thread.isAlive) return thread;
  }
  return new LibraryThread();
}

const ownThreads = new Turns(availableParallelism());

/** For work that keeps its thread busy, and has no best so far. An abort ends the thread, and rejects with its reason. */
export function callOwnThread<Name extends CallName>(
  name: Name,
  request: RequestOf<Name>,
  signal: AbortSignal = new AbortController().signal,
  onProgress?: OnProgress,
): Promise<ReplyOf<Name>> {
  // Each call listens, and Node would warn of an eleventh.
  setMaxListeners(0, signal);
  return ownThreads.take(signal, async () => {
    signal.throwIfAborted();
    const thread = takeSpare();
    const end = (): void => thread.end(signal.reason);
    signal.addEventListener('abort', end);
    try {
      return (await thread.call(name, request, undefined, onProgress)) as ReplyOf<Name>;
    } finally {
      signal.removeEventListener('abort', end);
      spares.set(thread, setTimeout(() => thread.end(), SPARE_LIFE_MS).unref());
    }
  });
}
