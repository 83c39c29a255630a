import { randomBytes } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { chmod, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { getSystemErrorMap } from 'node:util';
import { decodeText } from '../formats/decode';

/** A wrong call or an unreadable file: exit status 2. */
export class UsageError extends Error {}

/** A file with errors: exit status 1. */
export class InputError extends Error {}

const MOST_BYTES = 256 * 2 ** 20;

/** The gravest status wins. */
export function failWith(status: 1 | 2): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), status);
}

export function reportFailure(error: unknown): void {
  process.stderr.write(`tvg: ${error instanceof Error ? error.message : String(error)}\n`);
  failWith(error instanceof UsageError ? 2 : 1);
}

/** Runs a command on each file; one that fails does not keep the rest from their turn. */
export async function forEachFile(paths: readonly string[], run: (path: string) => Promise<void>): Promise<void> {
  for (const path of paths) await run(path).catch(reportFailure);
}

function causeOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return (errno !== undefined && getSystemErrorMap().get(errno)?.[1]) || message;
}

/** `-` is standard input. */
export async function readBytes(path: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === '-' ? process.stdin : createReadStream(path, { highWaterMark: 2 ** 20 })) {
      chunks.push(chunk as Buffer);
      size += (chunk as Buffer).length;
      if (size > MOST_BYTES) throw new Error(`it is larger than the limit of ${MOST_BYTES / 2 ** 20} MB`);
    }
  } catch (error) {
    throw new UsageError(
      `cannot read ${path}: ${(error as NodeJS.ErrnoException).code === 'EISDIR' ? 'it is a folder' : causeOf(error)}`,
    );
  }
  return Buffer.concat(chunks);
}

export async function readText(path: string): Promise<string> {
  const bytes = await readBytes(path);
  try {
    return decodeText(bytes);
  } catch (error) {
    throw new UsageError(`cannot read ${path}: ${causeOf(error)}`);
  }
}

/** Writes to standard output without a path. A file is replaced whole or not at all. */
export async function writeOutput(path: string | undefined, content: string | Uint8Array): Promise<void> {
  if (path === undefined || path === '-') return void process.stdout.write(content);
  const target = await realpath(path).catch(() => path);
  const existing = await stat(target).catch(() => null);
  const draft = `${target}.${randomBytes(4).toString('hex')}.tmp`;
  try {
    // A device or a pipe cannot be replaced by renaming.
    if (existing && !existing.isFile()) return await writeFile(target, content);
    await writeFile(draft, content, { flag: 'wx' });
    if (existing) await chmod(draft, existing.mode);
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw new UsageError(`cannot write ${path}: ${causeOf(error)}`);
  }
}
