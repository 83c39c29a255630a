import type { ImportChoice } from '../../protocol/import';

/** The file is of a known format, and wrong or past a limit. */
export class ImportError extends Error {}

/** The call cannot be carried out as it stands: it needs a flag, has a wrong one, or names a file of no known format. */
export class ImportCallError extends ImportError {
  constructor(
    message: string,
    readonly choices: readonly ImportChoice[] = [],
  ) {
    super(message);
  }
}

/** Text from a file, short and on one line, for a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

export function damaged(format: string, cause: unknown): ImportCallError {
  const words = (cause instanceof Error ? cause.message : String(cause)).slice(0, 200).replace(/\.$/, '');
  return new ImportCallError(`The ${format} file is damaged or cut short: ${words}.`);
}

export function faultAt(line: number, cause: string): ImportError {
  return new ImportError(`Line ${line}: ${cause}.`);
}

/** For a line that is not in its format's form. */
export function unexpected(line: number, expected: string, found: string): ImportError {
  return faultAt(line, `expected ${expected}, found ${quoted(found.trim())}`);
}

/** Where a file gives the latencies. */
export function refuseLatency({ latency }: { readonly latency?: number }): void {
  if (latency !== undefined) throw new ImportCallError('--latency does not apply: the edges have their own.');
}
