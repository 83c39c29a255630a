/** What the file system needs, on each platform, for no output to be lost. */
import {
  constants,
  fstatSync,
  readlinkSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
  writeSync,
  type BigIntStats,
} from 'node:fs';
import { access, chmod, chown, rename, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const MOST_LINKS = 40;
const ANY_WRITE_BIT = 0o222n;
/** Windows refuses a rename with these while a virus scanner, an indexer or an editor has either file open. */
const IN_USE = ['EPERM', 'EACCES', 'EBUSY'];
const INTERRUPTIONS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const RENAME_PAUSES_MS = [10, 20, 50, 100, 200, 400, 800, 1600];

/** Of a path or an open descriptor; null if there is none. In big integers, since Windows has file ids past 2^53. */
export function statusOf(file: string | number): BigIntStats | null {
  try {
    return typeof file === 'number' ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
  } catch {
    return null;
  }
}

/** Some network drives give every file the id 0. */
export function isSameFile(one: BigIntStats | null, other: BigIntStats | null): boolean {
  return one !== null && one.ino > 0n && one.ino === other?.ino && one.dev === other.dev;
}

/** Both must exist. */
export function isWithin(folder: string, file: string): boolean {
  return realpathSync.native(file).startsWith(path.join(realpathSync.native(folder), path.sep));
}

/** The open descriptor that a path such as /dev/stdout or /dev/fd/3 stands for. */
export function descriptorOf(file: string): number | undefined {
  const numbered = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(file);
  if (numbered) return Number(numbered[1]);
  const status = statusOf(file);
  return [1, 2].find((descriptor) => isSameFile(status, statusOf(descriptor)));
}

export function writeFully(descriptor: number, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length;) written += writeSync(descriptor, bytes, written);
}

/** Writes a draft and renames it, so that the file is replaced whole or not at all. It keeps its owner and mode. */
export async function replaceFile(file: string, content: string | Uint8Array): Promise<void> {
  const target = endOfLinks(file);
  const existing = statusOf(target);
  // A file's own permissions would not prevent the rename.
  if (existing && !(await isWritable(target, existing))) throw new Error('it is read-only');
  const draft = path.join(path.dirname(target), `.tvg-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const release = removeOnInterrupt(draft);
  try {
    // Made at once, so that it cannot appear after an interruption has removed it.
    writeFileSync(draft, '', { flag: 'wx' });
    await writeFile(draft, content, { flag: 'r+' });
    if (existing) {
      // Only an administrator may give a file away.
      await chown(draft, Number(existing.uid), Number(existing.gid)).catch(() => undefined);
      await chmod(draft, Number(existing.mode));
    }
    await renameWhenFree(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw error;
  } finally {
    release();
  }
}

/** Until it is released, a signal removes the file and then ends the process as it would have. */
function removeOnInterrupt(file: string): () => void {
  const release = (): void => INTERRUPTIONS.forEach((signal) => process.off(signal, interrupt));
  const interrupt = (signal: NodeJS.Signals): void => {
    rmSync(file, { force: true });
    release();
    process.kill(process.pid, signal);
  };
  for (const signal of INTERRUPTIONS) process.on(signal, interrupt);
  return release;
}

/** Where symbolic links lead, even to a file that is yet to be made. */
function endOfLinks(file: string): string {
  for (let links = 0; links < MOST_LINKS; links++) {
    try {
      file = path.resolve(realpathSync(path.dirname(file)), readlinkSync(file));
    } catch {
      return file;
    }
  }
  throw new Error('its symbolic links form a loop');
}

/** An administrator may write anything, so the mode is asked too. */
async function isWritable(file: string, { mode }: BigIntStats): Promise<boolean> {
  if ((mode & ANY_WRITE_BIT) === 0n) return false;
  return access(file, constants.W_OK).then(
    () => true,
    () => false,
  );
}

async function renameWhenFree(draft: string, target: string, attempt: number = 0): Promise<void> {
  try {
    await rename(draft, target);
  } catch (error) {
    if (process.platform !== 'win32' || !IN_USE.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    if (attempt === RENAME_PAUSES_MS.length) throw new Error('another program has it open', { cause: error });
    await sleep(RENAME_PAUSES_MS[attempt]);
    await renameWhenFree(draft, target, attempt + 1);
  }
}
