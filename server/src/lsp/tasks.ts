/** Work that cannot pause. It gets a thread of its own, which cancelling ends wherever it is. */
import type { CancellationToken } from 'vscode-languageserver';
import type { TimeWindow } from '../graph/query';
import type { GeneratedInstance, InstanceRequest } from '../protocol/generate';
import type { MeasureReply } from '../protocol/reach';

export type Task =
  | { readonly kind: 'generate'; readonly request: InstanceRequest }
  | { readonly kind: 'measure'; readonly text: string; readonly window: TimeWindow };

interface Replies {
  readonly generate: GeneratedInstance;
  readonly measure: MeasureReply;
}

/** The share done, now and then, and last the reply. */
export type FromTask = number | Replies[Task['kind']];

/** Starts a thread that calls `perform`. Returns the way to end it. */
export type StartTask = (task: Task, receive: (message: FromTask) => void, fail: (error: Error) => void) => () => void;

/** After a cancellation it never settles. */
export function runTask<Given extends Task>(
  start: StartTask,
  task: Given,
  token: CancellationToken,
  onProgress?: (share: number) => void,
): Promise<Replies[Given['kind']]> {
  let end: () => void;
  return new Promise<Replies[Given['kind']]>((resolve, reject) => {
    const receive = (sent: FromTask): void =>
      typeof sent === 'number' ? onProgress?.(sent) : resolve(sent as Replies[Given['kind']]);
    end = start(task, receive, reject);
    token.onCancellationRequested(end);
  }).finally(() => end());
}
