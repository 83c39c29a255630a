import { dateClock, type Clock } from '../../graph/clock';
import { plainCover } from '../../graph/query';
import type * as ast from '../ast';
import type { FileQuery, Model, Timeline } from '../model';
import type { SyntaxTree } from '../syntax-tree';
import { Lowering } from './context';
import { EdgeLowering } from './edges';
import { lowerJourney } from './journeys';
import { checkStepsWithin, checkTimelineWithin } from './lifetime';
import { knownVertices, lowerQuery, type DefaultStarts } from './queries';
import { SnapshotLowering } from './snapshots';
import { OffsetSourceMap } from './source-map';

type Deferred = Exclude<ast.Statement, { kind: 'edge' | 'vertex' | 'snapshot' | 'broken' }>;
type OfKind<Kind> = Extract<Deferred, { kind: Kind }>;

/** A short lifetime on a large file is a way to look at its beginning, and must not drown in warnings. */
const MOST_LATE_STATEMENTS = 1000;

/** Lowers edges as they are parsed, and the rest at the end, since statements come in any order. */
export class FileLowering {
  private readonly context = new Lowering();
  private readonly source: OffsetSourceMap;
  private readonly edges: EdgeLowering;
  private readonly snapshots: SnapshotLowering;
  private readonly deferred: Deferred[] = [];
  private readonly brokenKinds = new Set<ast.BrokenStatement['meant']>();

  constructor(private readonly syntax: SyntaxTree) {
    this.source = new OffsetSourceMap(syntax);
    this.edges = new EdgeLowering(this.context, this.source);
    this.snapshots = new SnapshotLowering(this.context, this.edges, (edge) => this.source.hasOneLink(edge));
  }

  /** Throws `LimitError`. */
  run(): Model {
    const { context, syntax } = this;
    syntax.read(
      (statement) => this.add(statement),
      (error) => context.add(error),
    );
    const timeline = this.snapshots.finish(this.only('timeline'));
    const graph = context.builder.build(this.lifetime(timeline));
    const starts = this.starts();
    return {
      text: syntax.text,
      syntax,
      graph,
      title: this.only('graph')?.name.text ?? null,
      clock: this.clock(),
      vertexIds: context.builder.ids,
      positions: this.edges.positions,
      source: this.source,
      snapshots: this.snapshots.statements,
      timeline,
      starts: starts ?? [],
      classClaims: this.all('class').filter(
        ({ claim, bound }) => !bound || context.isWhole(bound, claim.name === 'B' ? 'Δ' : 'A period', 1),
      ),
      topologyClaims: this.all('topology'),
      queries: this.queries(starts),
      journeys: this.all('journey').map((statement) => lowerJourney(context, graph, statement)),
      isSound: context.isSound,
      doubts: context.doubts,
      findings: context.findings,
    };
  }

  private add(statement: ast.Statement): void {
    if (statement.kind === 'edge') this.edges.addEdges(statement);
    else if (statement.kind === 'vertex') this.edges.addVertices(statement);
    else if (statement.kind === 'snapshot') this.snapshots.add(statement);
    else if (statement.kind === 'broken') this.addBroken(statement);
    else this.deferred.push(statement);
  }

  private addBroken({ meant: kind, words }: ast.BrokenStatement): void {
    this.brokenKinds.add(kind);
    if (kind === 'edge' || kind === 'vertex' || kind === 'snapshot') this.context.doubt(words);
    if (kind === 'lifetime' || kind === 'timeline' || kind === 'snapshot') this.context.doubtTime();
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
    const starts = statement ? knownVertices(this.context, statement.vertices) : [];
    return this.brokenKinds.has('start') ? null : starts;
  }

  private queries(starts: DefaultStarts): FileQuery[] {
    const { context } = this;
    const queries = this.all('solve').map((statement) => lowerQuery(context, statement, starts));
    if (queries.length > 0 || this.brokenKinds.has('solve') || context.builder.names.length === 0) return queries;
    const query = starts && context.isSound ? { ...plainCover(0), starts: starts.length > 0 ? starts : [0] } : null;
    return [{ statement: null, query, using: null, expect: null }];
  }

  private clock(): Clock | null {
    const statement = this.only('clock');
    if (!statement) return null;
    const { origin, step } = statement;
    if (step && !(step.value > 0 && step.value < Infinity)) {
      this.context.report('bad-value', step, 'A step must be longer than 0.');
      return null;
    }
    const length = step?.value ?? 1;
    if ('value' in origin) return { kind: 'number', origin: origin.value, step: length };
    const clock = dateClock(origin.text, length);
    if (!clock)
      this.context.report('bad-value', origin, 'This is not a date like "2019-06-13" or "2019-06-13T09:35:00".');
    return clock;
  }
}
