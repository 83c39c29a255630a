import { editor as monaco } from 'monaco-editor';
import { commandsFor } from './commands';
import { Documents } from './documents';
import type { Journey } from './journey';
import { notifyOfFailure, part } from './page';
import { registerProviders } from './providers';
import { connectEditor } from './relay';
import type { WorkerServer } from './server';
import { TextEditor } from './text-editor';
import { listFiles, wireToolbar } from './toolbar';

/** Joins the editor, the server, the view and the toolbar. */
export async function run(server: WorkerServer, journey: Journey): Promise<void> {
  const editor = new TextEditor();
  const connected = connectEditor(server);
  const view = journey.attach(editor, (id, uri, queryIndex) => commands[id](uri, queryIndex as never));
  const commands = commandsFor(server, view);
  for (const [id, command] of Object.entries(commands))
    monaco.registerCommand(id, (_, uri: string, ...rest: unknown[]) =>
      notifyOfFailure(command(uri, ...(rest as never[]))),
    );
  editor.onSelect((start, selectedText) => view.followCursor(editor.uri, start, selectedText));

  const documents: Documents = new Documents(editor, {
    opened() {
      part('#comparison').hidden = true;
      view.show(journey.selectionFor(editor.uri));
      if (documents.address === 'new') editor.focus();
    },
    listed: () => notifyOfFailure(listFiles(documents, editor)),
  });
  wireToolbar(documents, editor);
  await Promise.all([documents.follow(), connected.then((capabilities) => registerProviders(server, capabilities))]);
}
