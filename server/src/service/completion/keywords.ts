import { classify } from '../../graph/classes';
import { topologiesOf } from '../../graph/topology';
import { NAMED_COLOURS } from '../../language/colours';
import { nameOf } from '../../language/grammar/common';
import type { Keyword } from '../../language/lexer';
import { MOVES, type Move } from '../../language/roles';
import { quickConnectivity } from '../connectivity';
import { helpMarkdown, isKeyword, keywordHelp, spellKeyword } from '../keywords';
import type { Site, Suggestion } from './item';

const LINKS: Partial<Record<Move, string>> = { '--': 'both ways', '->': 'one way' };
const COVER_ONLY: readonly Move[] = ['visit', 'except', 'on', 'cross', 'once', 'return', 'using'];

/** The keywords and links that may come next, and the value that a claim would have. */
export function keywordSuggestions(site: Site): Suggestion[] {
  const { place, words, model } = site;
  const moves = Object.keys(MOVES[place]) as Move[];
  const unfit = unfitKeywords(site);
  const keywords = moves.filter(isKeyword).filter((keyword) => !unfit.has(keyword));
  if (place === 'entry' && words.length > 1) keywords.push('repeat');
  const holding = holdingClaims(site);
  keywords.sort((a, b) => Number(holding.has(b)) - Number(holding.has(a)));

  const items = keywords.map((keyword): Suggestion => {
    const next = MOVES[place][keyword];
    const help = keywordHelp(keyword, place);
    return {
      kind: 'keyword',
      ...followed(site, spellKeyword(keyword), next !== undefined && !MOVES[next]['<end>']),
      detail: holding.has(keyword) ? 'holds' : undefined,
      documentation: helpMarkdown(help),
    };
  });
  for (const link of moves.filter((move) => move in LINKS)) {
    items.push({
      kind: 'operator',
      ...followed(site, link, true),
      detail: moves.includes('--') ? LINKS[link] : 'next stop',
    });
  }
  // A number that is being typed must not be completed to another.
  if (site.typed === '' && model.isSound) items.push(...boundSuggestions(site));
  if (place === 'colour')
    items.push(...[...NAMED_COLOURS].map(([label, detail]): Suggestion => ({ kind: 'value', label, detail })));
  return items;
}

function boundSuggestions({ place, words, model: { graph, notation } }: Site): Suggestion[] {
  const offer = (value: number | null | undefined, spell: (value: number) => string, detail: string): Suggestion[] =>
    typeof value === 'number' && value < Infinity ? [{ kind: 'value', label: spell(value), detail }] : [];
  if (place === 'delta' || place === 'period')
    return offer(classify(graph)[place], notation.length, 'the smallest that holds');
  if (place === 'interval')
    return offer(quickConnectivity(graph).interval || null, notation.length, 'the largest that holds');
  if (words.at(-2)?.role !== 'temporally' || place !== 'lastNumber') return [];
  return offer(quickConnectivity(graph).deadline, notation.step, 'the earliest that holds');
}

function followed(
  { text, span }: Site,
  label: string,
  needsMore: boolean,
): Pick<Suggestion, 'label' | 'text' | 'leadsOn'> {
  return needsMore && text[span.end] !== ' ' ? { label, text: `${label} `, leadsOn: true } : { label };
}

/** Statements and clauses that may be given once and have been, and the clauses of other kinds of query. */
function unfitKeywords({ place, words, following, model }: Site): Set<Move | null> {
  if (place === 'statement') {
    const { title, clock, timeline, starts, graph } = model;
    const isGiven = {
      graph: title !== null,
      clock: clock !== null,
      timeline: timeline !== null,
      start: starts.length > 0,
      lifetime: graph.lifetime < Infinity && graph.lifetime !== timeline?.total,
    };
    return new Set((Object.keys(isGiven) as (keyof typeof isGiven)[]).filter((keyword) => isGiven[keyword]));
  }
  const { timetable, tasks } = model.graph;
  if (words.at(0)?.role === 'journey') {
    const here = words.findLast(({ role }) => role === '<vertex>');
    const hasTask = tasks?.some(({ vertex }) => here && model.graph.names[vertex] === nameOf(here.token).text);
    return new Set([hasTask ? null : 'task', timetable?.walks.length ? null : 'walk']);
  }
  if (!MOVES[place].expect) return new Set(['color']);
  const used = new Set([...words.map(({ role }) => role), ...following.map(clauseOfLater)]);
  // Each agent can have its own start time.
  used.delete('at');
  if (!used.has('cover')) return new Set([...used, ...COVER_ONLY, 'at']);
  if (used.has('to') || used.has('return')) used.add('to').add('return');
  return used.add(timetable?.patterns.length ? 'once' : 'on');
}

/** After a half-typed word the roles are lost, and a clause's keyword is taken to be that clause. */
function clauseOfLater({ role, token }: Site['words'][number]): Move | null {
  const word = token.image.toLowerCase();
  return role ?? (isKeyword(word) && word !== 'cover' ? word : null);
}

function holdingClaims({ place, model }: Site): Set<Keyword> {
  if (!model.isSound || model.graph.names.length === 0) return new Set();
  if (place === 'topology') return new Set(topologiesOf(model.graph));
  if (place === 'connected') {
    const { deadline = Infinity, interval = 0 } = quickConnectivity(model.graph);
    return new Set<Keyword>([
      ...(deadline < Infinity ? (['temporally'] as const) : []),
      ...(interval > 0 ? (['always', 'interval'] as const) : []),
    ]);
  }
  if (place !== 'class') return new Set();
  const { recurrent, delta, period } = classify(model.graph);
  return new Set<Keyword>([
    ...(recurrent ? (['r', 'recurrent'] as const) : []),
    ...(delta === null ? [] : (['b', 'bounded'] as const)),
    ...(period === null ? [] : (['p', 'periodic'] as const)),
  ]);
}
