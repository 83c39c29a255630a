import { decodeText } from '../formats/decode';

const FORMS = ['utf8', 'utf16le', 'utf16be', 'windows-1252'].flatMap((encoding) =>
  [false, true].map((addBOM) => ({ encoding, addBOM })),
);

/**
 * A new text for a file, in the file's own encoding and with its byte-order mark. Null if that could do harm: the old
 * text does not give the old bytes back, or the new bytes would be read as another text.
 */
export async function encodeLike(original: Uint8Array, text: string): Promise<Uint8Array | null> {
  const { default: iconv } = await import('iconv-lite');
  const oldText = decodeText(original);
  const form = FORMS.find(({ encoding, addBOM }) => iconv.encode(oldText, encoding, { addBOM }).equals(original));
  const bytes = form && iconv.encode(text, form.encoding, form);
  return bytes && decodeText(bytes) === text ? bytes : null;
}
