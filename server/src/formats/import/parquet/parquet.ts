import type { Format } from '../format';
import { startsWith } from '../sources';

export const PARQUET: Format<Uint8Array> = {
  id: 'parquet',
  title: 'Parquet',
  row: 'row',
  place: 'row',
  refuses: ['separator', 'header', 'encoding'],
  // A table of text may begin with PAR1, but has no control character after it.
  recognises: (bytes) =>
    (startsWith(bytes, 'PAR1') || startsWith(bytes, 'PARE')) &&
    (bytes.length === 4 || bytes.subarray(4, 64).some((byte) => byte < 9)),
  read: async (bytes, options, reporter) => (await import('./read')).readParquet(bytes, options, reporter),
};
