import { ImportCallError, ImportError } from '../formats/import/errors';
import { printReport } from '../formats/import/report';
import { folderOf, sourceOf, type Source } from '../formats/import/sources';
import type { ImportChoice, ImportReport } from '../protocol/import';
import type { Text } from './arguments';
import { readerOptionsOf, settingsOf, type ImportSettings } from './import-options';

/** One file, or several by their names. */
export type ImportData = Text | Readonly<Record<string, Text>>;

interface ImportSuccess {
  /** The text of the .tvg file. */
  readonly output: string;
  readonly report: ImportReport;
  /** The report in words. */
  readonly text: string;
  readonly error?: undefined;
}

interface ImportRefusal {
  readonly output: null;
  readonly report?: undefined;
  readonly text?: undefined;
  readonly error: {
    readonly message: string;
    /** The readings that the data allows, where it is ambiguous; the likeliest first. */
    readonly choices: readonly (ImportChoice & { readonly options: ImportSettings })[];
  };
}

export type ImportResult = ImportSuccess | ImportRefusal;

interface ImportRequest {
  readonly data: ImportData;
  readonly settings: ImportSettings;
}

export async function importRequested({ data, settings }: ImportRequest): Promise<ImportResult> {
  const { importData } = await import('../formats/import/import');
  const isOneFile = typeof data === 'string' || data instanceof Uint8Array;
  const input = isOneFile
    ? sourceFrom(data)
    : folderOf(new Map(Object.entries(data).map(([name, text]) => [name, sourceFrom(text)])));
  try {
    const { text, report } = await importData(input, readerOptionsOf(settings));
    return { output: text, report, text: printReport(report) };
  } catch (error) {
    if (!(error instanceof ImportError)) throw error;
    const choices = error instanceof ImportCallError ? error.choices : [];
    return {
      output: null,
      error: { message: error.message, choices: choices.map((each) => ({ ...each, options: settingsOf(each.flags) })) },
    };
  }
}

/** A string is decoded already, so a byte-order mark overrules whatever encoding its XML declares. */
function sourceFrom(text: Text): Source {
  if (typeof text !== 'string') return sourceOf(text);
  return sourceOf(new TextEncoder().encode(/^<\?xml[^>]*encoding/.test(text) ? `\ufeff${text}` : text));
}
