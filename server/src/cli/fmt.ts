import type { Command } from 'commander';
import { decodeText } from '../formats/decode';
import { formatText } from '../library/format';
import { encodeLike } from './encode';
import { failWith, forEachFile, readBytes, UsageError, writeOutput } from './io';

export function registerFmt(program: Command): void {
  program
    .command('fmt')
    .description('format files in place, keeping their encoding and line ends; lines with errors stay as they are')
    .argument('<files...>', '.tvg files; - is standard input, and goes to standard output')
    .option('--check', 'change nothing: list the files that are not formatted, and exit with 1 if there are any')
    .action((files: string[], options: { check?: boolean }) =>
      forEachFile(files, (file) => formatFile(file, options.check)),
    );
}

async function formatFile(file: string, onlyChecks: boolean = false): Promise<void> {
  const bytes = await readBytes(file);
  const decoded = decodeText(bytes);
  const text = formatText(file, decoded);
  if (text === decoded) return file === '-' && !onlyChecks ? writeOutput(file, bytes) : undefined;
  if (onlyChecks) {
    process.stdout.write(`${file}: not formatted\n`);
    return failWith(1);
  }
  const encoded = await encodeLike(bytes, text);
  if (!encoded) {
    throw new UsageError(`cannot format ${file}: it could not be written back unharmed. Save it as UTF-8.`);
  }
  await writeOutput(file, encoded);
}
