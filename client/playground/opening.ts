import { decodeText } from '../../server/src/formats/decode';
import { readEntries, stemOf } from '../import/files';
import type { FromPage, ToPage } from '../import/messages';
import { ImportSession } from '../import/session';
import { importWorkers } from '../web/workers';
import type { Given } from './dropped';
import { Frame } from './frame';
import type { Named } from './link';
import { openDialog } from './page';

/** The language's own limit on a file, in characters. */
const MOST_BYTES = 100_000_000;

/** `.tvg` files are opened as they are. Anything else goes to Import's preview, as one graph. */
export async function openGiven(given: Given, add: (named: Named) => void): Promise<void> {
  const names = [...given.keys()];
  if (!names.every((name) => /\.tvg$/i.test(name))) return preview(given, add);
  for (const [name, open] of given) {
    const entry = await open();
    if (!entry || !('read' in entry)) throw new Error(`${name} is a folder.`);
    if (entry.size > MOST_BYTES) throw new Error(`${name} is larger than ${MOST_BYTES / 1e6} MB.`);
    add({ name, text: decodeText(await entry.read()) });
  }
}

function preview(given: Given, add: (named: Named) => void): void {
  const names = [...given.keys()];
  const isOne = names.length === 1;
  const target = `${isOne ? stemOf(names[0]) : 'import'}.tvg`;
  const frame = new Frame<ToPage, FromPage>('import', 'Import', (message) => void session.receive(message));
  const dialog = openDialog({ class: 'whole', 'aria-label': 'Import' }, frame.element);
  const session = new ImportSession({
    start: importWorkers(async () => 'import-worker.js'),
    post: (message) => frame.post(message),
    describe: async () => ({ source: isOne ? names[0] : `${names.length} files`, target, flags: null }),
    read: (signal) => readEntries(new Map([...given].map(([name, open]) => [isOne ? '' : name, open])), signal),
    async write(importer) {
      add({ name: target, text: (await importer.print(names, null)).text });
      return true;
    },
    close: () => dialog.close(),
  });
  dialog.addEventListener('close', () => {
    session.dispose();
    frame.dispose();
  });
}
