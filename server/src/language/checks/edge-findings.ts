import type { Edge } from '../../graph/graph';
import { counted, printEdge } from '../../graph/wording';
import type { Span } from '../ast';
import { finding, SEVERITIES, type DiagnosticCode, type Explanation, type Finding, type Severity } from '../diagnostic';
import type { EdgeSite, Model } from '../model';

const MOST_RELATED = 10;

function spanAtFault({ statement, span }: EdgeSite): Span {
  return statement.schedule ?? span;
}

/** Whether a faulty line may have had something to say about this edge's steps. */
export function isInDoubt({ doubts, graph }: Model, edge: Edge): boolean {
  return (
    doubts.time ||
    (doubts.names.size > 0 && doubts.names.has(graph.names[edge.from]) && doubts.names.has(graph.names[edge.to]))
  );
}

/** Findings on the schedules of edges. The links of a chain, or a line's legs, share a schedule, and so share one finding. */
export class EdgeFindings {
  readonly findings: Finding[] = [];
  private readonly edgesByPlace = new Map<string, Set<number>>();

  constructor(private readonly model: Model) {}

  add(
    code: DiagnosticCode,
    edge: Edge,
    explain: () => Explanation,
    severity: Severity = SEVERITIES[code],
    span: Span = this.model.source.scheduleSpan(edge.id),
  ): void {
    const place = `${code} ${span.start}`;
    const sharing = this.edgesByPlace.get(place);
    const edges = (sharing ?? new Set<number>()).add(edge.id);
    if (sharing) return;
    this.edgesByPlace.set(place, edges);
    this.findings.push(finding(code, span, () => this.withOtherPlaces(explain(), [...edges], span), severity));
  }

  private withOtherPlaces(explanation: Explanation, edges: number[], marked: Span): Explanation {
    const { graph, source, syntax } = this.model;
    const [edge, ...others] = edges.map((id) => graph.edges[id]);
    const related = [
      ...(explanation.claim ? [{ span: explanation.claim, message: 'The claim.' }] : []),
      ...source
        .edgeSites(edge.id, MOST_RELATED)
        .filter((site) => spanAtFault(site).start !== marked.start)
        .map((site) => ({ span: spanAtFault(site), message: `More about ${printEdge(graph, edge)}.` })),
      ...(explanation.related ?? []),
    ];
    const whole = syntax.at(marked.start)?.kind === 'line' ? 'line' : 'chain';
    const rest =
      others.length === 1 ? printEdge(graph, others[0]) : `${counted(others.length, 'more edge')} of this ${whole}`;
    const message = others.length > 0 ? `${explanation.message} The same goes for ${rest}.` : explanation.message;
    return { ...explanation, message, related, edges };
  }
}
