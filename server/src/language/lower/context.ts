import { GraphBuilder } from '../../graph/builder';
import { LAST_STEP } from '../../graph/time';
import { numeral as grouped, printName } from '../../graph/wording';
import type { Name, Numeral, Span } from '../ast';
import { finding, type DiagnosticCode, type Explanation, type Finding } from '../diagnostic';
import { LimitError, LIMITS } from '../limits';
import { nearestName } from '../nearest';
import { IN_STEPS, nameStep, NEEDS_A_CLOCK, type Notation } from '../times';

/** The state that the parts of lowering share. */
export class Lowering {
  readonly builder = new GraphBuilder();
  findings: Finding[] = [];
  doubts = { names: new Set<string>(), time: false };
  isSound = true;
  /** Set once the file is read, if it is written in times of day. */
  notation: Notation = IN_STEPS;
  private ranges = 0;
  private lacksClock = false;

  constructor(
    readonly text: string,
    private readonly mostRanges: number,
  ) {}

  /** Forgets the faults and the doubts so far, to lower some statements again on the same graph. */
  restart(): void {
    this.findings = [];
    this.doubts = { names: new Set<string>(), time: false };
    this.isSound = true;
    this.ranges = 0;
    this.lacksClock = false;
  }

  add(found: Finding): void {
    if (this.findings.push(found) > LIMITS.faults) throw new LimitError(found.span.start, LIMITS.faults, 'faults');
  }

  report(code: DiagnosticCode, span: Span, explanation: string | (() => Explanation)): void {
    this.add(finding(code, span, explanation));
  }

  /** Notes that a faulty line may have meant to say something about these vertices or snapshots. */
  doubt(names: readonly Name[]): void {
    this.isSound = false;
    for (const name of names) this.doubts.names.add(name.text);
  }

  doubtTime(): void {
    this.isSound = false;
    this.doubts.time = true;
  }

  countRanges(count: number, at: Span): void {
    this.ranges += count;
    if (this.ranges > this.mostRanges)
      throw new LimitError(at.start, this.mostRanges, 'steps and ranges in its schedules');
  }

  /** Whether the number is whole and from `least` to the largest step; it is reported if not. */
  isWhole(numeral: Numeral, what: string, least: number = 0): boolean {
    const { value } = numeral;
    if (Number.isSafeInteger(value) && value >= least) return true;
    if (numeral.fault !== undefined) return this.refuseTime(numeral, numeral.fault);
    const rule =
      value > LAST_STEP ? `can be at most ${grouped(LAST_STEP)}` : `must be a whole number, ${least} or more`;
    this.report('bad-value', numeral, `${what} ${rule}.`);
    return false;
  }

  /** A clock that is missing or faulty is one mistake, however many times it leaves unread. */
  private refuseTime(numeral: Numeral, fault: string): false {
    if (fault === '' || (fault === NEEDS_A_CLOCK && this.lacksClock)) this.doubtTime();
    else this.report('bad-value', numeral, fault);
    this.lacksClock ||= fault === NEEDS_A_CLOCK;
    return false;
  }

  /** "step 5", or "07:30". */
  printStep(step: number): string {
    return nameStep(this.notation, step);
  }

  reportDuplicate(span: Span, first: Span, message: string): void {
    this.report('duplicate', span, () => ({ message, related: [{ span: first, message: 'The first one.' }] }));
  }

  /** The id of a vertex that must exist already; it is reported if it does not. */
  knownVertex(name: Name): number | undefined {
    const vertex = this.builder.ids.get(name.text);
    if (vertex === undefined) this.reportUnknown('vertex', name, this.builder.names);
    return vertex;
  }

  /** Null if any of them is unknown. */
  knownVertices(names: readonly Name[]): number[] | null {
    const vertices = names.flatMap((name) => this.knownVertex(name) ?? []);
    return vertices.length === names.length ? vertices : null;
  }

  reportUnknown(kind: 'vertex' | 'snapshot' | 'line', name: Name, known: readonly string[]): void {
    if (this.doubts.names.has(name.text)) return;
    this.report(`unknown-${kind}`, name, () => {
      const message = `There is no ${kind} ${printName(name.text)}.`;
      const nearest = nearestName(name.text, known);
      if (nearest === undefined) return { message };
      const text = printName(nearest);
      return {
        message: `${message} Did you mean ${text}?`,
        fix: { title: `Change to ${text}`, edits: [{ span: name, text }] },
      };
    });
  }
}
