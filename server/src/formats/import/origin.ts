/** The comment on the first line of an imported file, which says what it was made from, and how. */
export interface Origin {
  /** With `/` between folders, from the folder of the imported file. */
  readonly sources: readonly string[];
  readonly flags: readonly string[];
}

const OPENING = '# tvg import ';

/** As a command, with JSON's quotes around a word that needs them. */
export function printOrigin({ sources, flags }: Origin): string {
  return `${OPENING}${printWords([...sources.map((path) => path.replace(/^-(?=.)/, './-')), ...flags])}\n`;
}

export function printWords(words: readonly string[]): string {
  const quote = (word: string): string =>
    JSON.stringify(word).replaceAll('\u2028', '\\u2028').replaceAll('\u2029', '\\u2029');
  return words.map((word) => (/^[\p{L}\p{N}_+=:,./-]+$/u.test(word) ? word : quote(word))).join(' ');
}

/** Null if the text does not begin with such a comment. */
export function readOrigin(text: string): Origin | null {
  if (!text.startsWith(OPENING)) return null;
  const written = /.*/.exec(text.slice(OPENING.length, 1 << 20))?.[0].match(/"(?:[^"\\]|\\.)*"|\S+/g) ?? [];
  try {
    const words = written.map((word) => (word.startsWith('"') ? String(JSON.parse(word)) : word));
    const count = [...words, '--'].findIndex((word) => word.startsWith('--'));
    return count > 0 ? { sources: words.slice(0, count), flags: words.slice(count) } : null;
  } catch {
    return null;
  }
}
