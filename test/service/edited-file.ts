import { isProved } from '../../server/src/answers/best';
import { analyse } from '../../server/src/language/analyse';
import type { Model } from '../../server/src/language/model';
import { FileResults } from '../../server/src/service/results/store';
import { solve } from '../../server/src/solvers/solve';

export const HARBOUR = `class P period 4
dock -- pier
pier -- buoy -- "north light" pattern 0110
dock -- shed at 1 every 4
shed -> buoy at 2..3 every 4 latency 2
start dock
solve cover
solve foremost to "north light" after 3
`;

/** A text with its results, as the server keeps them from edit to edit. */
export class EditedFile {
  model: Model;
  readonly results: FileResults;

  constructor(text: string) {
    this.model = analyse(text);
    this.results = new FileResults(this.model);
  }

  set(text: string) {
    this.results.update((this.model = analyse(text)));
    return this;
  }

  replace(old: string, text: string) {
    if (!this.model.text.includes(old)) throw new Error(`The file has no ${old}.`);
    return this.set(this.model.text.replace(old, () => text));
  }

  async solveAll() {
    for (const index of this.model.queries.keys()) {
      const problem = this.results.problem(index);
      if (!problem) continue;
      const result = await solve(problem.graph, problem.query, { using: problem.using ?? undefined });
      this.results.record(problem, { result, origin: 'full', isFinal: isProved(result) });
    }
    return this;
  }
}
