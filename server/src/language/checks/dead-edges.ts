import { isNeverPresent, memoised, type Edge, type Graph } from '../../graph/graph';
import { printEdge } from '../../graph/wording';
import { indexAt, type ClassStatement } from '../ast';
import type { Explanation, Finding } from '../diagnostic';
import type { Model } from '../model';
import { closuresOf } from './blame';
import { EdgeFindings, isInDoubt } from './edge-findings';

export const deadEdges = memoised((graph: Graph): Edge[] => graph.edges.filter(isNeverPresent));

/** The first claim that an edge breaks by never being present. A window shorter than Δ or the period cannot tell. */
export function claimAgainstDeadEdges({ graph, classClaims }: Model): ClassStatement | undefined {
  return classClaims.find(
    ({ bound }) => graph.lifetime === Infinity || (bound !== null && bound.value <= graph.lifetime),
  );
}

/** Edges that are never present, but for those that `periodic-disconnected` has marked. */
export function checkDeadEdges(model: Model, marked: ReadonlySet<number>): Finding[] {
  const { graph, source } = model;
  const claim = claimAgainstDeadEdges(model);
  const late = model.findings
    .filter(({ code }) => code === 'outside-lifetime')
    .map(({ span }) => span)
    .sort((a, b) => a.start - b.start);
  const faults = new EdgeFindings(model);
  for (const edge of deadEdges(graph)) {
    if (marked.has(edge.id) || isInDoubt(model, edge)) continue;
    const { start, end } = source.scheduleSpan(edge.id);
    const nearest = late.at(indexAt(late, end));
    if (!claim && nearest && start <= nearest.start && nearest.end <= end) continue;
    const within = graph.lifetime < Infinity ? ` in the lifetime of ${model.notation.length(graph.lifetime)}` : '';
    const breach = claim ? `, which class ${claim.claim.name} does not allow` : '';
    const explain = (): Explanation => ({
      message: `${printEdge(graph, edge)} is never present${within}${breach}.`,
      claim,
    });
    faults.add(
      'edge-never-present',
      edge,
      explain,
      claim ? 'error' : 'warning',
      closuresOf(model, edge).at(0)?.schedule,
    );
  }
  return faults.findings;
}
