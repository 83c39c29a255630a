import { bestOf, isProved } from '../answers/best';
import type { Question } from '../answers/question';
import type { AnswerStore } from '../answers/store';
import { renumber } from '../service/results/carry';
import type { FileResults } from '../service/results/store';
import type { Result } from '../solvers/contract';
import type { Analysis } from './open-file';

/** Later queries get their kept answers when they are solved. */
const MOST_QUERIES = 1000;

/** Passes answers between the open files and the store. */
export class Keeper {
  /** For each file, the lookups of its present queries, by their keys. */
  private readonly lookups = new WeakMap<FileResults, Map<string, Promise<void>>>();

  constructor(
    readonly store: AnswerStore,
    private readonly openFiles: () => Analysis[],
    private readonly announce: (uri: string) => void,
  ) {}

  /** Resolves when the file has the kept answers of its queries. It looks each up once. */
  async recall({ document, model, results }: Analysis): Promise<void> {
    const earlier = this.lookups.get(results);
    const lookups = new Map<string, Promise<void>>();
    for (let index = 0; index < Math.min(model.queries.length, MOST_QUERIES); index++) {
      const problem = results.problem(index);
      const id = problem?.keys.join() ?? '';
      if (problem && !lookups.has(id)) lookups.set(id, earlier?.get(id) ?? this.lookUp(document.uri, results, problem));
    }
    this.lookups.set(results, lookups);
    await Promise.all(lookups.values());
  }

  /** Asks the store afresh, since the command may have found more. */
  async lookUp(uri: string, results: FileResults, question: Question): Promise<void> {
    const kept = await this.store.load(question);
    if (kept) this.adopt(uri, results, question, kept);
  }

  /** Every open file that asks the question gets it too: after Save As, another file than the one that was solved. */
  async keep(question: Question, result: Result): Promise<void> {
    const best = await this.store.keep(question, result);
    for (const { document, results } of this.openFiles()) {
      const problem = results.problem(results.indexOf(question));
      const moved = problem && renumber(best, question, problem);
      if (moved) this.adopt(document.uri, results, problem, moved);
    }
  }

  async clear(): Promise<void> {
    await this.store.clear();
    for (const { document, results } of this.openFiles()) {
      results.forget();
      this.announce(document.uri);
    }
  }

  /** A tour that the user has been shown gives way only to a better one. */
  private adopt(uri: string, results: FileResults, question: Question, kept: Result): void {
    const { result: known, origin } = results.knowledgeOf(question);
    const result = known && origin !== 'live' ? bestOf(question, known, kept) : bestOf(question, kept, known);
    if (result === known && origin !== 'live') return;
    results.record(question, { result, origin: origin === 'live' ? 'kept' : origin, isFinal: isProved(result) });
    this.announce(uri);
  }
}
