import type { Clock } from '../../graph/clock';
import type { Graph } from '../../graph/graph';
import { plainCover } from '../../graph/query';
import type * as ast from '../ast';
import type { Finding } from '../diagnostic';
import type { FileQuery, Model, Timeline } from '../model';
import type { SyntaxTree } from '../syntax-tree';
import { clockOf, IN_STEPS, notationOf } from '../times';
import { lowerChanges } from './changes';
import { lowerClosures } from './closures';
import { Lowering } from './context';
import { EdgeLowering } from './edges';
import { lowerJourney } from './journeys';
import { checkStepsWithin, checkTimelineWithin } from './lifetime';
import { LineLowering } from './lines';
import { lowerQuery, type DefaultStarts } from './queries';
import { SnapshotLowering } from './snapshots';
import { OffsetSourceMap } from './source-map';
import { lowerTasks } from './tasks';
import { WalkLowering } from './walks';

type Deferred = Exclude<ast.Statement, { kind: 'edge' | 'vertex' | 'snapshot' | 'line' | 'walk' | 'broken' }>;
type OfKind<Kind> = Extract<Deferred, { kind: Kind }>;

/** A short lifetime on a large file is a way to look at its beginning, and must not drown in warnings. */
const MOST_LATE_STATEMENTS = 1000;

const SHAPE_THE_GRAPH = new Set<ast.BrokenStatement['meant']>([
  'edge',
  'vertex',
  'snapshot',
  'line',
  'change',
  'walk',
  'task',
  'closed',
]);

const ASK_ONLY = new Set<ast.Statement['kind']>([
  'graph',
  'start',
  'class',
  'topology',
  'connected',
  'solve',
  'journey',
]);
const SHAPE_TIME = new Set<ast.BrokenStatement['meant']>(['lifetime', 'timeline', 'snapshot']);

type Claims = 'classClaims' | 'topologyClaims' | 'connectivityClaims';
type Asked = Pick<Model, 'title' | 'starts' | Claims | 'queries' | 'journeys' | 'isSound' | 'doubts' | 'findings'>;

/** Whether the graph is built the same without the statement. A broken line only casts doubt on it, unless it is about time. */
export function asksOnly(statement: ast.Statement): boolean {
  if (statement.kind !== 'broken') return ASK_ONLY.has(statement.kind);
  return !SHAPE_TIME.has(statement.meant) && statement.meant !== 'clock';
}

/** Lowers edges as they are parsed, and the rest at the end, since statements come in any order. */
export class FileLowering {
  /** Where the statements that only ask about the graph start. */
  asking: number[] = [];
  private readonly context: Lowering;
  private readonly source: OffsetSourceMap;
  private readonly edges: EdgeLowering;
  private readonly snapshots: SnapshotLowering;
  private readonly lines: LineLowering;
  private readonly walks: WalkLowering;
  private deferred: Deferred[] = [];
  private readonly brokenKinds = new Set<ast.BrokenStatement['meant']>();

  constructor(
    private readonly syntax: SyntaxTree,
    mostRanges: number,
  ) {
    this.context = new Lowering(syntax.text, mostRanges);
    this.source = new OffsetSourceMap(syntax);
    this.edges = new EdgeLowering(this.context, this.source);
    this.snapshots = new SnapshotLowering(this.context, this.edges, (edge) => this.source.hasOneLink(edge));
    this.lines = new LineLowering(this.context, this.edges);
    this.walks = new WalkLowering(this.context, this.edges);
  }

  /** Throws `LimitError`. */
  run(): Model {
    const { context, syntax } = this;
    syntax.read(
      (statement) => this.add(statement),
      (error) => context.add(error),
    );
    const clock = this.clock();
    const notation = syntax.hasTimes ? notationOf(clock) : IN_STEPS;
    context.notation = notation;
    const timeline = this.snapshots.finish(this.only('timeline'));
    const lifetime = this.lifetime(timeline);
    const { lines, ...runs } = this.lines.finish(lifetime);
    this.walks.finish(this.lines);
    lowerTasks(context, this.all('task'));
    const { origins, ...openRuns } = lowerClosures(context, this.all('closed'), runs, lifetime);
    const graph = context.builder.build(lifetime, {
      lines,
      ...openRuns,
      ...lowerChanges(context, this.all('change'), this.lines),
    });
    this.lines.noteLegs(graph, this.source);
    this.walks.noteEdges(graph, this.source);
    return {
      text: syntax.text,
      syntax,
      graph,
      clock,
      notation,
      vertexIds: context.builder.ids,
      positions: this.edges.positions,
      source: this.source,
      snapshots: this.snapshots.statements,
      timeline,
      lines: this.lines.statements,
      patternSites: origins.map((pattern) => this.lines.sites[pattern]),
      writtenPatterns: this.lines.writtenIn(graph),
      changes: this.all('change'),
      walks: this.walks.statements,
      tasks: this.all('task'),
      closures: this.all('closed'),
      ...this.ask(graph),
    };
  }

