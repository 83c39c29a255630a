import { CONTACT_HEADER, INTERVAL_HEADER } from '../../contact-table';
import type { Layout } from './layout';
import type { Columns } from './roles';

/** What a table says about itself, in the manner of the collection or the program that it comes from. */
export interface Dialect {
  readonly name?: string;
  readonly columns?: Columns;
  readonly isDirected?: boolean;
  /** The two columns number two sets of vertices, each from 1. */
  readonly isBipartite?: boolean;
  /** Written by `tvg export`. */
  readonly isOwn?: boolean;
}

const KONECT = /^%\s*(sym|asym|bip)\s+([a-z]+)\b/;

export function dialectOf({ header, comments, width, sample }: Layout): Dialect {
  const names = header?.join().replace(/,clock$/, '');
  const ends = { source: [0], target: [1] };
  if (names === CONTACT_HEADER.join()) return { isOwn: true, columns: { ...ends, time: [2], latency: [3], type: [4] } };
  if (names === INTERVAL_HEADER.join()) {
    return { isOwn: true, columns: { ...ends, start: [2], end: [3], latency: [4], type: [5] } };
  }
  const konect = KONECT.exec(comments[0] ?? '');
  if (konect) {
    const [, shape, weights] = konect;
    const removesEdges =
      weights === 'dynamic' || (/^(?:unweighted|positive)$/.test(weights) && sample.some((row) => row[2] === '-1'));
    const columns = { ...ends, ...(width > 3 && { time: [3] }), ...(width > 3 && removesEdges && { event: [2] }) };
    return {
      name: 'KONECT',
      columns: header ? undefined : columns,
      isDirected: shape === 'asym',
      isBipartite: shape === 'bip',
    };
  }
  const snap = comments.map((comment) => /^#\s*(un)?directed graph\b/i.exec(comment)).find(Boolean);
  return snap ? { name: 'SNAP', isDirected: !snap[1] } : {};
}
