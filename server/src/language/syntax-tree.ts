import type { Statement } from './ast';
import type { Finding } from './diagnostic';
import { clockIn, StatementReader } from './parse';
import { lastIndexUpTo } from './sorted';
import type { FileClock } from './times';

/** Statements take about thirty times the memory of their text, so past this length they are read again on demand. */
const LONGEST_TEXT_KEPT = 6_000_000;

/** The statements of a file, in order. */
export class SyntaxTree implements Iterable<Statement> {
  /** The offset of each statement. */
  starts: ArrayLike<number> = [];
  private readonly kept: Statement[] = [];
  private recent: Statement | undefined;

  private clock: FileClock | undefined;

  constructor(readonly text: string) {}

  /** Whether a time or a duration stands for a step somewhere, so that the graph may depend on the clock. */
  get hasTimes(): boolean {
    return this.clock !== undefined;
  }

  private readonly findClock = (): FileClock => {
    if (this.clock === undefined) this.clock = clockIn(this.text);
    return this.clock;
  };

  /** Parses the file, once, and shows each statement to `visit`. */
  read(visit: (statement: Statement) => void, onError: (error: Finding) => void): void {
    const reader = new StatementReader(this.text, 0, onError, this.findClock);
    const keepsAll = this.text.length <= LONGEST_TEXT_KEPT;
    const starts: number[] = (this.starts = []);
    for (let statement = reader.next(); statement; statement = reader.next()) {
      visit(statement);
      starts.push(statement.start);
      if (keepsAll) this.kept.push(statement);
    }
  }

  [Symbol.iterator](): Iterator<Statement> {
    return this.within(0, Infinity);
  }

  /** The statements that overlap or touch the offsets `from` to `to`. */
  *within(from: number, to: number): Generator<Statement> {
    const { starts, kept } = this;
    let index = lastIndexUpTo(starts.length, (at) => starts[at], from);
    const reader =
      kept.length < starts.length ? new StatementReader(this.text, starts[index], undefined, this.findClock) : null;
    for (; index < starts.length && starts[index] <= to; index++) {
      const statement = reader?.next() ?? kept[index];
      if (statement.end >= from) yield statement;
    }
  }

  /** The statement that holds the offset, or ends at it. */
  at(offset: number): Statement | undefined {
    // A long statement is asked for once for each of its links.
    const { recent } = this;
    if (!recent || offset < recent.start || offset > recent.end) [this.recent] = this.within(offset, offset);
    return this.recent;
  }
}
