import * as vscode from 'vscode';
import type { MeasureProgress, MeasuresFromView, MeasuresToView } from '../../../server/src/protocol/reach';
import type { ServerHandle } from '../server';
import { saveBeside } from './export';
import { ask, messageOf } from './requests';
import { loadDocument } from './source';

/** Carries out what the view's table of measures asks for. One graph is measured at a time. */
export class Measuring implements vscode.Disposable {
  private running: vscode.CancellationTokenSource | undefined;
  private readonly progress: vscode.Disposable;

  constructor(
    private readonly server: ServerHandle,
    private readonly post: (message: MeasuresToView) => void,
  ) {
    this.progress = server.onNotification<MeasureProgress>('tvg/view/measuring', (progress) =>
      post({ type: 'measuring', ...progress }),
    );
  }

  async receive(uri: string, message: MeasuresFromView): Promise<void> {
    const { server } = this;
    if (message.type === 'saveMeasures') {
      const content = await server.request<string>('tvg/view/measuresCsv', {
        rows: message.rows,
        clock: message.clock,
      });
      return saveBeside(uri, 'measures', 'csv', content);
    }
    this.stop();
    if (message.type === 'stopMeasuring') return;
    const { id, after, by } = message;
    const { token } = (this.running = new vscode.CancellationTokenSource());
    await loadDocument(uri);
    const reply = await ask(server, 'tvg/view/measure', { uri, id, after, by }, token).catch((error: unknown) => ({
      refusal: `Measuring failed: ${messageOf(error)}`,
    }));
    if (!token.isCancellationRequested)
      this.post({ type: 'measured', id, reply: reply ?? { refusal: 'The file is closed.' } });
  }

  stop(): void {
    this.running?.cancel();
  }

  dispose(): void {
    this.stop();
    this.progress.dispose();
  }
}
