import type { FromWorker, Printed, SourceFiles, StartWorker, ToPage } from './messages';

/** A preview that has run this long is given up for a newer one. A quicker one is waited for, which spares reading the files again. */
const PATIENCE_MS = 700;

/** A host's side of the worker: one preview at a time, of which only the latest reaches the page. */
export class Importer {
  private worker: ReturnType<StartWorker> | null = null;
  private reading: AbortController | null = null;
  private isBusy = false;
  private next: { flags: readonly string[] | null } | null = null;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private printing: { resolve(printed: Printed): void; reject(error: Error): void } | null = null;

  constructor(
    private readonly start: StartWorker,
    private readonly read: (signal: AbortSignal) => Promise<SourceFiles>,
    private readonly show: (message: ToPage) => void,
  ) {}

  preview(flags: readonly string[] | null): void {
    this.next = { flags };
    if (this.reading) return;
    if (!this.isBusy) return void this.begin();
    this.timer ??= setTimeout(() => {
      const { next } = this;
      this.stop();
      if (next) this.preview(next.flags);
    }, PATIENCE_MS);
  }

  /** The text of the last preview. */
  print(sources: readonly string[], existing: string | null): Promise<Printed> {
    return new Promise((resolve, reject) => {
      if (!this.worker) return reject(new Error('The import was stopped.'));
      this.printing = { resolve, reject };
      this.worker.post({ type: 'print', sources, existing });
    });
  }

  stop(message: string = 'The import was stopped.'): void {
    this.worker?.stop();
    this.reading?.abort();
    this.printing?.reject(new Error(message));
    clearTimeout(this.timer);
    this.worker = this.reading = this.printing = this.next = null;
    this.timer = undefined;
    this.isBusy = false;
  }

  private async begin(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (!this.worker) {
      const { signal } = (this.reading = new AbortController());
      const worker: ReturnType<StartWorker> = (this.worker = this.start(
        (message) => this.worker === worker && this.receive(message),
      ));
      try {
        const files = await this.read(signal);
        if (signal.aborted) return;
        worker.post({ type: 'files', files });
        this.reading = null;
      } catch (error) {
        if (!signal.aborted)
          this.receive({ type: 'failed', message: error instanceof Error ? error.message : String(error) });
      }
    }
    if (!this.next || !this.worker || this.reading) return;
    this.worker.post({ type: 'preview', flags: this.next.flags });
    this.next = null;
    this.isBusy = true;
  }

  private receive(message: FromWorker): void {
    if (message.type === 'printed') return this.printing?.resolve(message.printed);
    if (message.type === 'failed') {
      this.stop(message.message);
      return this.show({ type: 'stopped', message: message.message });
    }
    if (message.type === 'previewed') this.isBusy = false;
    if (!this.next) this.show(message);
    else if (!this.isBusy) void this.begin();
  }
}
