import { Option, type Command } from 'commander';
import { FolderShelf, MOST_BYTES } from '../disk/folder-shelf';
import { answersFolder, openStore } from '../disk/user-store';
import { parseReports } from '../library/earlier-report';
import type { Keeping } from '../library/keeping';
import { readText, UsageError } from './io';
import { harmless } from './terminal';

export interface KeepingFlags {
  readonly keep: boolean;
  readonly answer?: string;
}

export const ANSWER = new Option('--answer <report>', 'take the journeys in a file that solve --json printed');
export const NO_KEEP = new Option('--no-keep', 'neither read nor write the kept answers');

export async function keepingOf({ keep, answer }: KeepingFlags): Promise<Keeping> {
  const tell = (message: string): void => void process.stderr.write(`tvg: ${harmless(message)}\n`);
  const reported = answer === undefined ? null : parseReports(answer, await readText(answer));
  return { store: keep ? openStore(tell) : null, reported, tell };
}

export function registerAnswers(program: Command): void {
  program
    .command('answers')
    .description('say where the kept answers are, and how much room they take')
    .option('--clear', 'delete them all')
    .action(async ({ clear }: { clear?: boolean }) => {
      const shelf = new FolderShelf(answersFolder());
      const refuse = ({ message }: Error): never => {
        throw new UsageError(`cannot ${clear ? 'clear' : 'read'} ${shelf.place}: ${message}`);
      };
      if (clear) await shelf.clear().catch(refuse);
      const bytes = (await shelf.usage().catch(refuse)).reduce((sum, usage) => sum + usage.bytes, 0);
      const used = bytes === 0 ? 'empty' : `${(bytes / 2 ** 20).toFixed(2)} MB of ${MOST_BYTES / 2 ** 20} MB`;
      process.stdout.write(`${shelf.place}: ${used}\n`);
    });
}
