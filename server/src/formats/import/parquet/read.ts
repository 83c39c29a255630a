import {
  parquetMetadata,
  parquetRead,
  parquetSchema,
  type FileMetaData,
  type SchemaElement,
  type SchemaTree,
} from 'hyparquet';
import { damaged, ImportCallError, ImportError, quoted } from '../errors';
import type { Parsed } from '../format';
import { CellText, checkLimit, IMPORT_LIMITS } from '../limits';
import { parseGrid } from '../matrix/matrix';
import type { ImportOptions } from '../options';
import type { Reporter } from '../report';
import { startsWith } from '../sources';
import type { Grid } from '../table/grid';
import { roleOfHeader } from '../table/roles';
import { arrowTypes } from './arrow-schema';
import { printerOf, RAW_TIMES, takeRawTypes } from './cells';
import { BOUNDED_COMPRESSORS, checkPages } from './pages';

const INDEX = /^__index_level_\d+__$/;

export async function readParquet(bytes: Uint8Array, options: ImportOptions, reporter: Reporter): Promise<Parsed> {
  if (startsWith(bytes, 'PARE')) throw new ImportCallError('The Parquet file is encrypted. Save it without a key.');
  if (bytes.length < 12 || !startsWith(bytes, 'PAR1', bytes.length - 4)) throw damaged('Parquet', 'its end is missing');
  const isWhole = bytes.byteLength === bytes.buffer.byteLength;
  const file = (isWhole ? bytes.buffer : new Uint8Array(bytes).buffer) as ArrayBuffer;
  const grid = await readColumns(file, options, reporter).catch((error: unknown) => {
    if (error instanceof ImportError) throw error;
    if (error instanceof Error && /not supported|unsupported/.test(error.message)) {
      throw new ImportCallError(
        `The Parquet file is damaged, or uses what cannot be read here: ${quoted(error.message.replace(': undefined', ''))}.`,
      );
    }
    throw damaged(
      'Parquet',
      error instanceof TypeError || error instanceof RangeError
        ? 'a part of it cannot be read'
        : String((error as Error).message).replace('undefined', 'missing'),
    );
  });
  return parseGrid(grid, options, reporter);
}

async function readColumns(file: ArrayBuffer, options: ImportOptions, reporter: Reporter): Promise<Grid> {
  const metadata = parquetMetadata(file, { geoparquet: false });
  const rowCount = Number(metadata.num_rows);
  checkLimit(rowCount, IMPORT_LIMITS.contacts, 'rows');
  const inGroups = metadata.row_groups.reduce((sum, group) => sum + Math.abs(Number(group.num_rows)), 0);
  if (inGroups !== rowCount) throw new Error('its counts of rows disagree');
  const all = parquetSchema(metadata).children;
  checkLimit(all.length, IMPORT_LIMITS.columns, 'columns');
  const wanted = columnsToRead(all, rowCount, options, reporter).map(({ element }) => element.name);
  checkPages(file, metadata, wanted);

  const types = arrowTypes(metadata);
  const raw = takeRawTypes(metadata.schema);
  const header: string[] = [];
  const text = new CellText();
  const columns: { valueAt(row: number): unknown; print(value: unknown): string }[] = [];
  // pandas keeps its index last. In its CSV files it is first, where a matrix's names are looked for.
  for (const { element, children } of all.toSorted((a, b) => Number(isIndex(b)) - Number(isIndex(a)))) {
    const values = wanted.includes(element.name) ? await readColumn(file, metadata, element.name, rowCount) : [];
    for (let row = 0; row < values.length; row++) text.add(values[row]);
    const isStruct = children.length > 0 && !element.converted_type && !element.logical_type;
    for (const field of isStruct ? children.map((child) => child.element) : [element]) {
      const leaf = isStruct ? field : leafOf({ element, children });
      const print = raw.get(leaf) ?? printerOf(leaf, types.get(element.name)?.ticks);
      const valueAt = (row: number): unknown =>
        isStruct ? (values[row] as Record<string, unknown> | undefined)?.[field.name] : values[row];
      header.push(isStruct ? `${element.name}.${field.name}` : element.name.replace(INDEX, ''));
      columns.push({ valueAt, print });
    }
  }
  const [zone, other] = new Set([...types.values()].flatMap((type) => type.zone ?? []));
  return {
    header,
    rowCount,
    cellsAt: (row) => columns.map(({ valueAt, print }) => print(valueAt(row))),
    valuesAt: (row) =>
      columns.map(({ valueAt, print }) => (typeof valueAt(row) === 'object' ? print(valueAt(row)) : valueAt(row))),
    dialect: other ? undefined : { zone },
  };
}

function isIndex({ element }: SchemaTree): boolean {
  return INDEX.test(element.name);
}

/** The type of a list's items. */
function leafOf({ element, children }: Pick<SchemaTree, 'element' | 'children'>): SchemaElement {
  return children.length === 1 ? leafOf(children[0]) : element;
}

/** Of a table that is too large to hold, the columns that can matter. The others keep their places, and are empty. */
function columnsToRead(all: SchemaTree[], rowCount: number, options: ImportOptions, reporter: Reporter): SchemaTree[] {
  if (rowCount * all.length <= IMPORT_LIMITS.cells) return all;
  const words = options.columns
    ?.toLowerCase()
    .split(/[,=+]/)
    .map((word) => word.trim());
  const isPlaced = (index: number): boolean => !options.columns?.includes('=') && !/^_?$/.test(words?.[index] ?? '');
  const wanted = all.filter(({ element: { name } }, index) =>
    words
      ? words.includes(name.toLowerCase()) || words.includes(`${index + 1}`) || isPlaced(index)
      : roleOfHeader(name),
  );
  if (wanted.length < 2 || rowCount * wanted.length > IMPORT_LIMITS.cells) {
    checkLimit(Infinity, IMPORT_LIMITS.cells, 'cells in the columns that may be needed (--columns)');
  }
  if (!words)
    reporter.warn(
      `The table is so large that only ${wanted.map(({ element }) => quoted(element.name)).join(', ')} are looked at (--columns).`,
    );
  return wanted;
}

async function readColumn(
  file: ArrayBuffer,
  metadata: FileMetaData,
  name: string,
  rowCount: number,
): Promise<ArrayLike<unknown>> {
  const chunks: { rowStart: number; columnData: ArrayLike<unknown> }[] = [];
  await parquetRead({
    file,
    metadata,
    columns: [name],
    compressors: BOUNDED_COMPRESSORS,
    parsers: RAW_TIMES,
    utf8: false,
    onChunk: (chunk) => chunks.push(chunk),
  });
  if (chunks.reduce((sum, { columnData }) => sum + columnData.length, 0) !== rowCount) {
    throw new Error(`the column ${quoted(name)} lacks rows`);
  }
  const column = new Array<unknown>(rowCount);
  for (const { rowStart, columnData } of chunks) {
    for (let i = 0; i < columnData.length; i++) column[rowStart + i] = compact(columnData[i]);
  }
  return column;
}

/** A bigint takes four times the memory of a small number. */
function compact(value: unknown): unknown {
  return typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : value;
}
