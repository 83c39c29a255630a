import type { TimetableDraft } from '../../graph/builder';
import type { Graph } from '../../graph/graph';
import { append } from '../../graph/multimap';
import { NEVER, nextPresent, previousPresent, scheduleAt, unionOf, unroll, type Schedule } from '../../graph/schedule';
import { LAST_STEP } from '../../graph/time';
import type { Call, Pattern } from '../../graph/timetable';
import { numeral, printName } from '../../graph/wording';
import type { LineStatement, Name, ScheduleNode } from '../ast';
import { colourOf } from '../colours';
import { LimitError, LIMITS } from '../limits';
import type { PatternSite } from '../model';
import type { Lowering } from './context';
import { lowerContinuations, type ContinuedRuns, type WrittenPattern } from './continuations';
import type { EdgeLowering } from './edges';
import { checkStepsWithin } from './lifetime';
import { ScheduleLowering } from './schedules';
import type { OffsetSourceMap } from './source-map';

/**
 * A leg joins the departures of all patterns on it, and a look-up goes through each of their headways but searches a
 * list. So a day's headways are written out, while that makes no more departures of legs than this.
 */
const MOST_LISTED = { ofAPattern: 2000, inAll: 2_000_000 };

/** Turns `line` statements into lines and patterns. */
export class LineLowering {
  readonly statements = new Map<string, LineStatement[]>();
  private readonly ids = new Map<string, number>();
  private readonly colours = new Map<string, { readonly span: Name; readonly colour: string }>();
  private readonly patterns: (WrittenPattern & PatternSite)[] = [];
  private readonly continued: ContinuedRuns[] = [];
  private readonly schedules: ScheduleLowering;
  private names: string[] = [];
  private callCount = 0;
  private listed = 0;

  constructor(
    private readonly context: Lowering,
    private readonly edges: EdgeLowering,
  ) {
    this.schedules = new ScheduleLowering(context);
  }

  get sites(): readonly PatternSite[] {
    return this.patterns;
  }

  /** The graph's patterns with their departures as they are written, before closures and the lifetime cut them. */
  writtenIn({ timetable }: Graph): Pattern[] {
    return this.patterns.map(({ line, calls, departures }, index) => ({
      line,
      calls,
      departures,
      legs: timetable?.patterns[index].legs ?? [],
    }));
  }

  add(statement: LineStatement): void {
    const { name, stops, departures } = statement;
    const line = this.ids.get(name.text) ?? this.ids.size;
    this.ids.set(name.text, line);
    append(this.statements, name.text, statement);
    this.addColour(statement);
    if (stops.length === 0) return;

    const calls = this.callsOf(statement);
    const schedules = departures.flatMap(({ schedule }) => this.startsOf(schedule) ?? []);
    if (!calls || schedules.length < departures.length) {
      this.context.doubt([name, ...stops.map((stop) => stop.name)]);
      return;
    }
    for (const isBack of [false, true]) {
      const own = [...departures.keys()].filter((clause) => departures[clause].isBack === isBack);
      if (own.length === 0) continue;
      this.callCount += calls.length;
      if (this.callCount > LIMITS.calls) throw new LimitError(statement.start, LIMITS.calls, 'stops on its lines');
      for (const clause of own) {
        const { sequel } = departures[clause];
        if (sequel) this.continued.push({ pattern: this.patterns.length, starts: schedules[clause], sequel });
      }
      const starts = this.listOut(unionOf(own.map((clause) => schedules[clause])), calls.length);
      const ranges = starts.cycles.reduce((sum, { offsets }) => sum + offsets.length, starts.ranges.length) / 2;
      this.context.countRanges(ranges * (calls.length - 1), statement);
      this.patterns.push({ statement, isBack, line, calls: isBack ? reversed(calls) : calls, departures: starts });
    }
  }

  /** The id of a line that must exist; it is reported if it does not. */
  known(name: Name): number | undefined {
    const line = this.ids.get(name.text);
    if (line === undefined) this.context.reportUnknown('line', name, this.names);
    return line;
  }

  finish(lifetime: number): Pick<TimetableDraft, 'lines' | 'patterns' | 'continuations'> {
    const { context, patterns } = this;
    this.names = [...this.ids.keys()];
    for (const { statement, isBack } of lifetime < Infinity && !context.doubts.time ? patterns : []) {
      for (const clause of statement.departures) {
        if (clause.isBack === isBack && clause.schedule.kind === 'at')
          checkStepsWithin(context, clause.schedule, lifetime);
      }
    }
    return {
      lines: this.names.map((name) => ({ name, colour: this.colours.get(name)?.colour ?? null })),
      patterns,
      continuations: lowerContinuations(context, patterns, this.continued, lifetime, (name) => this.known(name)),
    };
  }

