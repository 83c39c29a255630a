import { gunzipSync } from 'fflate';
import type { ColumnMetaData, Compressors, FileMetaData } from 'hyparquet';
import { deserializeTCompactProtocol } from 'hyparquet/src/thrift.js';
import { compressors, decompressZstd } from 'hyparquet-compressors';
import { crc32 } from '../archives';
import { ImportCallError } from '../errors';
import { checkLimit, IMPORT_LIMITS } from '../limits';

/** By the field numbers of parquet.thrift. */
interface PageHeader {
  readonly field_2: number;
  readonly field_3: number;
  readonly field_4?: number;
  readonly field_5?: { readonly field_1: number };
  readonly field_7?: { readonly field_1: number };
  readonly field_8?: { readonly field_1: number };
}

/** None writes more than the page's header states. */
export const BOUNDED_COMPRESSORS: Compressors = {
  ...compressors,
  GZIP: (input, length) => gunzipSync(input, { out: new Uint8Array(length) }),
  ZSTD: (input, length) => decompressZstd(input, new Uint8Array(length)),
};

/** The library allocates whatever a page's header asks for, so the headers are added up first. */
export function checkPages(file: ArrayBuffer, metadata: FileMetaData, columns: readonly string[]): void {
  const total = { bytes: 0, values: 0 };
  for (const group of metadata.row_groups) {
    for (const { meta_data: chunk } of group.columns) {
      if (!chunk) throw new ImportCallError('The Parquet file has an encrypted column. Save it without a key.');
      if (columns.includes(chunk.path_in_schema[0])) checkChunk(file, chunk, total);
    }
  }
}

function checkChunk(file: ArrayBuffer, chunk: ColumnMetaData, total: { bytes: number; values: number }): void {
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const reader = { view: new DataView(file, start, Number(chunk.total_compressed_size)), offset: 0 };
  while (reader.offset < reader.view.byteLength - 1) {
    const header = deserializeTCompactProtocol(reader) as unknown as PageHeader;
    const { field_2: size, field_3: packedSize, field_4: checksum, field_7: dictionary } = header;
    const values = (header.field_5 ?? header.field_8 ?? dictionary)?.field_1 ?? 0;
    if (
      ![size, packedSize, values].every((count) => Number.isInteger(count) && count >= 0) ||
      (dictionary && values > size)
    ) {
      throw new Error('the header of a page is wrong');
    }
    const page = new Uint8Array(file, start + reader.offset, packedSize);
    if (checksum !== undefined && crc32(page, 0) !== checksum >>> 0) throw new Error('the checksum of a page is wrong');
    reader.offset += packedSize;
    total.bytes += size;
    total.values += dictionary ? 0 : values;
    checkLimit(total.bytes, IMPORT_LIMITS.bytes, 'bytes once unpacked');
    checkLimit(Math.max(total.values, values), IMPORT_LIMITS.cells, 'cells');
  }
}
