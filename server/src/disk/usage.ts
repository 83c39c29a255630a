import { readdir, rm, stat } from 'node:fs/promises';
import path from 'node:path';
import { unlessMissing } from './errors';

/** A small file or a folder takes this much of a disk all the same. */
const BLOCK = 4096;

/** Of one key's folder. */
export interface Usage {
  readonly folder: string;
  readonly bytes: number;
  readonly usedAt: number;
}

/** The last used first. Other processes may be adding and removing meanwhile. */
export async function usageOf(root: string): Promise<Usage[]> {
  const names = (await unlessMissing(readdir(root))) ?? [];
  const usages = await Promise.all(names.map((name) => unlessMissing(usageOfKey(path.join(root, name)))));
  return usages.filter((usage) => usage !== null).sort((a, b) => b.usedAt - a.usedAt);
}

async function usageOfKey(folder: string): Promise<Usage> {
  const files = await Promise.all((await readdir(folder)).map((name) => unlessMissing(stat(path.join(folder, name)))));
  const blocks = files.reduce((sum, file) => sum + Math.ceil((file?.size ?? 0) / BLOCK), 1);
  return { folder, bytes: blocks * BLOCK, usedAt: (await stat(folder)).mtimeMs };
}

/** Removes the least used until the rest fit. The last used stays, however large it is. */
export async function sweep(root: string, mostBytes: number): Promise<void> {
  let bytes = 0;
  for (const [at, usage] of (await usageOf(root)).entries()) {
    bytes += usage.bytes;
    if (at > 0 && bytes > mostBytes) await rm(usage.folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
