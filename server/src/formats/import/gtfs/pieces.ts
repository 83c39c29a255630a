import { append } from '../../../graph/multimap';
import type { ImportedTimetable } from '../runs';
import { PlaceIndex, type Place } from './geography';

/** A way on foot between two pieces. */
export interface Gap {
  readonly from: number;
  readonly to: number;
  readonly metres: number;
}

/** The parts of a network that no run or walk joins, in either direction. */
export class Pieces {
  private readonly parents: Int32Array;

  constructor(size: number, { patterns, walks }: ImportedTimetable) {
    this.parents = Int32Array.from({ length: size }, (_, vertex) => vertex);
    for (const { calls } of patterns) for (const { vertex } of calls) this.join(calls[0].vertex, vertex);
    for (const { from, to } of walks) this.join(from, to);
  }

  /** These vertices by piece, the largest first. */
  split(vertices: Iterable<number>): number[][] {
    const pieces = new Map<number, number[]>();
    for (const vertex of vertices) append(pieces, this.find(vertex), vertex);
    return [...pieces.values()].sort((a, b) => b.length - a.length);
  }

  /**
   * The gaps of a minimum spanning tree of the pieces, the shortest first, by Borůvka's method. Some are missing where
   * there is no way, or if they take too long to find. It uses the pieces up.
   */
  bridge(places: readonly (Place | null)[], mayWalk: (from: number, to: number) => boolean): Gap[] {
    const index = new PlaceIndex(places);
    const gaps: Gap[] = [];
    for (let known = -1; known < gaps.length;) {
      known = gaps.length;
      const pieceOf = this.parents.map((_, vertex) => this.find(vertex));
      const nearest = new Map<number, Gap>();
      const radii = new Float64Array(pieceOf.length).fill(Infinity);
      // The others find the largest piece, so it need not search.
      radii[pieceOf[this.split(pieceOf.keys())[0][0]]] = -1;
      const isDone = index.forEachNear(
        (from) => radii[pieceOf[from]],
        (from, to) => pieceOf[from] !== pieceOf[to],
        (from, to, metres) => {
          if (!mayWalk(from, to) && !mayWalk(to, from)) return;
          nearest.set(pieceOf[from], { from, to, metres });
          radii[pieceOf[from]] = metres;
        },
      );
      if (isDone) for (const gap of nearest.values()) if (this.join(gap.from, gap.to)) gaps.push(gap);
    }
    return gaps.sort((a, b) => a.metres - b.metres);
  }

  find(vertex: number): number {
    const { parents } = this;
    while (parents[vertex] !== vertex) vertex = parents[vertex] = parents[parents[vertex]];
    return vertex;
  }

  /** False if they were one piece already. */
  join(a: number, b: number): boolean {
    const first = this.find(a);
    const second = this.find(b);
    this.parents[second] = first;
    return first !== second;
  }
}

/** The vertices where a line calls that does not only connect. */
export function visitedStations({ patterns, connecting }: ImportedTimetable): number[] {
  const visited = patterns.filter(({ line }) => !connecting?.has(line));
  return [...new Set(visited.flatMap(({ calls }) => calls.map(({ vertex }) => vertex)))];
}
