import { counted } from '../../../graph/wording';
import { LIMITS } from '../../../language/limits';
import type { Point } from '../../../language/model';
import { Contacts, DEFAULT_LATENCY, DIRECTED, NEVER_PRESENT, OPEN_END } from '../contacts';
import type { Draft } from '../draft';
import { faultAt, ImportCallError, quoted, refuseLatency } from '../errors';
import type { Format } from '../format';
import { checkLimit, IMPORT_LIMITS } from '../limits';
import { TABLE_OPTIONS, type ImportOptions } from '../options';
import type { Reporter } from '../report';
import { Lines } from '../rows';
import { isTimeName } from '../table/roles';
import { TimeReader } from '../time-reader';
import { TimeScale } from '../time-scale';
import { Vertices } from '../vertices';

/** GraphStream's stream of events. `st` sets the time, and an edge is present from its `ae` until it is deleted. */
export const DGS: Format<string> = {
  id: 'dgs',
  title: 'GraphStream DGS',
  row: 'added edge',
  refuses: [...TABLE_OPTIONS, 'halfOpen'],
  recognises: (head) => /^\s*DGS00\d[ \t]*(?:[\r\n]|$)/.test(head),
  read: (text, options, reporter) => new Stream(options, reporter).read(text),
};

interface Edge {
  readonly id: string;
  readonly from: number;
  readonly to: number;
  readonly direction: number;
  since: number;
  latency: number;
}

