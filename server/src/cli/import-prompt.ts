import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { ImportCallError } from '../formats/import/errors';
import { optionsOf } from '../formats/import/flags';
import type { ImportOptions } from '../formats/import/options';
import { printWords } from '../formats/import/origin';
import type { ImportChoice } from '../protocol/import';

export function printChoice({ flags, label }: ImportChoice): string {
  return `  ${printWords(flags).padEnd(34)}  ${label}`;
}

/** Puts each question of an import to the user. Where none is chosen, it fails as it would have unattended. */
export async function askUntilRead<Result>(
  attempt: (options: ImportOptions) => Promise<Result>,
  given: ImportOptions,
  input: Readable,
  output: Writable,
): Promise<Result> {
  for (let options = given; ;) {
    try {
      return await attempt(options);
    } catch (error) {
      const choice = error instanceof ImportCallError && error.choices.length > 0 && (await ask(error, input, output));
      if (!choice) throw error;
      options = { ...options, ...optionsOf(choice.flags) };
    }
  }
}

async function ask(
  { message, choices }: ImportCallError,
  input: Readable,
  output: Writable,
): Promise<ImportChoice | undefined> {
  // Each question has a reader of its own, so that Ctrl+C ends the program while it reads the file.
  const lines = createInterface({ input, output, prompt: `Choose 1 to ${choices.length}, or q to stop [1]: ` });
  const listed = choices.map(
    ({ label, flags }, index) => `${`${index + 1}`.padStart(3)}  ${label}\n       ${printWords(flags)}\n`,
  );
  output.write(`${message}\n${listed.join('')}`);
  lines.prompt();
  try {
    for await (const line of lines) {
      const choice = choices[Number(line.trim() || 1) - 1];
      if (choice || line.trim() === 'q') return choice;
      lines.prompt();
    }
    return undefined;
  } finally {
    lines.close();
  }
}
