import type { Instance } from '../../support/instance';
import { isOpen } from '../../support/oracle';

export interface PeerResult {
  isProved: boolean;
  value: number | null;
  ms: number;
}

export interface Peer {
  name: string;
  /** One agent covers the instance from vertex 0, by step `horizon`. */
  solve(instance: Instance, horizon: number, limitMs: number): Promise<PeerResult>;
}

/** Every crossing that an agent from vertex 0 can make before `horizon`, for undirected edges of latency 1. */
export function movesOf({ size, links, lifetime }: Instance, horizon: number) {
  const moves: { from: number; to: number; step: number }[] = [];
  const firstAt = Array.from({ length: size }, (_, vertex) => (vertex === 0 ? 0 : Infinity));
  for (let step = 0; step < horizon; step++) {
    for (const link of links.filter((candidate) => isOpen(candidate, step, lifetime))) {
      for (const from of [link.from, link.to].filter((end) => firstAt[end] <= step)) {
        const to = link.from + link.to - from;
        moves.push({ from, to, step });
        firstAt[to] = Math.min(firstAt[to], step + 1);
      }
    }
  }
  return { moves, firstAt };
}
