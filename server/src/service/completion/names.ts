import { outArcs, underlying } from '../../graph/adjacency';
import { callsLeaving } from '../../graph/calls';
import type { Graph } from '../../graph/graph';
import { printName } from '../../graph/wording';
import { nameOf } from '../../language/grammar/common';
import { isKeywordRole, MOVES, type Move, type Place } from '../../language/roles';
import type { Site, Suggestion } from './item';

const MOST_NAMES = 200;
const STARS: Partial<Record<Move, string>> = {
  from: 'the best start',
  to: 'anywhere',
  visit: 'all vertices',
  on: 'all lines',
  cross: 'all edges',
};
/** Where a name that the file does not have yet makes a vertex. */
const DECLARING: readonly Place[] = ['farEnd', 'itemFarEnd', 'declared', 'call', 'nextCall', 'walkEnd', 'walkFarEnd'];

export function nameSuggestions(site: Site): { items: Suggestion[]; isIncomplete: boolean } {
  const { place, typed, model } = site;
  const moves = MOVES[place];
  const snapshots = moves['<snapshot>'] ? matching(snapshotsFor(site), typed) : [];
  const vertices = moves['<vertex>'] ? matching(verticesFor(site), typed) : [];
  const lines = moves['<line>'] ? matching(linesFor(site), typed) : [];
  const isQuoted = typed.startsWith('"');
  const suggest = (kind: 'vertex' | 'snapshot' | 'line', name: string): Suggestion => {
    const label = printName(name);
    return { kind, label, filterText: isQuoted ? JSON.stringify(name) : name || label, detail: kind };
  };
  const items = [
    ...snapshots.slice(0, MOST_NAMES).map((name) => suggest('snapshot', name)),
    ...lines.slice(0, MOST_NAMES).map((name) => suggest('line', name)),
    ...vertices.slice(0, MOST_NAMES).map((name) => suggest('vertex', name)),
  ];
  const isDeclaring = DECLARING.includes(place);
  // Otherwise Enter after `a -- b` would turn the new vertex into an old one that starts alike.
  if (isDeclaring && typed === printName(typed) && isNewAmong(vertices, typed)) {
    items.unshift({ kind: 'vertex', label: typed, detail: 'new vertex' });
  }
  const isNamingLine = place === 'lineName';
  if (isNamingLine && typed === printName(typed) && isNewAmong(lines, typed)) {
    items.unshift({ kind: 'line', label: typed, detail: 'new line' });
  }
  const clause = clauseAt(site);
  const fitsStar =
    clause !== 'visit' || (site.words.at(-1)?.role === 'visit' && site.words.some(({ role }) => role === 'cross'));
  if (moves['*'] && clause && fitsStar && site.words.some(({ role }) => role === 'cover') && !isQuoted) {
    items.push({ kind: 'operator', label: '*', detail: STARS[clause] });
  }
  const isLong =
    Math.max(
      moves['<line>'] ? model.lines.size : 0,
      moves['<vertex>'] ? model.graph.names.length : 0,
      moves['<snapshot>'] ? model.snapshots.size : 0,
    ) > MOST_NAMES;
  return { items, isIncomplete: isDeclaring || isNamingLine || isLong };
}

/** Whether the text is no name yet, but an editor would match one to it: its letters come in that name, in order. */
function isNewAmong(names: readonly string[], typed: string): boolean {
  const matches = (name: string): boolean => {
    let from = 0;
    return [...typed.toLowerCase()].every((letter) => (from = name.toLowerCase().indexOf(letter, from) + 1) > 0);
  };
  return !names.includes(typed) && names.some(matches);
}

/** The keyword that opens the list at the cursor. */
function clauseAt({ words }: Site): Move | null | undefined {
  return words.findLast((word) => isKeywordRole(word) && word.role !== 'at')?.role;
}

/** The names in that list so far. */
function listedAt({ words }: Site): Set<string> {
  const names = words.slice(words.findLastIndex(isKeywordRole) + 1).filter(({ role }) => role !== ',');
  return new Set(names.map(({ token }) => nameOf(token).text));
}

