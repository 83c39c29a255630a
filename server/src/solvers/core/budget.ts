/** A `yield` ends a strategy's turn. If it gives a promise, nothing runs until that is settled. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- so that a plain generator is steps too
export type Pause = void | Promise<unknown>;

/** Work that can be put down and taken up again. Callers run it with `yield*`. */
export type Steps<Value = void> = Generator<Pause, Value, void>;

/** A unit of work is about 5 ns, such as one arc looked at, so this many take a second. */
export const WORK_PER_SECOND = 2e8;

/** Counts a strategy's work, and tells it when its turn is over: `if (budget.spend(work)) yield;`. */
export class WorkBudget {
  work = 0;
  private turnEnd = 0;

  /** Whether to `yield`. Ask at least once in a million units of work. */
  get isDue(): boolean {
    return this.work >= this.turnEnd;
  }

  /** Returns `isDue`. An inner loop that cannot `yield` may leave that to its caller. */
  spend(work: number): boolean {
    this.work += work;
    return this.work >= this.turnEnd;
  }

  beginTurn(work: number): void {
    this.turnEnd = this.work + work;
  }
}

/** What the steps return, or null if they are given up because `isPointless` holds after a pause. */
export function* unless<Value>(isPointless: () => boolean, steps: Steps<Value>): Steps<Value | null> {
  try {
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done) return step.value;
      yield step.value;
      if (!step.value && isPointless()) return null;
    }
  } finally {
    steps.return(null as Value);
  }
}

/** For work that takes linear time, and so needs no pause. */
export function atOnce<Given>(work: (given: Given) => void): (given: Given) => Steps {
  return function* (given) {
    work(given);
    yield;
  };
}

/** `await` within steps. */
export function* awaited<Value>(promise: Promise<Value>): Steps<Value> {
  let outcome = (): Value => {
    throw new Error('a turn was given before a promise was settled');
  };
  yield promise.then(
    (value) => (outcome = () => value),
    (error: unknown) =>
      (outcome = () => {
        throw error;
      }),
  );
  return outcome();
}
