import { messageOf } from '../host/server';
import { Importer } from './importer';
import type { FromPage, SourceFiles, StartWorker, ToPage } from './messages';

/** What a preview needs of the extension or the playground. */
export interface ImportHost {
  readonly start: StartWorker;
  post(message: ToPage): void;
  describe(): Promise<Omit<Extract<ToPage, { type: 'open' }>, 'type'>>;
  read(signal: AbortSignal): Promise<SourceFiles>;
  /** Writes what the importer prints, and opens it. False if the user gave up. */
  write(importer: Importer): Promise<boolean>;
  close(): void;
}

/** Carries out what the user does on the preview's page. */
export class ImportSession {
  private readonly importer: Importer;

  constructor(private readonly host: ImportHost) {
    this.importer = new Importer(host.start, host.read, host.post);
  }

  async receive(message: FromPage): Promise<void> {
    const { host, importer } = this;
    try {
      if (message.type === 'ready') host.post({ type: 'open', ...(await host.describe()) });
      else if (message.type === 'preview') importer.preview(message.flags);
      else if (message.type === 'stop') importer.stop();
      else if (message.type === 'close' || (await host.write(importer))) host.close();
      else host.post({ type: 'unwritten', message: null });
    } catch (error) {
      host.post({ type: 'unwritten', message: messageOf(error) });
    }
  }

  dispose(): void {
    this.importer.stop();
  }
}
