import { isUtf8 } from 'node:buffer';
import { iconv, likelyEncodings } from './code-pages';

export interface Decoded {
  /** Without a byte-order mark. */
  readonly text: string;
  readonly encoding: string;
  /** True for a legacy code page, which no file marks. */
  readonly isGuess: boolean;
}

const BYTE_ORDER_MARKS: readonly (readonly [encoding: string, mark: readonly number[]])[] = [
  ['UTF-32LE', [0xff, 0xfe, 0, 0]],
  ['UTF-32BE', [0, 0, 0xfe, 0xff]],
  ['UTF-16LE', [0xff, 0xfe]],
  ['UTF-16BE', [0xfe, 0xff]],
];
const SAMPLE_BYTES = 1 << 16;
/** Decoding a code page takes five times its size in memory. */
const MOST_LEGACY_BYTES = 100_000_000;
const NOT_ASCII = /[\x80-\xff]+/g;

/** The text of a file, however it was saved. */
export function decodeText(bytes: Uint8Array, encoding?: string): string {
  return decode(bytes, encoding).text;
}

/** A byte-order mark decides; then `declared`; then the bytes themselves. It throws only at its limit. */
export function decode(bytes: Uint8Array, declared?: string): Decoded {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => buffer[index] === byte))?.[0];
  const known = marked ?? declared ?? unmarkedUtf16(buffer) ?? (isUtf8(buffer) ? 'UTF-8' : null);
  if (buffer.length > MOST_LEGACY_BYTES && !/^utf/i.test(known ?? '')) {
    throw new Error(`a file that is not Unicode is limited to ${MOST_LEGACY_BYTES / 1e6} MB; save it as UTF-8`);
  }
  if (known === 'UTF-8') return { text: buffer.toString().replace(/^\ufeff/, ''), encoding: known, isGuess: false };
  if (known) return { text: iconv().decode(buffer, known), encoding: known, isGuess: false };
  return { ...decodeLegacy(buffer), isGuess: true };
}

export function isKnownEncoding(name: string): boolean {
  return iconv().encodingExists(name);
}

/** Spaces, digits and line ends leave a zero in every other byte. */
function unmarkedUtf16(buffer: Buffer): string | null {
  const length = Math.min(buffer.length, SAMPLE_BYTES);
  const zeros = [0, 0];
  for (let i = 0; i < length; i++) if (buffer[i] === 0) zeros[i % 2]++;
  const [even, odd] = zeros;
  if (odd > length / 8 && odd > 4 * even) return 'UTF-16LE';
  return even > length / 8 && even > 4 * odd ? 'UTF-16BE' : null;
}

function decodeLegacy(buffer: Buffer): { text: string; encoding: string } {
  const sample = sampleBeyondAscii(buffer);
  const runs = sample.toString('latin1').match(NOT_ASCII) ?? [];
  const share = (test: (run: string) => boolean): number => runs.filter(test).join('').length / runs.join('').length;
  if (share((run) => isUtf8(Buffer.from(run, 'latin1'))) >= 0.3 || buffer.toString('hex', 0, 3) === 'efbbbf') {
    return { text: decodeMixed(buffer), encoding: 'UTF-8 mixed with windows-1252' };
  }
  // Western accents stand alone among ASCII letters, and statistics on so few of them are worse than none.
  const isWestern = share((run) => run.replaceAll('\xa0', '').length > 2) < 0.5;
  const candidates = isWestern ? [] : likelyEncodings(sample);
  const encoding = candidates.find((name) => !name.startsWith('UTF') && isKnownEncoding(name)) ?? 'windows-1252';
  return { text: iconv().decode(buffer, encoding), encoding };
}

function sampleBeyondAscii(buffer: Buffer): Buffer {
  const start = Math.max(0, buffer.findIndex((byte) => byte >= 0x80) - 256);
  return buffer.subarray(start, start + SAMPLE_BYTES);
}

/** Two files joined, or one edited in two programs: a name must come out alike from either part. */
function decodeMixed(buffer: Buffer): string {
  const parts: string[] = [];
  for (let start = 0; start < buffer.length;) {
    const end = buffer.indexOf(0x0a, start + SAMPLE_BYTES) + 1 || buffer.length;
    parts.push(buffer.toString('latin1', start, end).replace(NOT_ASCII, decodeRun));
    start = end;
  }
  return parts.join('');
}

function decodeRun(run: string): string {
  const bytes = Buffer.from(run, 'latin1');
  return iconv().decode(bytes, isUtf8(bytes) ? 'utf8' : 'windows-1252');
}
