import { printName } from '../../graph/wording';
import { clauseOf, indexAt } from '../../language/ast';
import type { Diagnostic } from '../../language/diagnostic';
import type { Model } from '../../language/model';
import { nearestName } from '../../language/nearest';
import { nameStep } from '../../language/times';
import { isApplicable } from '../../solvers/applicability';
import { algorithmNamed, ALGORITHMS } from '../../solvers/registry';
import { fix, guess, removeListed, removePart, replace, type Candidate } from './edits';

const MOST_ALGORITHMS = 4;

export function otherAlgorithms(model: Model, { span }: Diagnostic): Candidate[] {
  const { statement, query } =
    model.queries.findLast((other) => (other.statement?.start ?? Infinity) <= span.start) ?? {};
  const clause = statement && clauseOf(statement, 'using');
  if (!clause) return [];
  const { algorithm } = clause;
  const fitting = query?.kind === 'cover' ? ALGORITHMS.filter((other) => isApplicable(other, model.graph, query)) : [];
  const names = fitting.map(({ name }) => name);
  const nearest = algorithmNamed(algorithm.text) ? undefined : nearestName(algorithm.text, names);
  const change = (name: string): Candidate => fix(`Change to ${name}`, replace(algorithm, name));
  const automatic = fix('Let the algorithm be chosen automatically', removePart(model, clause));
  return nearest ? [change(nearest), automatic] : [automatic, ...names.slice(0, MOST_ALGORITHMS).map(change)];
}

export function dropUnreachable(model: Model, { span }: Diagnostic): Candidate[] {
  const statement = model.syntax.at(span.start);
  if (statement?.kind !== 'solve') return [];
  const after = clauseOf(statement, 'after');
  const listed = clauseOf(statement, 'visit')?.vertices ?? [];
  const index = indexAt(listed, span.start);
  return [
    ...(after ? [guess(`Leave from ${nameStep(model.notation, 0)}`, removePart(model, after))] : []),
    ...(listed.length > 1 && listed[index].start === span.start
      ? [fix(`Do not visit ${printName(listed[index].text)}`, removeListed(listed, index))]
      : []),
  ];
}

export function endJourney(model: Model, { span }: Diagnostic): Candidate[] {
  const statement = model.syntax.at(span.start);
  if (statement?.kind !== 'journey') return [];
  const { from, hops, end } = statement;
  if ([statement, ...hops].some(({ task }) => task?.start === span.start))
    return [fix('Pass without doing the task', removePart(model, span))];
  const index = indexAt(hops, span.start);
  const last = index > 0 ? hops[index - 1].to : from;
  return [fix(`End the journey at ${printName(last.text)}`, removePart(model, { start: hops[index].start, end }))];
}
