import { LIMITS } from '../../language/limits';
import { checkLimit, IMPORT_LIMITS } from './limits';

export const DIRECTED = 1;
export const OPEN_START = 2;
export const OPEN_END = 4;
/** The start is a departure and the end its arrival. */
export const TRIP = 8;
/** The edge exists, and this contact adds no step to it. */
export const NEVER_PRESENT = 16;

/** A latency that the file does not give. */
export const DEFAULT_LATENCY = -1;

const NOT_ASCII = /[^ -~]/;

/** Numbers names in the order in which they come. */
export class Vertices {
  readonly names: string[] = [];
  private readonly ids = new Map<string, number>();

  add(written: string): number {
    const known = this.ids.get(written);
    if (known !== undefined) return known;
    const name = NOT_ASCII.test(written) ? written.normalize('NFC') : written;
    const id = (name === written ? undefined : this.ids.get(name)) ?? this.names.push(name) - 1;
    checkLimit(this.names.length, LIMITS.vertices, 'vertices');
    this.ids.set(written, id);
    if (name !== written) this.ids.set(name, id);
    return id;
  }

  find(name: string): number | undefined {
    return this.ids.get(name.normalize('NFC'));
  }
}

/** Spans of presence, one array for each field: as objects, a million would take several times the memory. */
export class Contacts {
  count = 0;
  from: Int32Array = new Int32Array(1024);
  to: Int32Array = new Int32Array(1024);
  /** In the file's time, until `TimeScale.convert` makes them steps. Either may be infinite. */
  start: Float64Array = new Float64Array(1024);
  end: Float64Array = new Float64Array(1024);
  latency: Float64Array = new Float64Array(1024);
  flags: Uint8Array = new Uint8Array(1024);

  add(from: number, to: number, start: number, end: number, flags: number, latency: number = DEFAULT_LATENCY): void {
    if (this.count === this.from.length) this.grow();
    const index = this.count++;
    const isFlipped = from > to && !(flags & DIRECTED);
    this.from[index] = isFlipped ? to : from;
    this.to[index] = isFlipped ? from : to;
    this.start[index] = start;
    this.end[index] = end;
    this.latency[index] = latency;
    this.flags[index] = flags;
  }

  /** Indexes in the order of the edges, with undirected edges from their lower rank. Linear: two counting sorts. */
  sortByEdge(rank: Int32Array): Int32Array {
    const { from, to, flags, count } = this;
    const order = new Int32Array(count);
    for (let i = 0; i < count; i++) {
      order[i] = i;
      if (!(flags[i] & DIRECTED) && rank[from[i]] > rank[to[i]]) [from[i], to[i]] = [to[i], from[i]];
    }
    const byTarget = countingSort(order, 2 * rank.length, (i) => 2 * rank[to[i]] + (flags[i] & DIRECTED));
    return countingSort(byTarget, rank.length, (i) => rank[from[i]]);
  }

  /** Calls `visit` with each stretch of `order` that is about one edge. */
  forEachEdge(order: Int32Array, visit: (first: number, end: number) => void): void {
    const { from, to, flags } = this;
    for (let first = 0, end = 1; first < order.length; first = end++) {
      const a = order[first];
      for (; end < order.length; end++) {
        const b = order[end];
        if (from[a] !== from[b] || to[a] !== to[b] || (flags[a] ^ flags[b]) & DIRECTED) break;
      }
      visit(first, end);
    }
  }

  private grow(): void {
    checkLimit(this.count + 1, IMPORT_LIMITS.contacts, 'contacts');
    const size = Math.min(2 * this.count, IMPORT_LIMITS.contacts);
    this.from = copyInto(new Int32Array(size), this.from);
    this.to = copyInto(new Int32Array(size), this.to);
    this.start = copyInto(new Float64Array(size), this.start);
    this.end = copyInto(new Float64Array(size), this.end);
    this.latency = copyInto(new Float64Array(size), this.latency);
    this.flags = copyInto(new Uint8Array(size), this.flags);
  }
}

function copyInto<Values extends Int32Array | Float64Array | Uint8Array>(target: Values, source: Values): Values {
  target.set(source);
  return target;
}

function countingSort(items: Int32Array, keys: number, keyOf: (item: number) => number): Int32Array {
  const next = new Int32Array(keys + 1);
  for (let i = 0; i < items.length; i++) next[keyOf(items[i]) + 1]++;
  for (let key = 1; key < keys; key++) next[key] += next[key - 1];
  const sorted = new Int32Array(items.length);
  for (let i = 0; i < items.length; i++) sorted[next[keyOf(items[i])]++] = items[i];
  return sorted;
}
