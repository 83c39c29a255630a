import { indexAt, spanOf, type Chain, type EdgeStatement, type Name, type Span } from '../ast';
import type { EdgeSite, SourceMap } from '../model';
import type { SyntaxTree } from '../syntax-tree';

/** Keeps offsets only, and finds the statements when it is asked: a file can have millions of links. */
export class OffsetSourceMap implements SourceMap {
  private readonly vertexOffsets: number[] = [];
  private readonly scheduleOffsets: number[] = [];
  private readonly declared = new Set<number>();
  /** For each edge, its latest link; for each link, the one before it on that edge (or -1) and its offset. */
  private readonly latestLink: number[] = [];
  private readonly earlierLink: number[] = [];
  private readonly linkOffsets: number[] = [];

  constructor(private readonly syntax: SyntaxTree) {}

  get linkCount(): number {
    return this.linkOffsets.length;
  }

  noteVertex(vertex: number, name: Name, isDeclaration: boolean): void {
    if (isDeclaration ? this.declared.has(vertex) : 2 * vertex < this.vertexOffsets.length) return;
    if (isDeclaration) this.declared.add(vertex);
    this.vertexOffsets[2 * vertex] = name.start;
    this.vertexOffsets[2 * vertex + 1] = name.end;
  }

  noteLink(edge: number, statement: EdgeStatement, link: number): void {
    const from = statement.vertices[link];
    if (edge === this.latestLink.length) {
      const { start, end } = statement.schedule ?? linkSpan(statement, link);
      this.scheduleOffsets.push(start, end);
    }
    this.earlierLink.push(edge < this.latestLink.length ? this.latestLink[edge] : -1);
    this.latestLink[edge] = this.linkOffsets.push(from.start) - 1;
  }

  /** Notes the first line or walk along an edge. They come after all links, and add nothing to a link's edge. */
  noteLeg(edge: number, { start, end }: Span): void {
    if (2 * edge === this.scheduleOffsets.length) this.scheduleOffsets.push(start, end);
  }

  hasOneLink(edge: number): boolean {
    return this.earlierLink[this.latestLink[edge]] < 0;
  }

  vertexSpan(vertex: number): Span {
    return { start: this.vertexOffsets[2 * vertex], end: this.vertexOffsets[2 * vertex + 1] };
  }

  scheduleSpan(edge: number): Span {
    return { start: this.scheduleOffsets[2 * edge], end: this.scheduleOffsets[2 * edge + 1] };
  }

  edgeSites(edge: number, most: number = Infinity): EdgeSite[] {
    const offsets: number[] = [];
    for (let link = this.latestLink[edge]; link >= 0; link = this.earlierLink[link])
      offsets.push(this.linkOffsets[link]);
    return offsets
      .reverse()
      .slice(0, most)
      .flatMap((offset) => this.siteAt(offset) ?? []);
  }

  private siteAt(offset: number): EdgeSite | null {
    const outer = this.syntax.at(offset);
    const snapshot = outer?.kind === 'snapshot' ? outer : null;
    const statement = snapshot ? snapshot.items[indexAt(snapshot.items, offset)] : outer;
    return statement?.kind === 'edge'
      ? { span: linkSpan(statement, indexAt(statement.vertices, offset)), statement, snapshot }
      : null;
  }
}

export function linkSpan({ vertices }: Chain, link: number): Span {
  return spanOf(vertices[link], vertices[link + 1]);
}
