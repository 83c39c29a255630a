import type { Edge, Service } from './edge';
import { ALWAYS, isNever } from './schedule';

/** What crossing an edge of a route network means: a plain edge of the graph, a walk along one, or a leg of a pattern. */
export type Move =
  { readonly edge: number; readonly isWalk?: true } | { readonly pattern: number; readonly call: number };

/** A route network as it grows. */
export class NetworkBuilder {
  readonly vertexOf: number[] = [];
  readonly edges: Edge[] = [];
  /** Null for an edge that stays at its vertex. */
  readonly moves: (Move | null)[] = [];

  addNode(vertex: number): number {
    return this.vertexOf.push(vertex) - 1;
  }

  addWait(from: number, to: number, latency: number): void {
    if (latency < Infinity) this.addEdge(from, to, [{ latency, schedule: ALWAYS }], null);
  }

  addEdge(from: number, to: number, services: readonly Service[], move: Move | null): void {
    if (from === to || isNever(services[0].schedule)) return;
    this.edges.push({ id: this.edges.length, from, to, directed: true, services });
    this.moves.push(move);
  }
}