/** A heading is offered the names that the timeline uses and nothing defines. */
function snapshotsFor({ place, model }: Site): string[] {
  if (place !== 'heading') return [...model.snapshots.keys()];
  const shown = new Set(model.timeline?.slots.map(({ entry }) => entry.snapshot.text));
  return [...shown].filter((name) => !model.snapshots.has(name));
}

/** The lines that call at the vertex just named, where one is; if none does, or elsewhere, all. */
function linesFor(site: Site): string[] {
  const { place, words, model, span } = site;
  if (words[0].role === 'solve') return [...model.lines.keys()].filter((name) => !listedAt(site).has(name));
  const all = [...model.lines].filter(([, statements]) => statements.some(({ name }) => name.start !== span.start));
  // A half-typed statement has not made its own line yet.
  if (place === 'sequel') return [...new Set([...model.lines.keys(), nameOf(words[1].token).text])];
  const station =
    words[0].role === 'walk' && place === 'lineLeft' ? words[1] : words.findLast(({ role }) => role === '<vertex>');
  const text = station && nameOf(station.token).text;
  const calling = all.filter(([, statements]) =>
    statements.some(({ stops }) => stops.some(({ name }) => name.text === text)),
  );
  return (calling.length > 0 ? calling : all).map(([name]) => name);
}

/** The stops that some run reaches from the vertex. */
function alongLines({ timetable }: Graph, vertex: number): number[] {
  if (!timetable) return [];
  return callsLeaving(timetable, vertex).flatMap(({ pattern, call }) =>
    timetable.patterns[pattern].calls.slice(call + 1).flatMap((later) => (later.vertex === vertex ? [] : later.vertex)),
  );
}

function verticesFor(site: Site): readonly string[] {
  const { place, words, model, span } = site;
  const { graph, vertexIds, source } = model;
  const clause = clauseAt(site);
  if (clause === 'visit' || clause === 'except' || place === 'site') {
    const listed = listedAt(site);
    if (place === 'site')
      for (const { vertices } of model.tasks)
        for (const { text, start } of vertices) if (start !== span.start) listed.add(text);
    return graph.names.filter((name) => !listed.has(name));
  }
  const previous = words.findLast(({ role }) => role === '<vertex>');
  const here = previous && vertexIds.get(nameOf(previous.token).text);
  if (place === 'hop' && here !== undefined) {
    const { first, head } = outArcs(graph);
    const next = new Set([...head.subarray(first[here], first[here + 1]), ...alongLines(graph, here)]);
    return [...next].map((vertex) => graph.names[vertex]);
  }
  if ((place === 'closedFarEnd' || place === 'corridorEnd') && here !== undefined) {
    const { first, head } = words.at(-1)?.role === '->' ? outArcs(graph) : underlying(graph);
    return [...new Set(head.subarray(first[here], first[here + 1]))].map((vertex) => graph.names[vertex]);
  }
  if (!DECLARING.includes(place)) return graph.names;
  // The half-typed word is itself a vertex by now, and an edge back to the last one would be a loop.
  return graph.names.filter((_, vertex) => vertex !== here && source.vertexSpan(vertex).start !== span.start);
}

/** A short list is left to the editor's own matching. Of a long one: names that start with the text, then that hold it. */
function matching(names: readonly string[], typed: string): readonly string[] {
  if (names.length <= MOST_NAMES) return names;
  const wanted = typed.replace(/^"|"$/g, '').normalize('NFC').toLowerCase();
  const [equal, starting, holding]: string[][] = [[], [], []];
  for (const name of names) {
    const at = name.toLowerCase().indexOf(wanted);
    const list = at > 0 ? holding : name.length === wanted.length ? equal : starting;
    if (at >= 0 && list.length < MOST_NAMES) list.push(name);
  }
  return [...equal, ...starting, ...holding];
}
