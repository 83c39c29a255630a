import { clear, createStore, delMany, entries, get, set, update } from 'idb-keyval';
import { STORE_VERSION } from '../../answers/entry';
import type { Shelf, Slip } from '../../answers/shelf';

const MOST_CHARACTERS = 50 * 2 ** 20;
/** Looking through all the keys is slow, so it is done at the first write, and then after each such share of the size. */
const SWEEPS = 20;

interface Usage {
  readonly size: number;
  readonly usedAt: number;
}

/** In IndexedDB, which only pages of the same origin can write. Each change is one transaction, so tabs lose nothing. */
export class BrowserShelf implements Shelf {
  readonly place = "this browser's storage";
  private readonly slips = createStore(`tvg-answers-${STORE_VERSION}`, 'slips');
  /** Apart from the slips, so that a sweep reads none of them. */
  private readonly usages = createStore(`tvg-answers-${STORE_VERSION}-usage`, 'usages');
  private unswept = Infinity;

  async read(key: string): Promise<Slip[]> {
    const slips = (await get<Slip[]>(key, this.slips)) ?? [];
    if (slips.length > 0) this.use(key, slips).catch(() => undefined);
    return slips;
  }

  async add(key: string, text: string): Promise<void> {
    const id = crypto.getRandomValues(new Uint32Array(4)).join();
    await this.change(key, (slips) => [...slips, { id, text, isOwn: true }]);
    this.unswept += text.length;
    if (this.unswept > MOST_CHARACTERS / SWEEPS) await this.sweep();
  }

  async remove(key: string, ids: readonly string[]): Promise<void> {
    if (ids.length > 0) await this.change(key, (slips) => slips.filter(({ id }) => !ids.includes(id)));
  }

  async clear(): Promise<void> {
    await Promise.all([clear(this.slips), clear(this.usages)]);
  }

  private async change(key: string, changed: (slips: Slip[]) => Slip[]): Promise<void> {
    let now: Slip[] = [];
    await update<Slip[]>(key, (slips = []) => (now = changed(slips)), this.slips);
    await this.use(key, now);
  }

  private use(key: string, slips: readonly Slip[]): Promise<void> {
    const usage: Usage = { size: slips.reduce((sum, { text }) => sum + text.length, 0), usedAt: Date.now() };
    return set(key, usage, this.usages);
  }

  /** Removes the least used until the rest fit. The last used stays, however large it is. */
  private async sweep(): Promise<void> {
    this.unswept = 0;
    const usages = (await entries<string, Usage>(this.usages)).sort(([, a], [, b]) => b.usedAt - a.usedAt);
    let total = 0;
    const keys = usages.filter(([, { size }], at) => (total += size) > MOST_CHARACTERS && at > 0).map(([key]) => key);
    await delMany(keys, this.slips);
    await delMany(keys, this.usages);
  }
}
