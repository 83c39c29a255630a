import type { Edge, Graph } from '../../graph/graph';
import { nextPresent, presentThrough } from '../../graph/schedule';
import { ROUND } from './parameters';

/** A piece is three numbers: whoever is ready by its `until` arrives at the later of `ready + latency` and `floor`. */
const PIECE = 3;

/**
 * `earliestArrival` by a search among the pieces of an edge's arrival function, which are worked out as far as they are
 * asked for. An edge of a day's traffic has dozens of services, and `earliestArrival` goes through them all.
 */
export class EdgeTimes {
  /** The piece that held the last answer. */
  from = 0;
  until = 0;
  latency = 0;
  floor = 0;
  private readonly pieces: (number[] | undefined)[];

  /** The pieces begin at `start`. */
  constructor(
    private readonly graph: Graph,
    readonly start: number,
  ) {
    this.pieces = new Array<number[] | undefined>(graph.edges.length);
  }

  arrival(edge: number, ready: number): number {
    const pieces = (this.pieces[edge] ??= [this.start - 1, 0, 0]);
    while (pieces[pieces.length - PIECE] < ready && pieces.length <= PIECE * ROUND.mostPieces) {
      addPiece(this.graph.edges[edge], pieces);
    }
    if (ready < this.start || ready > pieces[pieces.length - PIECE]) {
      return this.read(addPiece(this.graph.edges[edge], [ready - 1, 0, 0]), 1, ready);
    }
    let low = 1;
    for (let high = pieces.length / PIECE - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (pieces[PIECE * middle] < ready) low = middle + 1;
      else high = middle;
    }
    return this.read(pieces, low, ready);
  }

  private read(pieces: readonly number[], piece: number, ready: number): number {
    this.from = pieces[PIECE * (piece - 1)] + 1;
    this.until = pieces[PIECE * piece];
    this.latency = pieces[PIECE * piece + 1];
    this.floor = pieces[PIECE * piece + 2];
    return Math.max(ready + this.latency, this.floor);
  }
}

/** The service that arrives first stays the best until it ends, or until a quicker one is worth waiting for. */
function addPiece({ services }: Edge, pieces: number[]): number[] {
  const ready = pieces[pieces.length - PIECE] + 1;
  let best = 0;
  let arrival = Infinity;
  let quickerArrival = Infinity;
  for (let i = 0; i < services.length && ready + services[i].latency < arrival; i++) {
    const across = nextPresent(services[i].schedule, ready) + services[i].latency;
    if (across >= arrival) continue;
    quickerArrival = arrival;
    arrival = across;
    best = i;
  }
  const { schedule, latency } = services[best];
  const until = arrival < Infinity ? presentThrough(schedule, arrival - latency) : Infinity;
  pieces.push(Math.min(until, quickerArrival - latency), latency, arrival);
  return pieces;
}
