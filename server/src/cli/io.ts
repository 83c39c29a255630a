import { createReadStream } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { causeOf } from '../disk/errors';
import { decodeText } from '../formats/decode';
import { InputError, UsageError } from '../library/errors';
import { descriptorOf, isSameFile, isWithin, replaceFile, statusOf, writeFully } from './files';
import { expandWildcards } from './wildcards';

export { InputError, UsageError };

const MOST_BYTES = 256 * 2 ** 20;
const STANDARD_INPUT = 0;
const STANDARD_OUTPUT = 1;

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
  for (const path of paths.flatMap(expandWildcards)) await run(path).catch(reportFailure);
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
    throw new UsageError(`cannot read ${path}: ${causeOf(error)}`);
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

/**
 * Refuses an output that is one of the inputs, under whatever name. Of a folder, every file but a .tvg counts as an
 * input. Call it before the work, so that nobody waits for the refusal.
 */
export function protectInputs(inputs: readonly string[], output: string = '-'): void {
  const target = statusOf(output === '-' ? STANDARD_OUTPUT : output);
  // The shell has made or emptied a file behind `>`, so it holds nothing to lose.
  if (!target?.isFile() || (output === '-' && target.size === 0n)) return;
  const lost = inputs.find((input) => {
    const source = statusOf(input === '-' ? STANDARD_INPUT : input);
    if (!source?.isDirectory()) return isSameFile(source, target);
    return output !== '-' && !/\.tvg$/i.test(output) && isWithin(input, output);
  });
  if (lost === undefined) return;
  const name = statusOf(lost)?.isDirectory() || lost === '-' ? output : lost;
  throw new UsageError(
    output === '-'
      ? 'standard output goes to a file that is also an input. Send it to another file.'
      : `the output would replace ${name}, which is an input. Give -o another name.`,
  );
}

/** Writes to standard output without a path. A file is replaced whole or not at all. */
export async function writeOutput(path: string | undefined, content: string | Uint8Array): Promise<void> {
  try {
    const descriptor = path === undefined || path === '-' ? STANDARD_OUTPUT : descriptorOf(path);
    if (path === undefined || descriptor === STANDARD_OUTPUT) process.stdout.write(content);
    // A device or a pipe cannot be replaced by renaming.
    else if (statusOf(path)?.isFile() === false) await writeFile(path, content);
    else if (descriptor !== undefined) writeFully(descriptor, Buffer.from(content));
    else await replaceFile(path, content);
  } catch (error) {
    throw new UsageError(`cannot write ${path}: ${causeOf(error)}`);
  }
}

/** Makes lost output a failure, and a reader that has left, as `head` does, none. */
export function watchStandardStreams(): void {
  // Node writes to a file once, and overlooks a write that a full disk cut short.
  if (statusOf(STANDARD_OUTPUT)?.isFile()) {
    process.stdout._write = (chunk: Buffer, _encoding, done): void => {
      try {
        writeFully(STANDARD_OUTPUT, chunk);
      } catch (error) {
        return done(error as Error);
      }
      done();
    };
  }
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') reportFailure(new UsageError(`cannot write standard output: ${causeOf(error)}`));
    process.exit();
  });
  process.stderr.on('error', () => undefined);
}