  /** After `run`, lowers these in place of the file's statements that only ask. `faults` are their syntax errors. */
  askAgain(graph: Graph, statements: readonly ast.Statement[], faults: readonly Finding[]): Asked {
    this.context.restart();
    this.deferred = [];
    this.asking = [];
    this.brokenKinds.clear();
    for (const fault of faults) this.context.add(fault);
    for (const statement of statements) this.add(statement);
    return this.ask(graph);
  }

  private ask(graph: Graph): Asked {
    const { context } = this;
    const starts = this.starts();
    return {
      title: this.only('graph')?.name.text ?? null,
      starts: starts ?? [],
      classClaims: this.all('class').filter(
        ({ claim, bound }) => !bound || context.isWhole(bound, claim.name === 'B' ? 'Δ' : 'A period', 1),
      ),
      topologyClaims: this.all('topology'),
      connectivityClaims: this.all('connected').filter(
        ({ claim, bound }) =>
          !bound ||
          (claim.name === 'interval' ? context.isWhole(bound, 'An interval', 1) : context.isWhole(bound, 'A step')),
      ),
      queries: this.queries(graph, starts),
      journeys: this.all('journey').map((statement) => lowerJourney(context, graph, this.lines, statement)),
      isSound: context.isSound,
      doubts: context.doubts,
      findings: context.findings,
    };
  }

  private add(statement: ast.Statement): void {
    if (asksOnly(statement)) this.asking.push(statement.start);
    if (statement.kind === 'edge') this.edges.addEdges(statement);
    else if (statement.kind === 'vertex') this.edges.addVertices(statement);
    else if (statement.kind === 'snapshot') this.snapshots.add(statement);
    else if (statement.kind === 'line') this.lines.add(statement);
    else if (statement.kind === 'walk') this.walks.add(statement);
    else if (statement.kind === 'broken') this.addBroken(statement);
    else this.deferred.push(statement);
  }

  private addBroken({ meant: kind, words }: ast.BrokenStatement): void {
    this.brokenKinds.add(kind);
    if (SHAPE_THE_GRAPH.has(kind)) this.context.doubt(words);
    if (SHAPE_TIME.has(kind)) this.context.doubtTime();
  }

  private all<Kind extends Deferred['kind']>(kind: Kind): OfKind<Kind>[] {
    return this.deferred.filter((statement): statement is OfKind<Kind> => statement.kind === kind);
  }

  /** The first statement of a kind that a file may have once. Any others are reported. */
  private only<Kind extends Deferred['kind']>(kind: Kind): OfKind<Kind> | undefined {
    const [first, ...others] = this.all(kind);
    for (const { start } of others) {
      this.context.reportDuplicate(
        { start, end: start + kind.length },
        first,
        `A file has one \`${kind}\` line, and this is a second.`,
      );
      if (kind === 'lifetime' || kind === 'timeline') this.context.doubtTime();
      this.brokenKinds.add(kind);
    }
    return first;
  }

  private lifetime(timeline: Timeline | null): number {
    const { context } = this;
    const steps = this.only('lifetime')?.steps;
    let lifetime = timeline && !timeline.repeats ? timeline.total : Infinity;
    if (steps && context.isWhole(steps, 'A lifetime', 1)) lifetime = steps.value;
    else if (steps) context.doubtTime();
    if (context.doubts.time) return lifetime;

    if (timeline) checkTimelineWithin(context, timeline, lifetime);
    for (const offset of this.edges.statementsPast(lifetime).slice(0, MOST_LATE_STATEMENTS)) {
      const statement = this.syntax.at(offset);
      if (statement?.kind === 'edge' && statement.schedule?.kind === 'at')
        checkStepsWithin(context, statement.schedule, lifetime);
    }
    return lifetime;
  }

  private starts(): DefaultStarts {
    const statement = this.only('start');
    const starts = statement ? this.context.knownVertices(statement.vertices) : [];
    return this.brokenKinds.has('start') ? null : starts;
  }

  private queries(graph: Graph, starts: DefaultStarts): FileQuery[] {
    const { context, lines } = this;
    const queries = this.all('solve').map((statement) => lowerQuery({ context, graph, lines }, statement, starts));
    if (queries.length > 0 || this.brokenKinds.has('solve') || context.builder.names.length === 0) return queries;
    const query = starts && context.isSound ? { ...plainCover(0), starts: starts.length > 0 ? starts : [0] } : null;
    return [{ statement: null, query, using: null, expect: null, notation: context.notation }];
  }

  private clock(): Clock | null {
    const statement = this.only('clock');
    if (!statement) return null;
    const clock = clockOf(statement);
    if (!('fault' in clock)) return clock;
    this.context.report('bad-value', clock.span, clock.fault);
    return null;
  }
}
