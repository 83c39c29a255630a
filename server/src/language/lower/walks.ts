import type { Graph } from '../../graph/graph';
import { printName } from '../../graph/wording';
import type { WalkStatement } from '../ast';
import { LimitError, LIMITS } from '../limits';
import type { Lowering } from './context';
import type { EdgeLowering } from './edges';
import type { LineLowering } from './lines';
import { linkKey } from './named-links';
import { linkSpan, type OffsetSourceMap } from './source-map';

/** Turns `walk` statements into walks. Their ends are declared as they go by, and their lines are known at the end. */
export class WalkLowering {
  readonly statements: WalkStatement[] = [];
  /** Two for each statement. */
  private readonly ends: number[] = [];

  constructor(
    private readonly context: Lowering,
    private readonly edges: EdgeLowering,
  ) {}

  add(statement: WalkStatement): void {
    if (this.statements.push(statement) > LIMITS.walks) throw new LimitError(statement.start, LIMITS.walks, 'walks');
    for (const name of statement.vertices) this.ends.push(this.edges.vertex(name, false));
  }

  finish(lines: LineLowering): void {
    const { context } = this;
    const rules = new Map<string, WalkStatement>();
    this.statements.forEach((statement, index) => {
      const [from, to] = [this.ends[2 * index], this.ends[2 * index + 1]];
      const time = statement.time?.value ?? Infinity;
      const pair = statement.lines?.flatMap((name) => lines.known(name) ?? []);
      if (!this.isWellFormed(statement) || (pair && pair.length < 2)) context.doubt(statement.vertices);
      else if (from === to) {
        const message = `This walk joins ${printName(statement.vertices[0].text)} to itself, and is ignored. The time between two rides there is set with \`change\`.`;
        context.report('self-loop', linkSpan(statement, 0), message);
      } else if (pair) {
        const key = `${from} ${to} ${pair.join()}`;
        const earlier = rules.get(key) ?? statement;
        rules.set(key, earlier);
        context.builder.addWalk(from, to, time, [pair[0], pair[1]]);
        if ((earlier.time?.value ?? Infinity) === time) return;
        context.reportDuplicate(statement, earlier, 'This walk between these lines has another time already.');
        context.doubt([]);
      } else {
        context.builder.addWalk(from, to, time);
        if (!statement.directed[0]) context.builder.addWalk(to, from, time);
      }
    });
  }

  /** An edge that only a walk makes stands at the first statement of that walk. */
  noteEdges({ timetable }: Graph, source: OffsetSourceMap): void {
    const firsts = new Map<number, WalkStatement>();
    for (let index = this.statements.length - 1; index >= 0; index--) {
      const statement = this.statements[index];
      const [from, to] = [this.ends[2 * index], this.ends[2 * index + 1]];
      firsts.set(linkKey({ from, to, directed: true }), statement);
      if (!statement.directed[0]) firsts.set(linkKey({ from: to, to: from, directed: true }), statement);
    }
    for (const { from, to, edge } of timetable?.walks ?? []) {
      const statement = firsts.get(linkKey({ from, to, directed: true }));
      if (statement) source.noteLeg(edge, statement);
    }
  }

  private isWellFormed(statement: WalkStatement): boolean {
    const { time, lines, directed } = statement;
    if (lines && !directed[0]) {
      const message =
        'A walk from one line to another goes one way. Write `->`, from where one gets off to where one boards.';
      this.context.report('bad-value', linkSpan(statement, 0), message);
      return false;
    }
    if (time) return this.context.isWhole(time, 'The time of a walk');
    if (!lines)
      this.context.report(
        'bad-value',
        statement,
        '`never` bans a walk between two lines. Add `from` and `to` with those lines.',
      );
    return lines !== null;
  }
}
