import type { Result } from '../solvers/contract';
import { bestAmong, bestOf, boundOf } from './best';
import { entryText, readEntry, type Kept } from './entry';
import type { Question } from './question';
import type { Shelf } from './shelf';

/** The most of a run that a crash can lose. */
const SAVE_INTERVAL_MS = 2000;

interface Found extends Kept {
  /** Into the question's keys. */
  readonly at: number;
  readonly id: string;
}

/** The best journeys and the best bound for each question. Whatever goes wrong with its shelf costs only a message. */
export class AnswerStore {
  private readonly unsaved = new Map<Question, Result>();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private readonly told = new Set<string>();

  /** `build` tells one build of the solvers from another. */
  constructor(
    private readonly shelf: Shelf,
    private readonly build: string,
    private readonly warn: (message: string) => void,
  ) {}

  load(question: Question): Promise<Result | null> {
    return this.inTurn(async () => {
      const found = await this.read(question);
      const best = bestFound(question, found);
      // After a renaming or a reordering, the answer is under one of its keys only.
      const isMoved = question.keys.some((_, at) => !found.some((kept) => kept.at === at));
      if (best && isMoved) await this.write(question, best, found);
      return best;
    });
  }

  /** Gives the best that is known now. Of equally good journeys, these stay. */
  keep(question: Question, result: Result): Promise<Result> {
    this.unsaved.delete(question);
    if (this.unsaved.size === 0) this.cancelTimer();
    return this.inTurn(async () => {
      const found = await this.read(question);
      const best = bestOf(question, result, bestFound(question, found));
      await this.write(question, best, found);
      return best;
    });
  }

  /** For the progress of a run. */
  keepSoon(question: Question, result: Result): void {
    this.unsaved.set(question, result);
    this.timer ??= setTimeout(() => void this.flush(), SAVE_INTERVAL_MS);
  }

  /** Resolves when all that it was given is written. */
  async flush(): Promise<void> {
    for (const [question, result] of this.unsaved) void this.keep(question, result);
    await this.queue;
  }

  /** Unlike the rest, it rejects if the shelf fails. */
  clear(): Promise<void> {
    return this.inTurn(() => this.shelf.clear());
  }

  private cancelTimer(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private inTurn<Value>(work: () => Promise<Value>): Promise<Value> {
    const done = this.queue.then(work);
    this.queue = done.catch(() => undefined);
    return done;
  }

  /** The latest first. */
  private async read(question: Question): Promise<Found[]> {
    const found: Found[] = [];
    try {
      for (const [at, key] of question.keys.entries()) {
        for (const slip of await this.shelf.read(key)) {
          const kept = readEntry(question, at, slip, this.build);
          if (kept) found.push({ ...kept, at, id: slip.id });
          else await this.discard(key, slip.id);
        }
      }
    } catch (error) {
      this.tellOnce(`The answers in ${this.shelf.place} cannot be read: ${causeOf(error)}.`);
    }
    return found.sort((a, b) => b.keptAt - a.keptAt);
  }

  private async discard(key: string, id: string): Promise<void> {
    this.tellOnce(`A damaged answer in ${this.shelf.place} was dropped.`);
    await this.shelf.remove(key, [id]).catch(() => undefined);
  }

  private async write(question: Question, best: Result, found: readonly Found[]): Promise<void> {
    if (best.value === null && boundOf(question.query, best) === 0) return;
    // Later than all that it replaces, whatever the clock says.
    const keptAt = Math.max(Date.now(), (found.at(0)?.keptAt ?? 0) + 1);
    try {
      for (const [at, key] of question.keys.entries()) {
        const here = found.filter((kept) => kept.at === at);
        // The editor and the command may be of different builds, and neither must undo the other's proof.
        const spared = here.find(({ isBelieved }) => !isBelieved);
        await this.shelf.add(key, entryText(question, at, best, this.build, keptAt));
        await this.shelf.remove(
          key,
          here.flatMap((kept) => (kept === spared ? [] : kept.id)),
        );
      }
    } catch (error) {
      this.tellOnce(`Answers cannot be kept in ${this.shelf.place}: ${causeOf(error)}.`);
    }
  }

  private tellOnce(message: string): void {
    if (!this.told.has(message)) this.warn(message);
    this.told.add(message);
  }
}

/** An entry with neither a journey nor a bound that counts is none. */
function bestFound(question: Question, found: readonly Found[]): Result | null {
  const best = bestAmong(
    question,
    found.map(({ result }) => result),
  );
  return best && (best.value !== null || boundOf(question.query, best) > 0) ? best : null;
}

function causeOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
