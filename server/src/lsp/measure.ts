import type { CancellationToken } from 'vscode-languageserver';
import type { Model } from '../language/model';
import type { MeasureReply, WindowText } from '../protocol/reach';
import { readWindow } from '../service/time-window';
import { runTask, type StartTask } from './tasks';

export function measureInThread(
  start: StartTask,
  { text, clock, isSound }: Model,
  typed: WindowText,
  token: CancellationToken,
  onProgress: (share: number) => void,
): MeasureReply | Promise<MeasureReply> {
  if (!isSound) return { refusal: 'The errors in the file leave the graph in doubt.' };
  const window = readWindow(clock, typed);
  if ('fault' in window) return { refusal: window.fault };
  return runTask(start, { kind: 'measure', text, window }, token, onProgress).catch(({ message }: Error) => ({
    refusal: `Measuring failed: ${message}`,
  }));
}
