import { ensureString } from 'ensure-string';

/** The text of a file: UTF-16 by its byte-order mark, else UTF-8, else Windows-1252. `encoding` overrides that. */
export function decodeText(bytes: Uint8Array, encoding?: string): string {
  const text = ensureString(bytes, { encoding });
  if (text.length !== bytes.length) return text;
  // Some versions of Node give Latin-1's control characters for Windows-1252's € and ’, except in a stream.
  const streaming = new TextDecoder('windows-1252');
  return text.replace(/[\x80-\x9f]/g, (control) =>
    streaming.decode(Uint8Array.of(control.charCodeAt(0)), { stream: true }),
  );
}

export function isKnownEncoding(name: string): boolean {
  try {
    return new TextDecoder(name).encoding !== '';
  } catch {
    return false;
  }
}
