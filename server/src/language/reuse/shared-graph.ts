import type { Finding } from '../diagnostic';
import type { FileLowering } from '../lower/file';
import type { Model } from '../model';
import { clockIn, StatementReader } from '../parse';
import type { FileClock } from '../times';
import { EditedTree } from './edited-tree';
import { Moves } from './moves';
import { indexUpTo, outlineAfterEdit, type Outline, type Shape } from './outline';

/** A graph that was read in full once, and the models of later texts that differ only in what they ask about it. */
export class SharedGraph implements Shape {
  private readonly shaping: Int32Array;
  /** Those of the statements that shape the graph. */
  private readonly findings: readonly Finding[];
  private latest: Outline;
  private clock: FileClock | undefined;
  private isTimeRead = false;
  private isShapedByTimes: boolean | undefined;

  constructor(
    private readonly base: Model,
    private readonly lowering: FileLowering,
  ) {
    const { text, starts } = base.syntax;
    const asking = new Set(lowering.asking);
    this.shaping = new Int32Array(starts).filter((start) => !asking.has(start));
    this.findings = base.findings.filter(({ span }) => !asking.has(starts[indexUpTo(starts, span.start)]));
    this.latest = { text, starts, shaping: this.shaping, asking: lowering.asking };
  }

  /** What `analyse` would give for the text, but with the same graph; null if that cannot be had. Throws `LimitError`. */
  modelOf(text: string): Model | null {
    const { base } = this;
    // Whether an error is reported can depend on the other faulty lines.
    if (this.findings.some(({ severity }) => severity === 'error')) return null;
    const outline = outlineAfterEdit(this.latest, text, this);
    if (!outline) return null;

    const faults: Finding[] = [];
    this.isTimeRead = false;
    const statements = outline.asking.flatMap(
      (start) => new StatementReader(text, start, (fault) => faults.push(fault), this.findClock).next() ?? [],
    );
    // The first time of day in a file, or its last, changes how all its steps are spelt.
    if (base.syntax.hasTimes ? !this.isTimeRead && !this.shapeHasTimes() : this.isTimeRead) return null;
    const asked = this.lowering.askAgain(base.graph, statements, faults);
    if (asked.doubts.time) return null;

    this.latest = outline;
    const moves = new Moves(this.shaping, outline.shaping);
    return {
      ...asked,
      text,
      syntax: new EditedTree(outline, statements, base.syntax, moves),
      graph: base.graph,
      clock: base.clock,
      notation: base.notation,
      vertexIds: base.vertexIds,
      positions: base.positions,
      source: moves.source(base.source),
      snapshots: moves.moved(base.snapshots),
      timeline: moves.moved(base.timeline),
      lines: moves.moved(base.lines),
      patternSites: moves.moved(base.patternSites),
      writtenPatterns: base.writtenPatterns,
      changes: moves.moved(base.changes),
      walks: moves.moved(base.walks),
      tasks: moves.moved(base.tasks),
      closures: moves.moved(base.closures),
      findings: [...this.findings.map((finding) => moves.finding(finding)), ...asked.findings],
    };
  }

  textOf(index: number): string | undefined {
    const statement = index < this.shaping.length ? this.base.syntax.at(this.shaping[index]) : undefined;
    return statement && this.base.text.slice(statement.start, statement.end);
  }

  readonly findClock = (): FileClock => {
    this.isTimeRead = true;
    if (this.clock === undefined) this.clock = clockIn(this.base.text);
    return this.clock;
  };

  private shapeHasTimes(): boolean {
    const readsTime = (start: number): boolean => {
      new StatementReader(this.base.text, start, undefined, this.findClock).next();
      return this.isTimeRead;
    };
    return (this.isShapedByTimes ??= this.shaping.some(readsTime));
  }
}
