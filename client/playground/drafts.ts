import { createStore, delMany, get, getMany, keys, setMany } from 'idb-keyval';
import { messageOf } from '../host/server';
import type { Named } from './link';
import { notify } from './page';

export interface Draft {
  readonly id: string;
  readonly name: string;
  readonly savedAt: number;
}

/** A text has a key of its own, so that a list of the drafts reads none. */
const TEXT = ' text';

export function newDraftId(): string {
  return [...crypto.getRandomValues(new Uint32Array(2))].map((part) => part.toString(36)).join('');
}

/** The user's texts, in IndexedDB. What cannot be written there stays in memory for as long as the page. */
export class Drafts {
  private readonly store = createStore('tvg-drafts', 'drafts');
  private readonly unwritten = new Map<string, Draft & Named>();
  /** The `savedAt` of each draft, when this tab last read or wrote it. */
  private readonly seen = new Map<string, number>();
  private queue: Promise<void> = Promise.resolve();
  private hasWarned = false;

  get isAllWritten(): boolean {
    return this.unwritten.size === 0;
  }

  /** The latest first. */
  async list(): Promise<Draft[]> {
    const stored: (Draft | undefined)[] = await keys<string>(this.store)
      .then((all) =>
        getMany<Draft>(
          all.filter((key) => !key.endsWith(TEXT)),
          this.store,
        ),
      )
      .catch(() => []);
    const written = stored.filter((draft) => draft !== undefined).filter(({ id }) => !this.unwritten.has(id));
    return [...written, ...this.unwritten.values()].sort((a, b) => b.savedAt - a.savedAt);
  }

  async read(id: string): Promise<Named | undefined> {
    const unwritten = this.unwritten.get(id);
    if (unwritten) return unwritten;
    const [draft, text] = (await getMany([id, id + TEXT], this.store)) as [Draft | undefined, string];
    if (draft) this.seen.set(id, draft.savedAt);
    return draft && { name: draft.name, text };
  }

  save(id: string, { name, text }: Named): Promise<void> {
    this.unwritten.set(id, { id, name, text, savedAt: Date.now() });
    return (this.queue = this.queue.then(() => this.write(id)).catch((error: unknown) => this.warn(error)));
  }

  async remove(id: string): Promise<void> {
    this.unwritten.delete(id);
    await this.queue;
    if (this.seen.has(id)) await delMany([id, id + TEXT], this.store);
  }

  private async write(id: string): Promise<void> {
    const latest = this.unwritten.get(id);
    if (!latest) return;
    const stored = await get<Draft>(id, this.store);
    // What another tab has written there meanwhile becomes a draft of its own.
    const isForeign = stored && stored.savedAt !== this.seen.get(id);
    const rescued = isForeign
      ? records({ ...stored, id: newDraftId(), text: (await get(id + TEXT, this.store)) ?? '' })
      : [];
    await setMany([...rescued, ...records(latest)], this.store);
    this.seen.set(id, latest.savedAt);
    if (this.unwritten.get(id) === latest) this.unwritten.delete(id);
  }

  private warn(error: unknown): void {
    if (!this.hasWarned)
      notify(`This browser cannot keep your draft, so use Save before you leave. ${messageOf(error)}`);
    this.hasWarned = true;
  }
}

function records({ text, ...draft }: Draft & Named): [string, unknown][] {
  return [
    [draft.id, draft],
    [draft.id + TEXT, text],
  ];
}
