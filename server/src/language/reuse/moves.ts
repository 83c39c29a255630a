/** Moves what a model holds of the text to where its statements stand after an edit. */
import type { Span } from '../ast';
import type { Finding } from '../diagnostic';
import type { SourceMap } from '../model';
import { indexUpTo } from './outline';

/** The fields of a statement that are offsets into the text. */
const OFFSETS = new Set<PropertyKey>(['start', 'end', 'close']);

export class Moves {
  /** So that a statement which two parts of the model share stays one. */
  private readonly views = new WeakMap<object, unknown>();

  /** The starts of the same statements, before and after. */
  constructor(
    private readonly before: Int32Array,
    private readonly after: Int32Array,
  ) {}

  /** A view of any plain data with spans in it. A timetable has millions, so each is moved only when it is read. */
  moved<Value>(value: Value): Value {
    if (typeof value !== 'object' || value === null) return value;
    if (!this.views.has(value)) this.views.set(value, this.viewOf(value));
    return this.views.get(value) as Value;
  }

  /** Where the statement that starts here now started before. */
  origin(start: number): number {
    return this.before[indexUpTo(this.after, start)];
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

  private viewOf(value: object): unknown {
    if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, this.moved(item)]));
    if (!Array.isArray(value) && value.constructor !== Object) return value;
    const by = 'start' in value && 'end' in value ? this.distanceAt(value.start as number) : null;
    if (by === 0) return value;
    return new Proxy(value as Record<PropertyKey, unknown>, {
      get: (target, key): unknown => {
        const part = target[key];
        return by !== null && typeof part === 'number' && OFFSETS.has(key) ? part + by : this.moved(part);
      },
    });
  }
}
