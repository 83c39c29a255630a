import { counted } from '../../graph/wording';
import { ImportError } from './errors';

/** With the limits of the language, which the result must keep to, these hold an import under 1 GB of memory. */
export const IMPORT_LIMITS = {
  /** Of a file, and of each file unpacked from it. */
  bytes: 200_000_000,
  /** Rows, spells or departures. */
  contacts: 5_000_000,
  /** Blank ones too. */
  lines: 20_000_000,
  /** Of a row of a table, or a tag of XML. */
  recordLength: 1_000_000,
  columns: 1_000,
  /** Rows times columns, where a format has to be held whole: JSON, GraphML, Parquet, a workbook. */
  cells: 20_000_000,
  /** Rows whose fields have names, in JSON, GraphML or networkx's lists. */
  records: 2_000_000,
  /** Of the XML in a workbook, which takes several times that in memory. */
  workbookBytes: 100_000_000,
  /** Of a JSON document, which is parsed whole. */
  jsonValues: 12_000_000,
  zipEntries: 10_000,
  trips: 1_000_000,
  /** Of one GEXF element, which is read whole. */
  spells: 2_000_000,
  xmlNesting: 1_000,
} as const;

/** The characters at the start of a text that decide its format. */
export const HEAD_LENGTH = 1 << 14;
/** The rows at the start of a table that decide where it begins. */
export const HEAD_ROWS = 500;
export const MOST_TITLE_ROWS = 30;

export function checkLimit(count: number, most: number, what: string): void {
  if (count > most) throw new ImportError(`The file has more than ${counted(most, what, what)}, which is the limit.`);
}

/** Counts the text of cells. A format that keeps a text once and refers to it can make far more of it than it holds. */
export class CellText {
  private characters = 0;

  add(cell: unknown): void {
    if (typeof cell === 'string') {
      checkLimit((this.characters += cell.length), IMPORT_LIMITS.bytes, 'characters in its cells');
    } else if (typeof cell === 'object' && cell !== null && !ArrayBuffer.isView(cell)) {
      for (const item of Object.values(cell)) this.add(item);
    }
  }
}
