import type { Entry, OpenEntry } from '../import/files';
import type { Named } from './link';
import { fetchOwn, ownBytes } from './page';

/** The paths of all files under samples/, from the build. */
declare const TVG_SAMPLES: readonly string[];

export const FIRST_SAMPLE = 'harbour.tvg';
export const SAMPLES: readonly string[] = TVG_SAMPLES.filter((path) => path.endsWith('.tvg'));
/** Each is a file or a folder. */
export const SAMPLES_TO_IMPORT: readonly string[] = [
  ...new Set(TVG_SAMPLES.filter((path) => !path.endsWith('.tvg')).map((path) => path.split('/')[0])),
];

export async function readSample(path: string): Promise<Named> {
  if (!SAMPLES.includes(path)) throw new Error('This link names a sample that the playground does not have.');
  return { name: path.replace(/.*\//, ''), text: await (await fetchOwn(`samples/${path}`)).text() };
}

export function sampleEntry(path: string): OpenEntry {
  const inside = TVG_SAMPLES.filter((other) => other.startsWith(`${path}/`));
  const entry: Entry =
    inside.length === 0
      ? { size: 0, read: () => ownBytes(`samples/${path}`) }
      : { list: async () => new Map(inside.map((file) => [file.slice(path.length + 1), sampleEntry(file)])) };
  return async () => entry;
}
