import * as zlib from 'node:zlib';
import { Inflate } from 'fflate';
import { damaged, ImportCallError, quoted } from './errors';
import { checkLimit, IMPORT_LIMITS } from './limits';
import { bufferOf, chunksOf, isHidden, sourceOf, startsWith, type Folder, type Source } from './sources';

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
  try {
    return zlib.gunzipSync(bytes, { maxOutputLength: IMPORT_LIMITS.bytes, chunkSize: 1 << 20 });
  } catch (error) {
    if (error instanceof RangeError) checkLimit(Infinity, IMPORT_LIMITS.bytes, UNPACKED);
    throw damaged('gzip', error);
  }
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
      const whole = new Uint8Array(entry.size);
      let length = 0;
      for (const chunk of unpack(source, entry)) {
        whole.set(chunk, length);
        length += chunk.length;
      }
      return whole;
    },
  };
}

/** No checksum covers a name, and a feed whose transfers.txt has lost its name would be read without it. */
function checkName(source: Source, { name, offset }: Entry): void {
  const header = bufferOf(source.slice(offset, offset + 30));
  if (header.length < 30 || !startsWith(header, 'PK\x03\x04')) return;
  const second = bufferOf(source.slice(offset + 30, offset + 30 + header.readUInt16LE(26))).toString('latin1');
  // Other letters than ASCII's may be in one code page here and in another there.
  if (!/^[ -~]+$/.test(second) || second.replaceAll('\\', '/') === name) return;
  throw damaged('zip', `${quoted(second)} has another name in its directory`);
}

function readDirectory(source: Source): Entry[] {
  try {
    const { start, length, count } = findDirectory(source);
    if (length > MOST_DIRECTORY_BYTES) checkLimit(Infinity, IMPORT_LIMITS.zipEntries, 'files in it');
    const directory = bufferOf(source.slice(start, start + length));
    const entries: Entry[] = [];
    for (let at = 0; at < length;) {
      if (!startsWith(directory, 'PK\x01\x02', at)) throw damaged('zip', 'its directory cannot be read');
      const nameEnd = at + 46 + directory.readUInt16LE(at + 28);
      const extraEnd = nameEnd + directory.readUInt16LE(at + 30);
      const [size, packedSize, offset] = widen(
        [24, 20, 42].map((field) => directory.readUInt32LE(at + field)),
        directory.subarray(nameEnd, extraEnd),
      );
      entries.push({
        name: directory.toString('utf8', at + 46, nameEnd).replaceAll('\\', '/'),
        isEncrypted: (directory[at + 8] & 1) === 1,
        method: directory.readUInt16LE(at + 10),
        checksum: directory.readUInt32LE(at + 16),
        size,
        packedSize,
        offset,
      });
      checkLimit(entries.length, IMPORT_LIMITS.zipEntries, 'files in it');
      at = extraEnd + directory.readUInt16LE(at + 32);
    }
    if (entries.length < count) throw damaged('zip', 'its directory lacks a file');
    return entries;
  } catch (error) {
    throw error instanceof RangeError ? damaged('zip', 'its directory breaks off') : error;
  }
}

function findDirectory(source: Source): { start: number; length: number; count: number } {
  // The end record has 22 bytes and a comment of up to 65,535, after zip64's locator of 20.
  const tail = bufferOf(source.slice(Math.max(0, source.size - 65_577), source.size));
  const end = tail.lastIndexOf('PK\x05\x06', -22, 'latin1');
  if (end < 0) throw damaged('zip', 'it has no directory at its end');
  if (!startsWith(tail, 'PK\x06\x07', end - 20)) {
    return {
      start: tail.readUInt32LE(end + 16),
      length: tail.readUInt32LE(end + 12),
      count: tail.readUInt16LE(end + 10),
    };
  }
  const place = Number(tail.readBigUInt64LE(end - 12));
  const record = bufferOf(source.slice(place, place + 56));
  return {
    start: Number(record.readBigUInt64LE(48)),
    length: Number(record.readBigUInt64LE(40)),
    count: Number(record.readBigUInt64LE(32)),
  };
}

/** Replaces each `IN_ZIP64` by the next value of the zip64 field among the extra fields. */
function widen(values: number[], extra: Buffer): number[] {
  if (!values.includes(IN_ZIP64)) return values;
  let at = 0;
  while (extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2);
  let used = 0;
  return values.map((value) => (value === IN_ZIP64 ? Number(extra.readBigUInt64LE(at + 4 + 8 * used++)) : value));
}

/** Never gives more than the size that the directory states. */
function* unpack(source: Source, entry: Entry): Generator<Uint8Array> {
  const name = quoted(entry.name);
  if (entry.isEncrypted) throw new ImportCallError(`${name} in the zip has a password. Unpack it first.`);
  if (entry.method !== STORED && entry.method !== DEFLATED) {
    throw new ImportCallError(`${name} in the zip is packed by another method than deflate. Unpack it first.`);
  }
  const header = bufferOf(source.slice(entry.offset, entry.offset + 30));
  if (header.length < 30 || !startsWith(header, 'PK\x03\x04')) throw damaged('zip', `${name} is not at its place`);
  const start = entry.offset + 30 + header.readUInt16LE(26) + header.readUInt16LE(28);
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

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let value = byte;
  for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
  return value;
});

/** zlib has had it since Node 20.15, which older editors lack. */
export function crc32(bytes: Uint8Array, previous: number): number {
  if (typeof zlib.crc32 === 'function') return zlib.crc32(bytes, previous);
  let value = ~previous;
  for (let i = 0; i < bytes.length; i++) value = CRC_TABLE[(value ^ bytes[i]) & 0xff] ^ (value >>> 8);
  return ~value >>> 0;
}
