/**
 * From a list of runs to lines, patterns and departures.
 *
 * Times come in ticks, whole numbers that are finer than steps, and are rounded against the traveller: arrivals up and
 * departures down. A run cannot leave before it has arrived, so a departure within the step of its arrival stays late.
 * Every change and walk that leads to it is longer by as much, and so none is caught that the ticks do not allow.
 */
import type { TimetableDraft } from '../../graph/builder';
import { scheduleAt } from '../../graph/schedule';
import type { Call, ChangeRule, Continuation, Line, Run, WalkRule } from '../../graph/timetable';
import { counted } from '../../graph/wording';
import { checkLimit, IMPORT_LIMITS } from './limits';
import type { Reporter } from './report';

/** One way, and open at every step. */
export interface Walk {
  readonly from: number;
  readonly to: number;
  /** Infinity if it only joins the lines of its rules. */
  readonly time: number;
  readonly rules?: readonly WalkRule[];
}

/** In steps. */
export interface ImportedTimetable extends TimetableDraft {
  readonly walks: readonly Walk[];
  /** The lines that are not to be visited. */
  readonly connecting?: ReadonlySet<number>;
}

/** All that is not a run, in ticks. */
export interface Interchanges {
  readonly changeTime: number;
  readonly changeRules?: readonly ChangeRule[];
  readonly walks?: readonly Walk[];
}

interface GrowingPattern {
  readonly line: number;
  readonly calls: readonly Call[];
  readonly starts: Set<number>;
}

export const DEFAULT_CHANGE_SECONDS = 120;

/** Each call of a pattern is an object, here and when the file is read. */
const MOST_PATTERN_CALLS = 1_000_000;

/** Makes one call of those in a row at one vertex, such as two platforms of a station. */
export function mergeRepeatedCalls<Stop extends Call>(
  calls: readonly Stop[],
  merge: (arriving: Stop, leaving: Stop) => Stop = (arriving) => arriving,
): Stop[] {
  const merged: Stop[] = [];
  for (const call of calls) {
    const before = merged.at(-1);
    if (before?.vertex !== call.vertex) {
      merged.push(call);
      continue;
    }
    const arriving = before.alights || !call.alights ? before : call;
    const leaving = call.boards || !before.boards || before.depart < arriving.arrive ? call : before;
    const { depart, boards } = leaving;
    merged[merged.length - 1] = { ...merge(arriving, leaving), depart, boards };
  }
  return merged;
}

export class RunCollector {
  private readonly patterns: GrowingPattern[] = [];
  private readonly patternIds = new Map<string, number>();
  private readonly continuations: Continuation[] = [];
  /** Runs that stand for several vehicles with the same steps. */
  private readonly sharedRuns = new Set<string>();
  /** By vertex: the most ticks by which a departure from it is shown late. */
  private readonly lateness = new Map<number, number>();
  private lateDepartures = 0;
  private departures = 0;
  private patternCalls = 0;

  constructor(private readonly ticksInStep: number) {}

  /**
   * At least two calls, no two in a row at one vertex, with times in ticks from step 0 that never fall. `continues` are
   * the runs that end at the first call, no later, and whose passengers stay aboard.
   */
  add(line: number, calls: readonly Call[], continues: readonly Run[] = []): Run {
    checkLimit((this.departures += calls.length - 1), IMPORT_LIMITS.contacts, 'departures');
    const start = Math.max(Math.floor(calls[0].depart / this.ticksInStep), ...continues.map((run) => this.endOf(run)));
    const rounded = this.round(calls, start);
    const pattern = this.patternOf(line, rounded);
    const run = { pattern, start };
    const { starts } = this.patterns[pattern];
    if (starts.has(start)) this.sharedRuns.add(keyOf(run));
    starts.add(start);
    for (const from of continues) this.continuations.push({ from, to: run });
    return run;
  }

  finish(lines: readonly Line[], interchanges: Interchanges, reporter: Reporter): ImportedTimetable {
    const { changeTime, changeRules = [], walks = [] } = interchanges;
    if (this.lateDepartures > 0) {
      reporter.note(
        `${counted(this.lateDepartures, 'departure is', 'departures are')} shown less than a step late, so that staying aboard is kept. Changes and walks allow for it: be a step early at the start, or give a shorter --step.`,
      );
    }
    const stepsAt = (vertex: number, ticks: number): number =>
      Math.ceil((ticks + (this.lateness.get(vertex) ?? 0)) / this.ticksInStep);
    const usual = stepsAt(-1, changeTime);
    const ruled = new Set(changeRules.filter((rule) => !rule.lines).map((rule) => rule.vertex));
    const allowances = [...this.lateness.keys()]
      .filter((vertex) => !ruled.has(vertex) && stepsAt(vertex, changeTime) !== usual)
      .map((vertex) => ({ vertex, lines: null, time: changeTime }));
    return {
      lines,
      patterns: this.patterns.map(({ line, calls, starts }) => ({
        line,
        calls,
        departures: scheduleAt([...starts].flatMap((start) => [start, start])),
      })),
      continuations: this.safeContinuations(),
      changeTime: usual,
      changeRules: [...allowances, ...changeRules].map((rule) => ({
        ...rule,
        time: stepsAt(rule.vertex, rule.time),
      })),
      walks: walks.map(({ from, to, time, rules }) => ({
        from,
        to,
        time: stepsAt(to, time),
        rules: rules?.map((rule) => ({ ...rule, time: stepsAt(to, rule.time) })),
      })),
    };
  }

  private round(calls: readonly Call[], start: number): Call[] {
    let now = start;
    return calls.map((call, index): Call => {
      const isLast = index === calls.length - 1;
      const arrive = index === 0 ? start : Math.max(now, Math.ceil(call.arrive / this.ticksInStep));
      now = isLast ? arrive : Math.max(arrive, Math.floor(call.depart / this.ticksInStep));
      const late = now * this.ticksInStep - call.depart;
      if (late > 0 && call.boards && !isLast) {
        this.lateDepartures++;
        this.lateness.set(call.vertex, Math.max(late, this.lateness.get(call.vertex) ?? 0));
      }
      // Nobody boards at the end or alights at the start, so a ban there says nothing.
      const boards = call.boards || isLast;
      const alights = call.alights || index === 0;
      return { vertex: call.vertex, arrive: arrive - start, depart: now - start, boards, alights };
    });
  }

  private patternOf(line: number, calls: readonly Call[]): number {
    const fields = [line];
    for (const call of calls) fields.push(call.vertex, call.arrive, call.depart, +call.boards + 2 * +call.alights);
    const key = fields.join();
    const known = this.patternIds.get(key);
    if (known !== undefined) return known;
    checkLimit((this.patternCalls += calls.length), MOST_PATTERN_CALLS, 'calls in stopping patterns that differ');
    this.patternIds.set(key, this.patterns.length);
    return this.patterns.push({ line, calls, starts: new Set() }) - 1;
  }

  private endOf({ pattern, start }: Run): number {
    const { calls } = this.patterns[pattern];
    return start + calls[calls.length - 1].arrive;
  }

  /** Who came aboard one vehicle of a shared run must not go on with the other. */
  private safeContinuations(): Continuation[] {
    const entered = new Set(this.continuations.map(({ to }) => keyOf(to)));
    return this.continuations.filter(({ from }) => !(this.sharedRuns.has(keyOf(from)) && entered.has(keyOf(from))));
  }
}

function keyOf({ pattern, start }: Run): string {
  return `${pattern} ${start}`;
}
