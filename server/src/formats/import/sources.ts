import { checkLimit, IMPORT_LIMITS } from './limits';

/** Bytes that can be read at any place, so that a large file is never held whole. */
export interface Source {
  readonly size: number;
  /** Cut off at the end of the source. */
  slice(start: number, end: number): Uint8Array;
}

/** Files by name: a folder, a zip, or the files of one call. A file is read, or unpacked, only when it is asked for. */
export interface Folder {
  /** With `/` between folders. */
  readonly names: readonly string[];
  /** Once unpacked. */
  sizeOf(name: string): number;
  /** The whole file, within `IMPORT_LIMITS.bytes`. */
  read(name: string): Uint8Array;
  /** For a zip inside a folder, which is then not read whole. */
  open(name: string): Source;
  /** The file piece by piece, whatever its size. Damage may show only after the last piece. */
  chunks(name: string): Iterable<Uint8Array>;
}

const CHUNK = 1 << 20;

export function sourceOf(bytes: Uint8Array): Source {
  return { size: bytes.length, slice: (start, end) => bytes.subarray(start, end) };
}

export function folderOf(files: ReadonlyMap<string, Source>): Folder {
  const open = (name: string): Source => files.get(name) ?? sourceOf(new Uint8Array());
  return {
    names: [...files.keys()],
    open,
    sizeOf: (name) => open(name).size,
    read: (name) => readWhole(open(name), `bytes in ${name}`),
    chunks: (name) => chunksOf(open(name), 0, open(name).size),
  };
}

export function readWhole(source: Source, what: string = 'bytes'): Uint8Array {
  checkLimit(source.size, IMPORT_LIMITS.bytes, what);
  return source.slice(0, source.size);
}

export function* chunksOf(source: Source, start: number, end: number, length: number = CHUNK): Generator<Uint8Array> {
  for (let offset = start; offset < end; offset += length) yield source.slice(offset, Math.min(offset + length, end));
}

export function startsWith(bytes: Uint8Array, signature: string, offset: number = 0): boolean {
  return [...signature].every((character, index) => bytes[offset + index] === character.charCodeAt(0));
}

/** Reads whole numbers whose lowest byte is first. It throws a `RangeError` past the end. */
export function fieldsOf(bytes: Uint8Array): (at: number, size: 2 | 4 | 8) => number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return (at, size) =>
    size === 2 ? view.getUint16(at, true) : size === 4 ? view.getUint32(at, true) : Number(view.getBigUint64(at, true));
}

/** What an operating system or a tool leaves among a user's files. */
export function isHidden(name: string): boolean {
  return /(?:^|\/)(?:__MACOSX\/|\.[^./]|~\$|(?:Thumbs\.db|desktop\.ini)$)/.test(name);
}
