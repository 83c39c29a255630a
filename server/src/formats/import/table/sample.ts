/** The rows that the sniffer sees. They are drawn by their content, so any order of a table gives the same ones. */

export interface Row {
  readonly cells: readonly string[];
  readonly line: number;
  /** Its text, if it is one. It has no cells then. */
  readonly comment?: string;
}

/** Is asked with what a row is made from, so that the rows that it refuses need not be cut into cells. */
export type RowFilter = (content: string | readonly unknown[]) => boolean;

const [MOST_ROWS, MOST_CELLS] = [3000, 500_000];
const asFloat = new Float64Array(1);
const asBits = new Int32Array(asFloat.buffer);

/** All rows of a short table, trimmed. Of a long one, those whose hash is below a bound, which falls until they are few. */
export function sampleOf(rows: (isWanted: RowFilter) => Iterable<Row>, width: number): string[][] {
  const most = Math.min(MOST_ROWS, MOST_CELLS / width);
  const kept = new Map<string, { cells: string[]; hash: number; count: number }>();
  let [hash, bound] = [0, 2 ** 31];
  for (const row of rows((content) => (hash = hashOf(content, 1) >>> 1) < bound)) {
    const cells = row.cells.slice(0, 2 * width + 2).map((cell) => cell.trim());
    if (!cells.some(Boolean)) continue;
    const key = cells.join('\n');
    kept.set(key, { cells, hash: Math.min(hash, kept.get(key)?.hash ?? hash), count: (kept.get(key)?.count ?? 0) + 1 });
    while (kept.size > most) {
      bound *= 0.75;
      for (const [other, entry] of kept) if (entry.hash >= bound) kept.delete(other);
    }
  }
  const share = Math.min(1, most / [...kept.values()].reduce((sum, { count }) => sum + count, 0));
  return [...kept.values()].flatMap(({ cells, count }) => new Array<string[]>(Math.ceil(share * count)).fill(cells));
}

function hashOf(content: unknown, seed: number): number {
  let hash = seed;
  if (typeof content === 'string')
    for (let i = 0; i < content.length; i++) hash = (Math.imul(hash, 131) + content.charCodeAt(i)) | 0;
  else if (Array.isArray(content)) for (const value of content) hash = hashOf(value, hash);
  else {
    asFloat[0] = Number(content ?? 0);
    hash = mix(hash ^ asBits[0]) ^ asBits[1];
  }
  return mix(mix(hash));
}

function mix(hash: number): number {
  return Math.imul(hash ^ (hash >>> 15), 0x9e3779b1);
}
