import type { MeasureProgress, MeasuresFromView } from '../../server/src/protocol/reach';
import { ask, messageOf, type Disposable } from './server';
import type { ViewHost } from './view-host';

/** Carries out what the view's table of measures asks for. One graph is measured at a time. */
export class Measuring implements Disposable {
  private running: { cancel(): void } | undefined;
  private readonly progress: Disposable;

  constructor(private readonly host: ViewHost) {
    this.progress = host.server.onNotification<MeasureProgress>('tvg/view/measuring', (progress) =>
      host.post({ type: 'measuring', ...progress }),
    );
  }

  async receive(uri: string, message: MeasuresFromView): Promise<void> {
    const { host } = this;
    const { server } = host;
    if (message.type === 'saveMeasures') {
      const content = await server.request<string>('tvg/view/measuresCsv', {
        rows: message.rows,
        clock: message.clock,
      });
      return host.save(uri, 'measures', 'csv', content);
    }
    this.stop();
    if (message.type === 'stopMeasuring') return;
    const { id, after, by } = message;
    const { token } = (this.running = host.newCancellation());
    await host.load(uri);
    const reply = await ask(server, 'tvg/view/measure', { uri, id, after, by }, token).catch((error: unknown) => ({
      refusal: `Measuring failed: ${messageOf(error)}`,
    }));
    if (!token.isCancellationRequested)
      host.post({ type: 'measured', id, reply: reply ?? { refusal: 'The file is closed.' } });
  }

  stop(): void {
    this.running?.cancel();
  }

  dispose(): void {
    this.stop();
    this.progress.dispose();
  }
}
