/** Plain exhaustive search, one step of time after another. It shares no code with the product. */
import type { CoverQuery, RouteQuery } from '../../server/src/graph/query';
import type { Instance, Link } from './instance';

export function isOpen({ pattern, at, every, until }: Omit<Link, 'from' | 'to'>, step: number, lifetime = Infinity) {
  if (step >= lifetime) return false;
  if (pattern !== undefined) return pattern[step % pattern.length] === '1';
  if (!at) return true;
  if (!every) return at.some(([from, to]) => from <= step && step <= to);
  return step <= (until ?? Infinity) && at.some(([from, to]) => from <= step && (step - from) % every <= to - from);
}

/** After step `settled`, the instance repeats with `period`. */
export function longRun({ links, lifetime }: Instance) {
  const ends = links.flatMap((link) => [...(link.at?.flat() ?? []), link.until ?? 0]);
  const settled = ends.reduce((most, step) => (step < Infinity ? Math.max(most, step) : most), lifetime ?? 0) + 1;
  let period = 1;
  for (const link of links) {
    const base = period;
    while (period % (link.pattern?.length ?? link.every ?? 1) !== 0) period += base;
  }
  return { settled, period };
}

/** For each set of vertices visited and vertex stood on, the first step at which one agent can have done that. */
function explore(instance: Instance, start: number, after: number) {
  const { size, links, lifetime } = instance;
  const { settled, period } = longRun(instance);
  const reachedAt = new Map<number, number>();
  const arriving = new Map([[after, [2 ** start * size + start]]]);
  const standing: number[][] = Array.from({ length: size }, () => []);
  const slowest = Math.max(1, ...links.map((link) => link.latency ?? 1));
  let lastNews = Math.max(after, settled);
  for (let step = after; step <= lastNews + period + slowest; step++) {
    const moves: [number, number][][] = standing.map(() => []);
    for (const link of links.filter((candidate) => isOpen(candidate, step, lifetime))) {
      moves[link.from].push([link.to, link.latency ?? 1]);
      if (!link.directed) moves[link.to].push([link.from, link.latency ?? 1]);
    }
    const leave = (vertex: number, visited: number) => {
      for (const [to, latency] of moves[vertex]) {
        const state = (visited | (1 << to)) * size + to;
        if (reachedAt.has(state)) continue;
        if (!arriving.has(step + latency)) arriving.set(step + latency, []);
        arriving.get(step + latency)!.push(state);
      }
    };
    standing.forEach((sets, vertex) => sets.forEach((visited) => leave(vertex, visited)));
    for (const state of arriving.get(step) ?? []) {
      if (reachedAt.has(state)) continue;
      reachedAt.set(state, step);
      lastNews = Math.max(lastNews, step);
      standing[state % size].push(Math.floor(state / size));
      leave(state % size, Math.floor(state / size));
    }
    arriving.delete(step);
  }
  return [...reachedAt].map(([state, step]) => ({ visited: Math.floor(state / size), vertex: state % size, step }));
}

/** The optimum of a cover query, or null if there is no journey. */
export function exhaustiveCover(instance: Instance, { starts, visit, returns, after, by }: CoverQuery) {
  const wanted = visit ? visit.reduce((set, vertex) => set | (1 << vertex), 0) : 2 ** instance.size - 1;
  let team = new Map([[0, after]]);
  for (const start of starts) {
    const own = new Map<number, number>();
    for (const { visited, vertex, step } of explore(instance, start, after)) {
      if ((!returns || vertex === start) && !own.has(visited & wanted)) own.set(visited & wanted, step);
    }
    const joined = new Map<number, number>();
    for (const [theirs, theirStep] of team) {
      for (const [mine, myStep] of own) {
        joined.set(theirs | mine, Math.min(joined.get(theirs | mine) ?? Infinity, Math.max(theirStep, myStep)));
      }
    }
    team = joined;
  }
  const best = team.get(wanted);
  return best === undefined || best > by ? null : best;
}

/** The optimum of a foremost, shortest or fastest query, or null if there is no journey. */
export function exhaustiveRoute(instance: Instance, { kind, from, to, after, by }: RouteQuery) {
  const { settled, period } = longRun(instance);
  const lastStart = kind === 'fastest' ? Math.max(after, settled) + period : after;
  const slowest = Math.max(1, ...instance.links.map((link) => link.latency ?? 1));
  const horizon = Math.min(by, Math.max(lastStart, settled) + instance.size * (period + slowest));
  const values: number[] = [];
  for (let start = after; start <= Math.min(lastStart, by); start++) {
    const seen = new Set<number>();
    let layer = [[from, start]];
    for (let hops = 0; hops < instance.size; hops++) {
      const next: number[][] = [];
      for (const [vertex, step] of layer) {
        if (step > horizon || seen.has(step * instance.size + vertex)) continue;
        seen.add(step * instance.size + vertex);
        if (vertex === to) values.push({ foremost: step, shortest: hops, fastest: step - start }[kind]);
        else layer.push([vertex, step + 1]);
        for (const link of instance.links) {
          const far = link.from === vertex ? link.to : link.to === vertex && !link.directed ? link.from : -1;
          if (far >= 0 && isOpen(link, step, instance.lifetime)) next.push([far, step + (link.latency ?? 1)]);
        }
      }
      layer = next;
    }
  }
  return values.length > 0 ? values.reduce((a, b) => Math.min(a, b)) : null;
}
