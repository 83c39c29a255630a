/** An import for the user to look at and change before anything is written. */
import type { ImportFailure, ImportReport } from '../../protocol/import';
import { printDraft, type Draft } from './draft';
import { ImportCallError, ImportError } from './errors';
import { flagsOf, optionsOf } from './flags';
import { readInput, type ImportInput } from './import';
import type { OptionName } from './options';
import { printReport, Reporter, type TablePreview } from './report';

export interface ImportPreview {
  /** Null for a format that is not rows. */
  readonly table: TablePreview | null;
  /** The whole reading. An import with these flags asks nothing, and gives `output`. */
  readonly flags: readonly string[];
  /** The options that this file takes. */
  readonly options: readonly OptionName[];
  /** What the given flags leave open, in order. The rest of the preview takes the first choice of each. */
  readonly questions: readonly ImportFailure[];
  /** Null where there is an error. */
  readonly result: {
    readonly output: string;
    readonly report: ImportReport;
    readonly summary: string;
    readonly draft: Draft;
  } | null;
  readonly error: string | null;
}

const MOST_QUESTIONS = 20;

/** It rejects only for a fault of ours: what is wrong with the file or the flags is in `error`. */
export async function previewImport(input: ImportInput, given: readonly string[]): Promise<ImportPreview> {
  const questions: ImportFailure[] = [];
  for (let flags = given; ;) {
    const reporter = new Reporter();
    const ending = (result: ImportPreview['result'], error: string | null): ImportPreview => ({
      table: reporter.table,
      flags: flagsOf(reporter.reading),
      options: reporter.options,
      questions,
      result,
      error,
    });
    try {
      const options = optionsOf(flags);
      const draft = await readInput(input, options, reporter);
      const { text, report } = printDraft(draft, options, reporter);
      return ending({ output: text, report, summary: printReport(report), draft }, null);
    } catch (error) {
      if (!(error instanceof ImportError)) throw error;
      const choices = error instanceof ImportCallError ? error.choices : [];
      if (choices.length === 0 || questions.length === MOST_QUESTIONS) return ending(null, error.message);
      questions.push({ message: error.message, choices });
      flags = [...flags, ...choices[0].flags];
    }
  }
}
