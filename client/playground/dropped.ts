/** Files and folders that the user drops on the page, or chooses. */
import type { Entry, OpenEntry } from '../import/files';
import { part } from './page';

export type Given = ReadonlyMap<string, OpenEntry>;

export function onFiles(receive: (given: Given) => void): void {
  const chooser = part<HTMLInputElement>('#chooser');
  part('#open').onclick = () => chooser.click();
  chooser.onchange = () => {
    const files = [...(chooser.files ?? [])];
    chooser.value = '';
    if (files.length > 0) receive(new Map(files.map((file) => [file.name, async () => fileEntry(file)])));
  };

  const take = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    if (event.type !== 'drop') return;
    const given = new Map<string, OpenEntry>();
    for (const item of event.dataTransfer.items) {
      const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
      if (entry?.isDirectory) given.set(entry.name, () => entryOf(entry));
      else if (file) given.set(file.name, async () => fileEntry(file));
    }
    if (given.size > 0) receive(given);
  };
  addEventListener('dragover', take, true);
  addEventListener('drop', take, true);
}

function fileEntry(file: File): Entry {
  return { size: file.size, read: async () => new Uint8Array(await file.arrayBuffer()) };
}

async function entryOf(entry: FileSystemEntry): Promise<Entry> {
  if (entry.isFile) return fileEntry(await new Promise((...ends) => (entry as FileSystemFileEntry).file(...ends)));
  return {
    async list() {
      const reader = (entry as FileSystemDirectoryEntry).createReader();
      const children = new Map<string, OpenEntry>();
      // A folder comes in batches.
      for (;;) {
        const batch = await new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
        if (batch.length === 0) return children;
        for (const child of batch) children.set(child.name, () => entryOf(child));
      }
    },
  };
}
