import type { Graph } from '../../graph/graph';
import type { Journey } from '../../graph/journey';
import { printName } from '../../graph/wording';
import { clauseOf } from '../../language/ast';
import type { Model } from '../../language/model';
import type { Result } from '../../solvers/contract';
import { describeResult } from '../../solvers/describe';
import type { QueryState } from './store';

/** The query as it is written, on one line and without its `expect`. */
export function queryLabel({ text, queries }: Model, index: number): string {
  const { statement } = queries[index];
  if (!statement) return 'solve cover';
  const { start, end } = clauseOf(statement, 'expect') ?? { start: statement.end, end: statement.end };
  const written = text.slice(statement.start, start) + text.slice(end, statement.end);
  return shorten(written.slice(0, 200).replace(/\s+/g, ' ').trim(), 60);
}

/** Such as "10 steps · optimal"; null without a result. */
export function resultLabel({ clock }: Model, { query, result }: QueryState): string | null {
  return result && describeResult(query, result, clock);
}

/** Such as "Found by local search; bound by layered search."; null if the solver names neither. */
export function creditsOf({ foundBy, provedBy }: Result): string | null {
  if (!foundBy) return provedBy ? `Bound by ${provedBy}.` : null;
  return `Found by ${foundBy}${provedBy ? `; bound by ${provedBy}` : ''}.`;
}

export function nameLabel(graph: Graph, vertex: number): string {
  return textLabel(graph.names[vertex]);
}

/** Any name as a file spells it, cut short if it is long. */
export function textLabel(name: string): string {
  return printName(shorten(name, 60));
}

/** The names along a journey, with `…` for the middle of one that has more than `most`. */
export function stopsAlong(graph: Graph, { start, steps }: Journey, most: number): string {
  const name = (at: number): string => nameLabel(graph, at === 0 ? start : steps[at - 1].to);
  const shown = Array.from({ length: steps.length < most ? steps.length + 1 : most - 2 }, (_, at) => name(at));
  return (steps.length < most ? shown : [...shown, '…', name(steps.length)]).join(' → ');
}

function shorten(text: string, most: number): string {
  const characters = [...text.slice(0, 2 * most + 2)];
  return characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : text;
}
