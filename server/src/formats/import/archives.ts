import CRC32 from 'crc-32';
import { Gunzip, Inflate } from 'fflate';
import { damaged, ImportCallError, ImportError, quoted } from './errors';
import { checkLimit, IMPORT_LIMITS } from './limits';
import { chunksOf, fieldsOf, isHidden, sourceOf, startsWith, type Folder, type Source } from './sources';

/** A file in a zip, as the directory at the zip's end lists it. */
interface Entry {
  readonly name: string;
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

const UNPACKED = 'bytes once unpacked';
const NAMES = new TextDecoder();
const STORED = 0;
const DEFLATED = 8;
/** In a field of 32 bits, it says that the value stands in a zip64 record. */
const IN_ZIP64 = 0xffffffff;
/** Deflate packs at most about 1,000 to 1, so no piece unpacks to much over 32 MB. */
const PACKED_CHUNK = 1 << 15;
const MOST_DIRECTORY_BYTES = 1 << 24;

export function isGzip(head: Uint8Array): boolean {
  return startsWith(head, '\x1f\x8b');
}

export function isZip(head: Uint8Array): boolean {
  return startsWith(head, 'PK\x03\x04') || startsWith(head, 'PK\x05\x06');
}

export function gunzip(bytes: Uint8Array): Uint8Array {
  const pieces: Uint8Array[] = [];
  let [size, checksum] = [0, 0];
  const unpacker = new Gunzip((piece) => {
    checkLimit((size += piece.length), IMPORT_LIMITS.bytes, UNPACKED);
    checksum = crc32(piece, checksum);
    pieces.push(piece);
  });
  // Each member of the file ends with its checksum and its size.
  const checkMember = (end: number): void => {
    if (fieldsOf(bytes)(end - 8, 4) !== checksum) throw new Error('its checksum is wrong');
    checksum = 0;
  };
  unpacker.onmember = checkMember;
  try {
    for (let at = 0; at < bytes.length; at += PACKED_CHUNK)
      unpacker.push(bytes.subarray(at, at + PACKED_CHUNK), at + PACKED_CHUNK >= bytes.length);
    checkMember(bytes.length);
  } catch (error) {
    throw error instanceof ImportError ? error : damaged('gzip', error);
  }
  return joined(pieces, size);
}

export function joined(pieces: Iterable<Uint8Array>, size: number): Uint8Array {
  const whole = new Uint8Array(size);
  let length = 0;
  for (const piece of pieces) whole.set(piece, (length += piece.length) - piece.length);
  return whole;
}

/** Reads only the directory. fflate's own reader needs the whole zip in memory, and compares no checksums. */
export function openZip(source: Source): Folder {
  const entries = new Map<string, Entry>();
  for (const entry of readDirectory(source)) {
    checkName(source, entry);
    if (!isHidden(entry.name) && !entry.name.endsWith('/')) entries.set(entry.name, entry);
  }
  const entryOf = (name: string): Entry => {
    const entry = entries.get(name);
    if (!entry) throw damaged('zip', `it has no ${quoted(name)}`);
    return entry;
  };
  return {
    names: [...entries.keys()],
    sizeOf: (name) => entryOf(name).size,
    chunks: (name) => unpack(source, entryOf(name)),
    open(name) {
      return sourceOf(this.read(name));
    },
    read(name) {
      const entry = entryOf(name);
      checkLimit(entry.size, IMPORT_LIMITS.bytes, UNPACKED);
      return joined(unpack(source, entry), entry.size);
    },
  };
}

/** No checksum covers a name, and a feed whose transfers.txt has lost its name would be read without it. */
function checkName(source: Source, { name, offset }: Entry): void {
  const header = source.slice(offset, offset + 30);
  if (header.length < 30 || !startsWith(header, 'PK\x03\x04')) return;
  const second = NAMES.decode(source.slice(offset + 30, offset + 30 + fieldsOf(header)(26, 2)));
  // Other letters than ASCII's may be in one code page here and in another there.
  if (!/^[ -~]+$/.test(second) || second.replaceAll('\\', '/') === name) return;
  throw damaged('zip', `${quoted(second)} has another name in its directory`);
}

function readDirectory(source: Source): Entry[] {
  try {
    const { start, length, count } = findDirectory(source);
    if (length > MOST_DIRECTORY_BYTES) checkLimit(Infinity, IMPORT_LIMITS.zipEntries, 'files in it');
    const directory = source.slice(start, start + length);
    const field = fieldsOf(directory);
    const entries: Entry[] = [];
    for (let at = 0; at < length;) {
      if (!startsWith(directory, 'PK\x01\x02', at)) throw damaged('zip', 'its directory cannot be read');
      const nameEnd = at + 46 + field(at + 28, 2);
      const extraEnd = nameEnd + field(at + 30, 2);
      const [size, packedSize, offset] = widen(
        [24, 20, 42].map((place) => field(at + place, 4)),
        directory.subarray(nameEnd, extraEnd),
      );
      entries.push({
        name: NAMES.decode(directory.subarray(at + 46, nameEnd)).replaceAll('\\', '/'),
        isEncrypted: (directory[at + 8] & 1) === 1,
        method: field(at + 10, 2),
        checksum: field(at + 16, 4),
        size,
        packedSize,
        offset,
      });
      checkLimit(entries.length, IMPORT_LIMITS.zipEntries, 'files in it');
      at = extraEnd + field(at + 32, 2);
    }
    if (entries.length < count) throw damaged('zip', 'its directory lacks a file');
    return entries;
  } catch (error) {
    throw error instanceof RangeError ? damaged('zip', 'its directory breaks off') : error;
  }
}

function findDirectory(source: Source): { start: number; length: number; count: number } {
  // The end record has 22 bytes and a comment of up to 65,535, after zip64's locator of 20.
  const tail = source.slice(Math.max(0, source.size - 65_577), source.size);
  const end = tail.subarray(0, -21).findLastIndex((byte, at) => byte === 0x50 && startsWith(tail, 'PK\x05\x06', at));
  if (end < 0) throw damaged('zip', 'it has no directory at its end');
  const field = fieldsOf(tail);
  if (!startsWith(tail, 'PK\x06\x07', end - 20))
    return { start: field(end + 16, 4), length: field(end + 12, 4), count: field(end + 10, 2) };
  const wide = fieldsOf(source.slice(field(end - 12, 8), field(end - 12, 8) + 56));
  return { start: wide(48, 8), length: wide(40, 8), count: wide(32, 8) };
}

/** Replaces each `IN_ZIP64` by the next value of the zip64 field among the extra fields. */
function widen(values: number[], extra: Uint8Array): number[] {
  const field = fieldsOf(extra);
  if (!values.includes(IN_ZIP64)) return values;
  let at = 0;
  while (field(at, 2) !== 1) at += 4 + field(at + 2, 2);
  let used = 0;
  return values.map((value) => (value === IN_ZIP64 ? field(at + 4 + 8 * used++, 8) : value));
}

/** Never gives more than the size that the directory states. */
function* unpack(source: Source, entry: Entry): Generator<Uint8Array> {
  const name = quoted(entry.name);
  if (entry.isEncrypted) throw new ImportCallError(`${name} in the zip has a password. Unpack it first.`);
  if (entry.method !== STORED && entry.method !== DEFLATED) {
    throw new ImportCallError(`${name} in the zip is packed by another method than deflate. Unpack it first.`);
  }
  const header = source.slice(entry.offset, entry.offset + 30);
  if (header.length < 30 || !startsWith(header, 'PK\x03\x04')) throw damaged('zip', `${name} is not at its place`);
  const start = entry.offset + 30 + fieldsOf(header)(26, 2) + fieldsOf(header)(28, 2);
  const end = start + entry.packedSize;
  if (end > source.size) throw damaged('zip', `${name} breaks off`);
  let size = 0;
  let checksum = 0;
  for (const chunk of entry.method === STORED ? chunksOf(source, start, end) : inflate(source, start, end)) {
    size += chunk.length;
    if (size > entry.size) break;
    checksum = crc32(chunk, checksum);
    yield chunk;
  }
  if (size !== entry.size) throw damaged('zip', `${name} is not of the size that is stated for it`);
  if (checksum !== entry.checksum) throw damaged('zip', `the checksum of ${name} is wrong`);
}

function* inflate(source: Source, start: number, end: number): Generator<Uint8Array> {
  const pieces: Uint8Array[] = [];
  const inflater = new Inflate((piece) => piece.length > 0 && pieces.push(piece));
  let left = end - start;
  for (const chunk of chunksOf(source, start, end, PACKED_CHUNK)) {
    left -= chunk.length;
    try {
      inflater.push(chunk, left === 0);
    } catch (error) {
      throw damaged('zip', error);
    }
    yield* pieces.splice(0);
  }
}

export function crc32(bytes: Uint8Array, previous: number): number {
  return CRC32.buf(bytes, previous) >>> 0;
}
