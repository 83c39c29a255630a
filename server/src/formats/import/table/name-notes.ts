import { counted } from '../../../graph/wording';
import { quoted } from '../errors';
import type { ImportOptions } from '../options';
import type { Reporter } from '../report';
import type { Vertices } from '../vertices';
import { foldCase } from './end-names';

const PLAIN_NUMBER = /^[1-9]\d*$/;
const BLANKS = 'NA N/A n/a NaN nan NULL null None none \\N ? - unknown Unknown UNKNOWN [deleted] -1 -99 -999'.split(
  ' ',
);

/** Names that are kept apart, though they may be meant as one, and names that may mean nobody. */
export function noteNames(vertices: Vertices, options: ImportOptions, reporter: Reporter): void {
  for (const name of vertices.names) {
    if (PLAIN_NUMBER.test(name)) continue;
    const plain = name
      .normalize('NFKC')
      .replace(/^0+(?=\d+$)|(?<=^\d+)\.0+$/, '')
      .replace(/[‘’]/g, "'")
      .replace(/[“”]/g, '"')
      .replace(/[‐-―]/g, '-')
      .replace(/\s+/g, ' ');
    if (plain === name || vertices.find(plain) === undefined) continue;
    reporter.warn(`Names are compared as text: ${quoted(name)} and ${quoted(plain)} are two vertices.`);
    break;
  }
  noteCases(vertices.names, reporter);
  noteLists(vertices, reporter);
  if (options.nobody !== undefined) return;
  const blank = BLANKS.find((name) => vertices.find(name) !== undefined);
  if (blank)
    reporter.warn(`${blank} is taken for the name of a vertex. If it stands for nobody, give --nobody ${blank}.`);
}

/** A message to several people has them all in one cell. */
function noteLists(vertices: Vertices, reporter: Reporter): void {
  const isListed = (part: string): boolean => part.includes('@') || vertices.find(part.trim()) !== undefined;
  const list = vertices.names.find((name) => /[,;|]/.test(name) && name.split(/[,;|]/).every(isListed));
  if (list) reporter.warn(`${quoted(list)} is taken for one vertex. If it lists several, give each a row of its own.`);
}

function noteCases(names: readonly string[], reporter: Reporter): void {
  const spellings = new Map<string, string>();
  const pairs: string[] = [];
  for (const name of names) {
    if (PLAIN_NUMBER.test(name)) continue;
    const other = spellings.get(foldCase(name));
    if (other === undefined) spellings.set(foldCase(name), name);
    else pairs.push(`${quoted(other)} and ${quoted(name)}`);
  }
  if (pairs.length === 0) return;
  const more = pairs.length > 1 ? `, and so with ${counted(pairs.length - 1, 'more pair')}` : '';
  reporter.warn(`${pairs[0]} differ only in case and are two vertices${more}. To make them one, give --ignore-case.`);
}
