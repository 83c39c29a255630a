import { expect } from 'vitest';
import { ImportCallError } from '../../../server/src/formats/import/errors';
import { importData } from '../../../server/src/formats/import/import';
import type { Folder } from '../../../server/src/formats/import/archives';
import { parseStepLength, type ImportOptions } from '../../../server/src/formats/import/options';
import { analyse } from '../../../server/src/language/analyse';

export type Options = Omit<ImportOptions, 'step'> & { step?: string };
type Input = string | Uint8Array | Folder;

/** Imports, and holds the result to the language's own reading of it. */
export function imported(input: Input, { step, ...options }: Options = {}) {
  const result = importData(typeof input === 'string' ? Buffer.from(input) : input, {
    ...options,
    step: step ? parseStepLength(step)! : undefined,
  });
  const model = analyse(result.text);
  expect(model.findings.map((finding) => finding.explain().message)).toEqual([]);
  expect([model.graph.names.length, model.graph.edges.length]).toEqual([result.report.vertices, result.report.edges]);
  const skipped = Object.fromEntries(result.report.skipped.map(({ reason, count }) => [reason, count]));
  return { ...result, model, skipped, notes: result.report.notes.join('\n') };
}

/** The edge statements, with ` | ` between. */
export function edges(input: Input, options: Options = {}) {
  const lines = imported(input, options).text.replaceAll(',\n  ', ', ').split('\n');
  return lines.filter((line) => / -[->] /.test(line)).join(' | ');
}

export const clockLine = (input: Input, options: Options = {}) => /^clock .*/m.exec(imported(input, options).text)?.[0];

/** The error of a call that needs a flag. */
export function question(input: Input, options: Options = {}) {
  try {
    return expect.unreachable(`It was read as: ${edges(input, options)}`);
  } catch (error) {
    if (error instanceof ImportCallError) return error;
    throw error;
  }
}
