import type { Graph } from '../graph/graph';
import type { CoverQuery } from '../graph/query';
import type { SEARCH } from './contract';
import type { Strategy } from './frame/strategy';

/** A method for `cover`, which `using` can name. */
export type Algorithm = PaperAlgorithm | typeof SEARCH;

export interface PaperAlgorithm extends Pick<Strategy, 'name' | 'supports' | 'run'> {
  /** One line: what it applies to, what it gives, and its source. */
  readonly summary: string;
  /** Why it does not apply to a query that it supports, as a clause such as "the graph is not a path"; null if it does. It runs on each edit. */
  whyNot(graph: Graph, query: CoverQuery): string | null;
}
