import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import wildcard from 'wildcard-match';

const WILDCARD = /[*?]/;

/**
 * The files that `*` and `?` match, in order, since the shells of Windows leave that to the program. A name that exists
 * or matches nothing stays as it is.
 */
export function expandWildcards(pattern: string): string[] {
  const found = existsSync(pattern) ? [] : matchesOf(pattern);
  return found.length > 0 ? found : [pattern];
}

function matchesOf(pattern: string): string[] {
  if (!WILDCARD.test(pattern) || path.dirname(pattern) === pattern) return existsSync(pattern) ? [pattern] : [];
  const name = path.basename(pattern);
  const fits = wildcard(name, { separator: false, flags: process.platform === 'win32' ? 'is' : 's' });
  return matchesOf(path.dirname(pattern)).flatMap((folder) =>
    namesIn(folder)
      .filter((entry) => fits(entry) && (name.startsWith('.') || !entry.startsWith('.')))
      .map((entry) => path.join(folder, entry)),
  );
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}
