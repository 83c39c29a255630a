/** Moves what a model holds of the text to where its statements stand after an edit. */
import type { Span } from '../ast';
import type { Finding } from '../diagnostic';
import type { SourceMap } from '../model';
import { indexUpTo } from './outline';

export class Moves {
  /** So that a statement which two parts of the model share stays one. */
  private readonly copies = new WeakMap<object, unknown>();

  /** The starts of the same statements, before and after. */
  constructor(
    private readonly before: Int32Array,
    private readonly after: Int32Array,
  ) {}

  /** Any plain data with spans in it. The lists within a span are moved only when they are read. */
  moved<Value>(value: Value): Value {
    if (typeof value !== 'object' || value === null) return value;
    if (!this.copies.has(value)) this.copies.set(value, this.copyOf(value));
    return this.copies.get(value) as Value;
  }

  finding({ code, severity, span, explain }: Finding): Finding {
    return { code, severity, span: this.moved(span), explain: () => this.moved(explain()) };
  }

  source(source: SourceMap): SourceMap {
    return {
      vertexSpan: (vertex) => this.span(source.vertexSpan(vertex)),
      scheduleSpan: (edge) => this.span(source.scheduleSpan(edge)),
      edgeSites: (edge, most) => this.moved(source.edgeSites(edge, most)),
    };
  }

  private span({ start, end }: Span): Span {
    const by = this.distanceAt(start);
    return { start: start + by, end: end + by };
  }

  private distanceAt(offset: number): number {
    const at = indexUpTo(this.before, offset);
    return at < 0 ? 0 : this.after[at] - this.before[at];
  }

  private copyOf(value: object): unknown {
    if (Array.isArray(value)) return value.map((item) => this.moved(item));
    if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, this.moved(item)]));
    const by = 'start' in value && 'end' in value ? this.distanceAt(value.start as number) : null;
    if (by === 0) return value;
    const copy: Record<string, unknown> = {};
    for (const [key, part] of Object.entries(value)) {
      if (by !== null && OFFSETS.includes(key) && part !== null) copy[key] = part + by;
      else if (Array.isArray(part)) Object.defineProperty(copy, key, { enumerable: true, get: () => this.moved(part) });
      else copy[key] = this.moved(part);
    }
    return copy;
  }
}

/** The fields of a statement that are offsets into the text. */
const OFFSETS = ['start', 'end', 'close'];
