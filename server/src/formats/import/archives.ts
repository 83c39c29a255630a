import { gunzipSync } from 'node:zlib';
import { unzipSync, type UnzipFileInfo } from 'fflate';
import { ImportCallError, ImportError } from './errors';
import { checkLimit, IMPORT_LIMITS } from './limits';

/** Files by name: a folder, or a zip. A file is read, or unpacked, only when it is asked for. */
export interface Folder {
  readonly names: readonly string[];
  read(name: string): Uint8Array;
}

const UNPACKED = 'bytes once unpacked';

export function startsWith(bytes: Uint8Array, signature: string, offset: number = 0): boolean {
  return [...signature].every((character, index) => bytes[offset + index] === character.charCodeAt(0));
}

export function gunzip(bytes: Uint8Array): Uint8Array {
  try {
    return gunzipSync(bytes, { maxOutputLength: IMPORT_LIMITS.bytes, chunkSize: 1 << 20 });
  } catch (error) {
    if (error instanceof RangeError) checkLimit(Infinity, IMPORT_LIMITS.bytes, UNPACKED);
    throw damaged('gzip', error);
  }
}

export function openZip(bytes: Uint8Array): Folder {
  const unzip = (filter: (file: UnzipFileInfo) => boolean): Record<string, Uint8Array> => {
    try {
      return unzipSync(bytes, { filter });
    } catch (error) {
      throw error instanceof ImportError ? error : damaged('zip', error);
    }
  };
  const entries = new Map<string, UnzipFileInfo>();
  let count = 0;
  unzip((file) => {
    checkLimit(++count, IMPORT_LIMITS.zipEntries, 'files in it');
    if (!/(?:^|\/)(?:__MACOSX\/|\.[^/]*$)|\/$/.test(file.name)) entries.set(file.name, file);
    return false;
  });
  const read = (name: string): Uint8Array => {
    checkLimit(entries.get(name)?.originalSize ?? 0, IMPORT_LIMITS.bytes, UNPACKED);
    return unzip((file) => file.name === name)[name];
  };
  return { names: [...entries.keys()], read };
}

function damaged(format: string, cause: unknown): ImportCallError {
  return new ImportCallError(
    `The ${format} file is damaged or cut short: ${cause instanceof Error ? cause.message : cause}.`,
  );
}
