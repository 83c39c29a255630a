import { isUndirected } from '../graph/adjacency';
import { classify } from '../graph/classes';
import { formatDuration, type Clock } from '../graph/clock';
import { isConnected } from '../graph/connectivity';
import type { Graph } from '../graph/graph';
import { recurs } from '../graph/rhythm';
import { printReading } from '../graph/time-wording';
import { topologiesOf, type Topology } from '../graph/topology';
import { counted, numeral } from '../graph/wording';
import type { Model } from './model';

/** What is computed about a graph, in the form that `--json` prints. */
export interface Summary {
  readonly vertices: number;
  readonly edges: number;
  /** Only for a timetable. */
  readonly lines?: number;
  readonly lifetime: number | null;
  readonly topology: readonly Topology[];
  readonly recurrent: boolean;
  readonly delta: number | null;
  readonly period: number | null;
}

export function summarise(graph: Graph): Summary {
  const { recurrent, delta, period } = classify(graph);
  const lifetime = graph.lifetime < Infinity ? graph.lifetime : null;
  return {
    vertices: graph.names.length,
    edges: graph.edges.length,
    ...(graph.timetable && { lines: graph.timetable.lines.length }),
    lifetime,
    topology: topologiesOf(graph),
    recurrent,
    delta,
    period,
  };
}

/** One line, such as "5 vertices · 4 edges · path · class P, period 4, Δ 3". Under a clock, lengths are in its time. */
export function describeSummary({ graph, clock }: Pick<Model, 'graph' | 'clock'>): string {
  const { vertices, edges, lines, lifetime, topology } = summarise(graph);
  return [
    counted(vertices, 'vertex', 'vertices'),
    counted(edges, 'edge'),
    lines && counted(lines, 'line'),
    graph.tasks && counted(graph.tasks.length, 'task'),
    lifetime !== null && describeLifetime(clock, lifetime),
    topology.at(0),
    describeClass(graph, clock),
  ]
    .filter(Boolean)
    .join(' · ');
}

/** Null where the class tells nothing: a window or a timetable that merely ends is not a graph that fails to recur. */
function describeClass(graph: Graph, clock: Clock | null): string | null {
  const { recurrent, delta, period } = classify(graph);
  const bound = delta === null ? '' : `, Δ ${describeLength(clock, delta)}`;
  if (period === 1) return 'static';
  if (period !== null) return `class P, period ${describeLength(clock, period)}${bound}`;
  // Every connected window is in class B with Δ as long as itself. Like a period, Δ must fit into it twice.
  if (delta !== null && delta <= graph.lifetime / 2) return `class B${bound}`;
  if (recurrent) return graph.lifetime < Infinity ? null : 'class R';
  if (graph.names.length > 0 && !isConnected(graph))
    return isUndirected(graph) ? 'not connected' : 'not strongly connected';
  const hasRecurringEdge = graph.edges.some(({ services }) => services.some(({ schedule }) => recurs(schedule)));
  return hasRecurringEdge && !graph.timetable ? 'not recurrent' : null;
}

function describeLifetime(clock: Clock | null, lifetime: number): string {
  if (clock?.kind !== 'number') return `lifetime ${describeLength(clock, lifetime)}`;
  const [first, last] = [0, lifetime - 1].map((step) => printReading(clock, step));
  return `times ${first} to ${last}`;
}

function describeLength(clock: Clock | null, steps: number): string {
  if (clock?.kind === 'date') return formatDuration(steps * clock.step);
  return clock && clock.step !== 1 ? counted(steps, 'step') : numeral(steps);
}