  noteLegs(graph: Graph, source: OffsetSourceMap): void {
    this.writtenIn(graph).forEach(({ legs }, pattern) => {
      const { statement, isBack } = this.patterns[pattern];
      const departures = statement.departures.find((clause) => clause.isBack === isBack) ?? statement;
      for (const edge of legs) source.noteLeg(edge, departures);
    });
  }

  private addColour({ name, colour: span }: LineStatement): void {
    if (!span) return;
    const colour = colourOf(span.text);
    const earlier = this.colours.get(name.text);
    if (colour === null) this.context.report('bad-value', span, 'This is not a colour like red, teal or "#e4002b".');
    else if (!earlier) this.colours.set(name.text, { span, colour });
    else if (earlier.colour !== colour)
      this.context.reportDuplicate(span, earlier.span, `The line ${printName(name.text)} has another colour already.`);
  }

  /** Null if a stop is faulty, which is reported. */
  private callsOf({ stops }: LineStatement): Call[] | null {
    const { context } = this;
    const calls: Call[] = [];
    let isGood = true;
    for (const [index, stop] of stops.entries()) {
      const { name, running, wait } = stop;
      const vertex = this.edges.vertex(name, false);
      const before = calls.at(-1);
      const isLast = index === stops.length - 1;
      if (running && !context.isWhole(running, 'A running time')) isGood = false;
      if (wait && !context.isWhole(wait, 'A wait')) isGood = false;
      const arrive = before ? before.depart + (running?.value ?? 1) : 0;
      const depart = arrive + (wait?.value ?? 0);
      let fault: string | null = null;
      if (!before && isLast) fault = 'A line needs at least two stops, with commas between them.';
      else if (!before && running)
        fault = 'Runs start at the first stop, so it has no running time. `in` goes after the stop that is reached.';
      else if (wait && (!before || isLast))
        fault = 'A run does not wait at its first or its last stop: it starts and ends there.';
      else if (before?.vertex === vertex)
        fault = `The line stops at ${printName(name.text)} twice in a row. To stand there, use \`wait\`.`;
      else if (isGood && depart > LAST_STEP) fault = `The run passes the largest step, ${numeral(LAST_STEP)}, here.`;
      if (fault !== null) context.report('bad-value', stop, fault);
      isGood &&= fault === null;
      calls.push({ vertex, arrive, depart, boards: stop.boards, alights: stop.alights });
    }
    return isGood ? calls : null;
  }

  /** People read `07:00..08:00 every 10min` as a headway, but it repeats the whole range: a run at every step. */
  private startsOf(node: ScheduleNode): Schedule | null {
    const starts = this.schedules.lower(node);
    if (!starts || node.kind !== 'at' || !node.every || node.until || node.ranges.length > 1) return starts;
    const [{ from, to }] = node.ranges;
    if (to?.form !== 'time' || to.value - from.value < node.every.value) return starts;
    const [first, every, last] = [from, node.every, to].map(({ start, end }) => this.context.text.slice(start, end));
    const text = `at ${first} every ${every} until ${last}`;
    this.context.report('bad-value', node, () => ({
      message: `This repeats the whole range, so a run would leave at every step. A headway is written \`${text}\`.`,
      fix: { title: `Change to ${text}`, edits: [{ span: node, text }] },
    }));
    return null;
  }

  private listOut(starts: Schedule, calls: number): Schedule {
    const { cycles } = starts;
    if (cycles.length === 0 || cycles.length > MOST_LISTED.ofAPattern || cycles.some(({ until }) => until === Infinity))
      return starts;
    if (this.listed > MOST_LISTED.inAll) return starts;
    const [first, last] = [nextPresent(starts, 0), previousPresent(starts, LAST_STEP)];
    const { ranges, complete } = unroll(starts, first, last, MOST_LISTED.ofAPattern);
    this.listed += (ranges.length / 2) * Math.max(calls, cycles.length);
    if (!complete || last === LAST_STEP) return starts;
    return ranges.length > 0 ? scheduleAt(ranges) : NEVER;
  }
}

/** The same stops, running times, waits and bans, from the other end. */
function reversed(calls: readonly Call[]): Call[] {
  const total = calls[calls.length - 1].arrive;
  return calls.map((call) => ({ ...call, arrive: total - call.depart, depart: total - call.arrive })).reverse();
}
