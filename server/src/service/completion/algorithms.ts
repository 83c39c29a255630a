import { ANYWHERE, plainCover, type CoverQuery } from '../../graph/query';
import { allCorridors } from '../../language/cover-defaults';
import { nameOf, numeralOf } from '../../language/grammar/common';
import { CLAUSE_KEYWORDS } from '../../language/lexer';
import { RoleReader, type Move, type Word } from '../../language/roles';
import { inSteps } from '../../language/times';
import { isApplicable } from '../../solvers/applicability';
import { ALGORITHMS } from '../../solvers/registry';
import { prose } from '../hover/markdown';
import type { Site, Suggestion } from './item';

/** The algorithms that fit the graph and the rest of the query. With an error in the graph, all of them. */
export function algorithmSuggestions(site: Site): Suggestion[] {
  const { place, words, model } = site;
  if (place !== 'algorithm' || !words.some(({ role }) => role === 'cover')) return [];
  const query = model.isSound && model.graph.names.length > 0 ? queryOf(site) : null;
  return ALGORITHMS.filter((algorithm) => !query || isApplicable(algorithm, model.graph, query)).map(
    ({ name, summary }) => ({ kind: 'algorithm', label: name, documentation: prose(summary) }),
  );
}

/** The line does not parse yet, so the model has no query for it. */
function queryOf({ model, words, following }: Site): CoverQuery {
  const tokens = [
    ...words.slice(
      0,
      words.findLastIndex(({ role }) => role === 'using'),
    ),
    ...following,
  ];
  const clauses = new Map<Move, Word[]>();
  let current: Word[] = [];
  for (const word of new RoleReader().readLine(tokens.map(({ token }) => token))) {
    const clause = CLAUSE_KEYWORDS.find((keyword) => keyword === word.role);
    if (clause) clauses.set(clause, (current = []));
    else if (word.role === '<vertex>' || word.role === '<number>' || word.role === '*') current.push(word);
  }
  const vertices = (clause: Move): number[] =>
    clauses
      .get(clause)
      ?.flatMap(({ token, role }) => (role === '*' ? ANYWHERE : (model.vertexIds.get(nameOf(token).text) ?? []))) ?? [];
  const step = (clause: Move, fallback: number): number => {
    const token = clauses.get(clause)?.at(0)?.token;
    if (!token) return fallback;
    const numeral = numeralOf(token);
    const { value } = numeral.form ? inSteps(numeral, model.clock, false) : numeral;
    return Number.isSafeInteger(value) && value >= 0 ? value : fallback;
  };
  const listed = clauses.has('visit') && !vertices('visit').includes(ANYWHERE) ? [...new Set(vertices('visit'))] : null;
  const targets = listed ?? [...model.graph.names.keys()];
  return {
    kind: 'cover',
    starts: [vertices('from'), model.starts].find(({ length }) => length > 0) ?? plainCover(0).starts,
    visit: clauses.has('except') ? targets.filter((vertex) => !vertices('except').includes(vertex)) : listed,
    returns: clauses.has('return'),
    ...(clauses.has('to') && { ends: vertices('to') }),
    ...(clauses.has('on') && { on: [] }),
    ...(clauses.has('cross') && { corridors: allCorridors(model.graph, model.graph.timetable?.patterns ?? []) }),
    ...(clauses.has('once') && { once: true }),
    isFastest: words[1].role === 'fastest',
    after: step('after', 0),
    by: step('by', Infinity),
  };
}
