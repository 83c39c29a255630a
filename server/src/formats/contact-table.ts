/** The tables that `tvg export` writes and `tvg import` knows by their headers. */
export const CONTACT_HEADER = ['source', 'target', 'time', 'latency', 'type'] as const;
export const INTERVAL_HEADER = ['source', 'target', 'start', 'end', 'latency', 'type'] as const;

/** The last three say what no contact does: an isolated vertex, the time of step 0, and the lifetime. */
export type RowType = 'undirected' | 'directed' | 'vertex' | 'origin' | 'lifetime';

/** An apostrophe keeps a spreadsheet from running a name as a formula. One that is already there gets another. */
export function guardName(name: string): string {
  return /^'*[=+\-@\t\r＝＋－＠]/.test(name) ? `'${name}` : name;
}

export function unguardName(cell: string): string {
  return cell.startsWith("'") && guardName(cell) !== cell ? cell.slice(1) : cell;
}
