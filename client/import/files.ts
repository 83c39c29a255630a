import { checkLimit, IMPORT_LIMITS } from '../../server/src/formats/import/limits';
import { isHidden } from '../../server/src/formats/import/sources';
import type { SourceFiles } from './messages';

const MOST_DEPTH = 8;
/** The editor holds the files whole, where the command streams them. */
const MOST_BYTES = 1_000_000_000;

/** A file or a folder, in a workspace or dropped on a page. */
export type Entry =
  { readonly size: number; read(): PromiseLike<Uint8Array> } | { list(): Promise<ReadonlyMap<string, OpenEntry>> };

/** Null for one that has gone. */
export type OpenEntry = () => Promise<Entry | null>;

/** One file, or a folder, or several of either as one folder. A single source has the empty name. */
export async function readEntries(sources: ReadonlyMap<string, OpenEntry>, signal: AbortSignal): Promise<SourceFiles> {
  const found = new Map<string, () => PromiseLike<Uint8Array>>();
  let bytes = 0;
  async function add(open: OpenEntry, name: string, depth: number): Promise<void> {
    signal.throwIfAborted();
    const entry = await open();
    if (!entry || depth > MOST_DEPTH + 1) return;
    if ('read' in entry) {
      checkLimit(found.set(name, entry.read).size, IMPORT_LIMITS.zipEntries, 'files in it');
      if ((bytes += entry.size) > MOST_BYTES)
        throw new Error('The editor imports at most 1 GB. Zip a larger feed, or use the command tvg import.');
      return;
    }
    const children = await entry.list();
    const isFeed = children.has('stop_times.txt');
    for (const [child, openChild] of children) {
      if (isHidden(child) || (isFeed && (!child.endsWith('.txt') || child === 'shapes.txt'))) continue;
      await add(openChild, name ? `${name}/${child}` : child, depth + 1);
    }
  }
  for (const [name, open] of sources) await add(open, name, 0);

  const files = new Map<string, Uint8Array>();
  for (const [name, read] of found) {
    signal.throwIfAborted();
    files.set(name, await read());
  }
  return files.get('') ?? files;
}

/** What the graph from this file is called. KONECT's `out.NAME` has no extension. */
export function stemOf(name: string): string {
  return name.startsWith('out.') ? name : name.replace(/(?<=.)(?:\.[^.]*)?(?:\.gz)?$/i, '');
}
