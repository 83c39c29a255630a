import { CancellationTokenSource } from 'vscode-languageserver/browser';
import type { FromView, Selection, TextRange, ToView, VersionedEdit } from '../../server/src/protocol/view';
import type { Server } from '../host/server';
import type { ViewHost, Written } from '../host/view-host';
import { ViewSession } from '../host/view-session';
import { Frame } from './frame';
import { download, fetchOwn, notify, notifyOfFailure, part, pick } from './page';

/** What the view needs of the editor. */
export interface Source {
  readonly uri: string;
  readonly name: string;
  select(range: TextRange): void;
  write(edit: VersionedEdit): Written | undefined;
}

/** The journey view beside the editor. Its frame loads at once, and is fed from `attach` on. */
export class Journey {
  private readonly frame: Frame<ToView, FromView>;
  private attached: (view: ViewSession) => void = () => undefined;

  constructor(private readonly server: Server) {
    const view = new Promise<ViewSession>((resolve) => (this.attached = resolve));
    this.frame = new Frame('webview', 'Journey', (message) =>
      notifyOfFailure(view.then((session) => session.receive(message))),
    );
    part('#journey').append(this.frame.element);
  }

  /** With what was chosen in this text before a reload. */
  selectionFor(uri: string): Selection {
    const saved = this.frame.state.getState() as Partial<Selection> | undefined;
    return { uri, chosen: (saved?.uri === uri && saved.chosen) || [] };
  }

  attach(source: Source, run: ViewHost['run']): ViewSession {
    const host: ViewHost = {
      server: this.server,
      post: (message) => this.frame.post(message),
      isVisible: () => source.uri !== '',
      isOpen: (uri) => uri === source.uri,
      load: async () => undefined,
      select: async (uri, range) => (uri === source.uri ? source.select(range) : undefined),
      write: async (uri, edit) => (uri === source.uri ? source.write(edit) : undefined),
      run,
      newCancellation: () => new CancellationTokenSource(),
      pick: (items) => pick('Export', items),
      nameOf: () => source.name,
      readBundle: async (name) => (await fetchOwn(name)).text(),
      save: async (_, subject, extension, content) =>
        download(`${source.name.replace(/\.tvg$/i, '')}-${subject}.${extension}`, content),
      warn: notify,
      log: console.error,
    };
    const view = new ViewSession(host, { uri: '', chosen: [] });
    this.attached(view);
    return view;
  }
}
