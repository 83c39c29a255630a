import { randomUUID } from 'node:crypto';
import type { Stats } from 'node:fs';
import { appendFile, mkdir, open, readdir, rename, rm, stat, utimes, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { STORE_VERSION } from '../answers/entry';
import type { Shelf, Slip } from '../answers/shelf';
import { causeOf, unlessMissing } from './errors';
import { sweep, usageOf, type Usage } from './usage';

export const MOST_BYTES: number = 100 * 2 ** 20;
/** Looking through the whole folder is slow, so it is done once for each such share of its size that is written. */
const SWEEPS = 20;
/** The tally of what was written is a file that any process can append to. One byte of it stands for this many. */
const TALLY_UNIT = 4096;
const MOST_READINGS = 5;
const SLIP = '.answer';

/** A folder for each key, and in it a file for each slip. Only the user may read or write them. */
export class FolderShelf implements Shelf {
  /** `place` may hold the user's other files, so nothing outside this is ever removed. */
  private readonly root: string;

  constructor(
    readonly place: string,
    private readonly mostBytes: number = MOST_BYTES,
  ) {
    this.root = path.join(place, `tvg-answers-${STORE_VERSION}`);
  }

  read(key: string): Promise<Slip[]> {
    const folder = path.join(this.root, key);
    return worded(async () => {
      for (let readings = 1; ; readings++) {
        const names = ((await unlessMissing(readdir(folder))) ?? []).filter((name) => name.endsWith(SLIP));
        if (names.length === 0) return [];
        const slips = await Promise.all(names.map((name) => unlessMissing(readSlip(folder, name))));
        // A slip that has gone meanwhile was replaced by one that the listing missed.
        if (slips.includes(null) && readings < MOST_READINGS) continue;
        await utimes(folder, new Date(), new Date()).catch(() => undefined);
        return slips.filter((slip) => slip !== null);
      }
    });
  }

  add(key: string, text: string): Promise<void> {
    const folder = path.join(this.root, key);
    const draft = path.join(folder, randomUUID());
    return worded(async () => {
      await mkdir(folder, { recursive: true, mode: 0o700 });
      try {
        await writeFile(draft, text, { mode: 0o600, flush: true });
        await rename(draft, draft + SLIP);
      } finally {
        await rm(draft, { force: true });
      }
      await this.keepToSize(text.length);
    });
  }

  async remove(key: string, ids: readonly string[]): Promise<void> {
    await worded(() => Promise.all(ids.map((id) => rm(path.join(this.root, key, id), { force: true }))));
  }

  clear(): Promise<void> {
    return worded(() => rm(this.root, { recursive: true, force: true, maxRetries: 3 }));
  }

  usage(): Promise<Usage[]> {
    return worded(() => usageOf(this.root));
  }

  private async keepToSize(written: number): Promise<void> {
    const tally = path.join(this.root, 'tally');
    const share = this.mostBytes / SWEEPS;
    // One more unit is for the key's folder.
    await appendFile(tally, '.'.repeat(Math.ceil(written / TALLY_UNIT) + 1), { mode: 0o600 });
    if (((await unlessMissing(stat(tally)))?.size ?? 0) * TALLY_UNIT < share) return;
    await rm(tally, { force: true });
    await sweep(this.root, this.mostBytes - share);
  }
}

async function readSlip(folder: string, id: string): Promise<Slip> {
  const file = await open(path.join(folder, id));
  try {
    return { id, isOwn: isOwn(await file.stat()), text: await file.readFile('utf8') };
  } finally {
    await file.close();
  }
}

/** Windows has no such modes, and closes a user's data folder to others by itself. */
function isOwn({ uid, mode }: Stats): boolean {
  return process.getuid === undefined || (uid === process.getuid() && (mode & 0o022) === 0);
}

function worded<Value>(work: () => Promise<Value>): Promise<Value> {
  return work().catch((error: unknown) => Promise.reject(new Error(causeOf(error), { cause: error })));
}
