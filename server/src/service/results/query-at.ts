import type { FileResults } from './store';

/** The query on the line at this offset, else the nearest one above, else the first; -1 for a half-typed one. */
export function queryAt(results: FileResults, lineEnd: number): number {
  const lines = results.lines();
  const line = lines.findLast(({ span }) => span && span.start <= lineEnd) ?? lines.at(0);
  return line?.index ?? -1;
}