/** A string, which may be left open at the end of its line; a colour; a comment; a mark; or a word. */
const TOKEN =
  /"[^"\\]*(?:\\.[^"\\]*)*"?|'[^'\\]*(?:\\.[^'\\]*)*'?|(?<=[=:,])#\w+|#.*|[<>=:,{}[\]]|[^\s"'<>=:,{}[\]#]+/g;
/** Steps beyond this are readings of a clock, which did not start at 0. */
const MOST_FIRST_STEP = 1_000_000;
const MOST_STRING_LINES = 2000;

class Stream {
  private readonly vertices = new Vertices();
  private readonly contacts = new Contacts();
  private readonly positions = new Map<number, Partial<Point>>();
  private readonly edges = new Map<string, Edge>();
  private readonly edgesAt: (Set<Edge> | undefined)[] = [];
  private readonly times: TimeReader;
  private now = -Infinity;
  private line = 0;
  private fleeting = 0;

  constructor(
    private readonly options: ImportOptions,
    private readonly reporter: Reporter,
  ) {
    this.times = new TimeReader({ ...options, decimal: 'point' }, reporter, () => []);
  }

  read(text: string): Draft {
    const { vertices, contacts, reporter, times } = this;
    const lines = new Lines(text);
    lines.next();
    if (/[0-2]$/.test(lines.text.trim())) {
      throw new ImportCallError(`${lines.text.trim()} is an old version. Save the file again with GraphStream.`);
    }
    const nameLine = lines.line + 1;
    while (lines.next()) {
      this.line = lines.line;
      if (lines.line !== nameLine) this.apply(this.tokensOf(lines));
    }
    for (const edge of this.edges.values()) this.endSpell(edge, Infinity);
    reporter.note('An edge is present from the step that adds it until just before the step that deletes it.');
    if (this.fleeting > 0)
      reporter.warn(
        `${counted(this.fleeting, 'edge is', 'edges are')} added and deleted in one step, and so not present in it.`,
      );
    const scale = new TimeScale(times.range, times.axis(), this.options, reporter);
    scale.convert(contacts);
    const positions = new Map<number, Point>();
    for (const [vertex, { x, y }] of this.positions)
      if (x !== undefined && y !== undefined) positions.set(vertex, { x, y: 0 - y });
    return { vertices, contacts, positions, clock: scale.clock };
  }

  /** A style sheet is a string of many lines. */
  private tokensOf(lines: Lines): string[] {
    const tokens: string[] = lines.text.match(TOKEN) ?? [];
    for (let count = 0; isOpenString(tokens.at(-1) ?? ''); count++) {
      if (count > MOST_STRING_LINES || !lines.next()) throw faultAt(this.line, 'a quote is opened and not closed');
      const quote = tokens.pop()?.[0];
      for (const token of `${quote} ${lines.text}`.match(TOKEN) ?? []) tokens.push(token);
    }
    if (tokens.at(-1)?.startsWith('#')) tokens.pop();
    return tokens;
  }

  private apply(tokens: readonly string[]): void {
    if (tokens.length === 0) return;
    const event = tokens[0].toLowerCase();
    if (event === 'cg' || event === 'tf') return;
    if (event === 'cl') return this.edges.forEach((edge) => this.deleteEdge(edge));
    if (!/^(?:[acd][ne]|st)$/.test(event)) throw faultAt(this.line, `${quoted(tokens[0])} is no event of DGS`);
    if (tokens.length < 2) throw faultAt(this.line, `${event} lacks its ${event === 'st' ? 'time' : 'id'}`);
    const id = unquote(tokens[1]);
    if (event === 'st') return this.step(id);
    if (event === 'ae') return this.addEdge(id, tokens.slice(2));
    if (event === 'an' || event === 'cn') return this.place(this.vertices.add(id), attributesOf(tokens.slice(2)));
    if (event === 'dn') return this.edgesAt[this.vertices.find(id) ?? -1]?.forEach((edge) => this.deleteEdge(edge));
    const edge = this.edges.get(id);
    // GraphStream itself writes `de` for the edges of a node that it has deleted, in either order.
    if (edge && event === 'de') this.deleteEdge(edge);
    else if (edge) this.changeEdge(edge, attributesOf(tokens.slice(2)));
  }

  private step(written: string): void {
    const time = this.times.read(written, this.line);
    if (!Number.isFinite(time)) throw faultAt(this.line, `${quoted(written)} is no time`);
    if (time < this.now) throw faultAt(this.line, `the step ${written} comes after a later one`);
    // GraphStream's clock stands at 0 until the first step.
    if (this.now === -Infinity && this.edges.size > 0 && time > 0 && time < MOST_FIRST_STEP) this.times.range.add(0);
    this.now = time;
  }

  private addEdge(id: string, tokens: readonly string[]): void {
    const arrow = tokens[1] === '>' || tokens[1] === '<' ? tokens[1] : '';
    const ends = [tokens[0], tokens[arrow ? 2 : 1]];
    if (ends[1] === undefined) throw faultAt(this.line, 'an edge lacks an end');
    const [from, to] = (arrow === '<' ? ends.reverse() : ends).map((end) => this.vertices.add(unquote(end)));
    checkLimit(++this.reporter.rows, IMPORT_LIMITS.contacts, 'added edges');
    if (from === to) return this.reporter.skip('it is a self loop', this.line);
    if (this.edges.has(id)) return this.reporter.skip('an edge with its id is there already', this.line);
    const direction = (this.options.directed ?? arrow !== '') ? DIRECTED : 0;
    const edge = { id, from, to, direction, since: this.now, latency: DEFAULT_LATENCY };
    checkLimit(this.edges.set(id, edge).size, LIMITS.links, 'edges');
    for (const end of [from, to]) (this.edgesAt[end] ??= new Set()).add(edge);
    this.changeEdge(edge, attributesOf(tokens.slice(arrow ? 3 : 2)));
  }

  private changeEdge(edge: Edge, attributes: ReadonlyMap<string, readonly string[]>): void {
    const timed = [...attributes.keys()].find(isTimeName);
    if (timed)
      this.reporter.warn('An attribute of the edges looks like a time, and is not read: the steps give the times.');
    const written = attributes.get('latency')?.[0];
    if (!attributes.has('latency')) return;
    if (written !== undefined) refuseLatency(this.options);
    if (edge.since < this.now) this.endSpell(edge, this.now);
    edge.since = this.now;
    edge.latency = written === undefined ? DEFAULT_LATENCY : this.times.readLength(written, this.line);
    if (Number.isNaN(edge.latency)) throw faultAt(this.line, `${quoted(written ?? '')} is no latency`);
  }

  private deleteEdge(edge: Edge): void {
    if (edge.since === this.now) this.fleeting++;
    this.endSpell(edge, this.now);
    this.edges.delete(edge.id);
    for (const end of [edge.from, edge.to]) this.edgesAt[end]?.delete(edge);
  }

  private endSpell({ from, to, since, direction, latency }: Edge, end: number): void {
    if (since === end) this.contacts.add(from, to, -Infinity, Infinity, direction | NEVER_PRESENT, latency);
    else this.contacts.add(from, to, since, end, direction | OPEN_END, latency);
  }

  /** A node that moves is drawn where it first stood. */
  private place(vertex: number, attributes: ReadonlyMap<string, readonly string[]>): void {
    const written = attributes.get('xyz') ??
      attributes.get('xy') ?? [attributes.get('x')?.[0], attributes.get('y')?.[0]];
    const [x, y] = written.map((value) => (Number.isFinite(Number(value)) ? Number(value) : undefined));
    const known = this.positions.get(vertex);
    if (x !== undefined || y !== undefined) this.positions.set(vertex, { x: known?.x ?? x, y: known?.y ?? y });
  }
}

function isOpenString(token: string): boolean {
  return /^["']/.test(token) && (token.length === 1 || !token.endsWith(token[0]));
}

function unquote(token: string): string {
  return /^["']/.test(token) ? token.slice(1, -1).replace(/\\(["'])/g, '$1') : token;
}

/** `name=1` or `name:1,2` or `name={1,2}`, each with its values. `-name` removes one, and has none. */
function attributesOf(tokens: readonly string[]): Map<string, string[]> {
  const attributes = new Map<string, string[]>();
  let values: string[] = [];
  tokens.forEach((token, index) => {
    const next = tokens[index + 1];
    if (next === '=' || next === ':') attributes.set(unquote(token).replace(/^\+/, ''), (values = []));
    else if (/^-\D/.test(token) && !'=:,{['.includes(tokens[index - 1] ?? ' '))
      attributes.set(token.slice(1), (values = []));
    else if (!'=:,{}[]'.includes(token)) values.push(unquote(token));
  });
  return attributes;
}
