import type { FileMetaData } from 'hyparquet';
import { fieldsOf } from '../sources';

/** Places of fields in the tables of Arrow's Message.fbs and Schema.fbs, and the numbers of two of its types. */
const MESSAGE_HEADER = 2;
const SCHEMA_FIELDS = 1;
const FIELD_NAME = 0;
const FIELD_TYPE_NUMBER = 2;
const FIELD_TYPE = 3;
const TIMESTAMP = 10;
const DURATION = 18;
const MILLISECOND = 1;

/** What Parquet cannot say of a column. pandas and polars keep it in an Arrow schema, which is a FlatBuffers message. */
export interface ArrowType {
  /** The ticks in a second, of durations. */
  readonly ticks?: bigint;
  /** Of timestamps. */
  readonly zone?: string;
}

export function arrowTypes({ key_value_metadata: pairs }: FileMetaData): Map<string, ArrowType> {
  const types = new Map<string, ArrowType>();
  const encoded = pairs?.find(({ key }) => key === 'ARROW:schema')?.value;
  if (!encoded) return types;
  const message = Uint8Array.from(atob(encoded), (character) => character.charCodeAt(0));
  const read = fieldsOf(message);
  const follow = (pointer: number): number => pointer + read(pointer, 4);
  const textAt = (at: number): string => new TextDecoder().decode(message.subarray(at + 4, at + 4 + read(at, 4)));
  /** Where a field of a table lies; 0 if it has its default. */
  const fieldAt = (table: number, field: number): number => {
    const places = table - (read(table, 4) | 0);
    const offset = 4 + 2 * field < read(places, 2) ? read(places + 4 + 2 * field, 2) : 0;
    return offset && table + offset;
  };
  const root = follow((read(0, 4) | 0) === -1 ? 8 : 4);
  const fields = follow(fieldAt(follow(fieldAt(root, MESSAGE_HEADER)), SCHEMA_FIELDS));
  for (let index = 0; index < read(fields, 4); index++) {
    const field = follow(fields + 4 + 4 * index);
    const kind = message[fieldAt(field, FIELD_TYPE_NUMBER)];
    if (kind !== DURATION && kind !== TIMESTAMP) continue;
    const [unit, zone] = [0, 1].map((place) => fieldAt(follow(fieldAt(field, FIELD_TYPE)), place));
    const ticks = 1000n ** BigInt(unit ? message[unit] & 3 : MILLISECOND);
    types.set(
      textAt(follow(fieldAt(field, FIELD_NAME))),
      kind === DURATION ? { ticks } : { zone: zone ? textAt(follow(zone)) : undefined },
    );
  }
  return types;
}
