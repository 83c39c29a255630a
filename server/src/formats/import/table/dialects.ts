import { CONTACT_HEADER, INTERVAL_HEADER } from '../../contact-table';
import type { Layout } from './layout';
import type { Columns } from './roles';

/** What a table says about itself, in the manner of the collection or the program that it comes from. */
export interface Dialect {
  /** What gives the direction, as the report calls it: "the KONECT comment". */
  readonly name?: string;
  readonly columns?: Columns;
  /** Columns 1 and 2 are the ends, and the rest are an edge's attributes, which are times only if their names say so. */
  readonly hasAttributes?: boolean;
  /** An interval stops before its end. */
  readonly isHalfOpen?: boolean;
  /** The seconds in a plain time. */
  readonly timeUnit?: number;
  /** The zone in which to show times that are stored in UTC. */
  readonly zone?: string;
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
    const [isDirected, isBipartite] = [shape === 'asym', shape === 'bip'];
    return { name: 'the KONECT comment', columns: header ? undefined : columns, isDirected, isBipartite };
  }
  if (header?.some((name) => /^owlt$/i.test(name))) return { name: "a contact plan's convention", isDirected: true };
  const snap = comments.map((comment) => /^#\s*(un)?directed graph\b/i.exec(comment)).find(Boolean);
  return snap ? { name: 'the SNAP comment', isDirected: !snap[1] } : {};
}
