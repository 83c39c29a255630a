import { getSystemErrorMap } from 'node:util';

/** Why a file could not be read or written, without the code and the path that Node adds. */
export function causeOf(error: unknown): string {
  const { code, errno, message } = error as NodeJS.ErrnoException;
  if (code === 'EISDIR') return 'it is a folder';
  return (errno !== undefined && getSystemErrorMap().get(errno)?.[1]) || message;
}

/** Null if the file is not there. */
export function unlessMissing<Value>(work: Promise<Value>): Promise<Value | null> {
  return work.catch((error: NodeJS.ErrnoException) =>
    error.code === 'ENOENT' || error.code === 'ENOTDIR' ? null : Promise.reject(error),
  );
}
