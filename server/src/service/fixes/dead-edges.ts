import { degreeOf, underlying } from '../../graph/adjacency';
import { indexAt, spanOf, type EdgeStatement } from '../../language/ast';
import type { Diagnostic, TextEdit } from '../../language/diagnostic';
import type { EdgeSite, Model } from '../../language/model';
import { lineEndOf } from '../../language/text';
import { fix, removeNode, removePart, replace, textOf, type Candidate } from './edits';
import { addStatements, edgesOf, nameEdges, soleStatement } from './sites';

/** An edge that is always present suits every claim. */
export function reviveEdges(model: Model, diagnostic: Diagnostic): Candidate[] {
  const edges = edgesOf(model, diagnostic);
  const schedule = soleStatement(model, edges)?.schedule;
  const edit = schedule
    ? removePart(model, schedule)
    : addStatements(
        model,
        edges.map((edge) => [edge, ['always']]),
      );
  return [fix(`Make ${nameEdges(model, edges)} always present`, edit)];
}

export function removeDeadEdges(model: Model, diagnostic: Diagnostic): Candidate[] {
  const edges = edgesOf(model, diagnostic);
  const chains = new Map<number, { site: EdgeSite; links: Set<number> }>();
  for (const site of edges.flatMap(({ id }) => model.source.edgeSites(id))) {
    const chain = chains.get(site.statement.start) ?? { site, links: new Set<number>() };
    chain.links.add(indexAt(site.statement.vertices, site.span.start));
    chains.set(site.statement.start, chain);
  }
  const edits = [...chains.values()].map(({ site, links }) => removeLinks(model, site, links));
  edits.sort((a, b) => a.span.start - b.span.start);
  // Two items side by side in a snapshot would both take the comma between them.
  if (edits.some(({ span }, at) => at > 0 && span.start < edits[at - 1].span.end)) return [];
  return [{ title: `Remove ${nameEdges(model, edges)}`, edits }];
}

/** A chain falls into the pieces between the links that go, each with the chain's schedule. */
function removeLinks(model: Model, { statement, snapshot }: EdgeSite, links: ReadonlySet<number>): TextEdit {
  const { vertices, directed, end } = statement;
  const ending = textOf(model, { start: vertices[directed.length].end, end });
  const pieces: string[] = [];
  for (let first = 0, link = 0; link <= directed.length; link++) {
    if (link < directed.length && !links.has(link)) continue;
    if (link > first) pieces.push(textOf(model, spanOf(vertices[first], vertices[link])) + ending);
    first = link + 1;
  }
  if (pieces.length === 0) return removeNode(model, statement);
  return replace(statement, pieces.join(snapshot ? ', ' : lineEndOf(model.text)));
}

export function removeLoop(model: Model, { span }: Diagnostic): Candidate[] {
  const outer = model.syntax.at(span.start);
  if (outer?.kind === 'walk') return [fix('Remove the loop', removeNode(model, outer))];
  const node = outer?.kind === 'snapshot' ? outer.items[indexAt(outer.items, span.start)] : outer;
  return node?.kind === 'edge' ? [fix('Remove the loop', withoutLoop(model, node, span.start, node === outer))] : [];
}

function withoutLoop(model: Model, chain: EdgeStatement, offset: number, isStatement: boolean): TextEdit {
  const link = indexAt(chain.vertices, offset);
  const [from, to] = chain.vertices.slice(link, link + 2);
  if (chain.directed.length > 1) return replace({ start: from.end, end: to.end }, '');
  const isAlone = degreeOf(underlying(model.graph), model.vertexIds.get(from.text) ?? 0) === 0;
  return isAlone && isStatement ? replace(chain, `vertex ${textOf(model, from)}`) : removeNode(model, chain);
}
