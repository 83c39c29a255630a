import { earliestArrival, type Edge, type Graph } from '../../graph/graph';
import { nextPresent, presentThrough } from '../../graph/schedule';
import { ROUND } from './parameters';

/** A piece is three numbers: whoever is ready by its `until` arrives at the later of `ready + latency` and `floor`. */
const PIECE = 3;

/**
 * `earliestArrival` by a search among the pieces of an edge's arrival function, which are worked out as far as they are
 * asked for. An edge of a day's traffic has dozens of services, and `earliestArrival` goes through them all.
 */
export class EdgeTimes {
  /** The piece that held the last answer; `from` is above `until` if none did. */
  from = 0;
  until = 0;
  latency = 0;
  floor = 0;
  private readonly pieces: (number[] | undefined)[];

  /** The pieces begin at `start`. */
  constructor(
    private readonly graph: Graph,
    private readonly start: number,
  ) {
    this.pieces = new Array<number[] | undefined>(graph.edges.length);
  }

  arrival(edge: number, ready: number): number {
    const pieces = (this.pieces[edge] ??= [this.start - 1, 0, 0]);
    while (pieces[pieces.length - PIECE] < ready && pieces.length <= PIECE * ROUND.mostPieces) {
      addPiece(this.graph.edges[edge], pieces);
    }
    if (ready < this.start || ready > pieces[pieces.length - PIECE]) {
      this.from = Infinity;
      return earliestArrival(this.graph.edges[edge], ready);
    }
    let low = 1;
    for (let high = pieces.length / PIECE - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (pieces[PIECE * middle] < ready) low = middle + 1;
      else high = middle;
    }
    this.from = pieces[PIECE * (low - 1)] + 1;
    this.until = pieces[PIECE * low];
    this.latency = pieces[PIECE * low + 1];
    this.floor = pieces[PIECE * low + 2];
    return Math.max(ready + this.latency, this.floor);
  }
}

/** The service that arrives first stays the best until it ends, or until a quicker one is worth waiting for. */
function addPiece({ services }: Edge, pieces: number[]): void {
  const ready = pieces[pieces.length - PIECE] + 1;
  let best = -1;
  let arrival = Infinity;
  let quickerArrival = Infinity;
  for (let i = 0; i < services.length && ready + services[i].latency < arrival; i++) {
    const across = nextPresent(services[i].schedule, ready) + services[i].latency;
    if (across >= arrival) continue;
    quickerArrival = arrival;
    arrival = across;
    best = i;
  }
  if (best < 0) return void pieces.push(Infinity, 0, Infinity);
  const { schedule, latency } = services[best];
  pieces.push(Math.min(presentThrough(schedule, arrival - latency), quickerArrival - latency), latency, arrival);
}
