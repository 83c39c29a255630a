/** A link carries a text in its fragment, which a browser sends to no server. gzip's checksum tells a damaged one. */
import { binaryOf, bytesOf } from '../../server/src/protocol/base64';

/** Chromium opens an address of 2 million characters, and Firefox one of a million. */
const LONGEST_LINK = 1_000_000;
const MOST_TEXT_BYTES = 20_000_000;
const LONGEST_NAME = 100;

export interface Named {
  readonly name: string;
  readonly text: string;
}

/** The text comes last, so that a link which is cut short never passes for whole. */
export async function fragmentOf({ name, text }: Named): Promise<string> {
  const blob = new Blob([text]);
  const tooLong = new Error('This text is too long for a link. Save it, and send the file.');
  if (blob.size > MOST_TEXT_BYTES) throw tooLong;
  const packed = await new Response(blob.stream().pipeThrough(new CompressionStream('gzip'))).arrayBuffer();
  const base64 = btoa(binaryOf(new Uint8Array(packed)))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');
  const fragment = new URLSearchParams({ name: name.slice(0, LONGEST_NAME), text: base64 }).toString();
  if (fragment.length > LONGEST_LINK) throw tooLong;
  return fragment;
}

export async function readFragment(fragment: string): Promise<Named> {
  const tooLong = new Error('This link is too long to open. Ask for the file instead.');
  if (fragment.length > LONGEST_LINK) throw tooLong;
  const fields = new URLSearchParams(fragment);
  let bytes = 0;
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const collect = new WritableStream<Uint8Array<ArrayBuffer>>({
    write(chunk) {
      if ((bytes += chunk.length) > MOST_TEXT_BYTES) throw tooLong;
      chunks.push(chunk);
    },
  });
  try {
    const packed = bytesOf((fields.get('text') || '!').replaceAll('-', '+').replaceAll('_', '/'));
    await new Blob([packed]).stream().pipeThrough(new DecompressionStream('gzip')).pipeTo(collect);
    return {
      name: fields.get('name')?.slice(0, LONGEST_NAME) || 'link.tvg',
      text: await new Blob(chunks).text(),
    };
  } catch (cause) {
    if (bytes > MOST_TEXT_BYTES) throw tooLong;
    throw new Error('This link is damaged, or was cut short on its way. Ask for it again, or for the file.', { cause });
  }
}
