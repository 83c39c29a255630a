/** What a result is an answer to, in terms that do not depend on the order or the layout of the text. */
import { memoised, type Graph } from '../../graph/graph';
import type { Query } from '../../graph/query';
import { isNever, type Schedule } from '../../graph/schedule';

/** Three sums of 32 bits, so that two graphs are never taken for one by chance. */
const SEEDS = [0x243f6a88, 0x13198a2e, 0x299f31d0];

/** Equal for two graphs and queries with the same names, schedules and clauses. */
export function problemKey(graph: Graph, query: Query, using: string | null): string {
  const named = (vertices: readonly number[]): string[] => vertices.map((vertex) => graph.names[vertex]);
  const clauses =
    query.kind === 'cover'
      ? [named(query.starts), query.visit && named(query.visit).sort(), query.returns, using?.toLowerCase()]
      : named([query.from, query.to]);
  return JSON.stringify([fingerprint(graph), query.kind, query.after, query.by, clauses]);
}

const fingerprint = memoised((graph: Graph): string =>
  [graph.names.length, graph.edges.length, graph.lifetime, ...SEEDS.map((seed) => digest(graph, seed))].join(' '),
);

/** A sum over vertices and edges, which their order cannot change. */
function digest({ names, edges }: Graph, seed: number): number {
  const ofVertex = new Int32Array(names.length);
  let sum = 0;
  for (let vertex = 0; vertex < names.length; vertex++) {
    const name = names[vertex];
    let hash = seed;
    for (let at = 0; at < name.length; at++) hash = mix(hash, name.charCodeAt(at));
    ofVertex[vertex] = hash;
    sum = (sum + hash) | 0;
  }
  for (const { from, to, directed, services } of edges) {
    const [first, second] = [ofVertex[from], ofVertex[to]];
    const inOrder = directed || first < second;
    let hash = mix(mix(mix(seed, Number(directed)), inOrder ? first : second), inOrder ? second : first);
    for (const { latency, schedule } of services) {
      if (!isNever(schedule)) hash = mixSchedule(mixStep(hash, latency), schedule);
    }
    sum = (sum + hash) | 0;
  }
  return sum;
}

function mixSchedule(start: number, { ranges, cycles }: Schedule): number {
  const hash = mixSteps(start, ranges);
  let sum = 0;
  for (const { origin, period, offsets, until } of cycles) {
    sum = (sum + mixSteps(mixStep(mixStep(mixStep(hash, origin), period), until), offsets)) | 0;
  }
  return mix(hash, sum);
}

function mixSteps(start: number, steps: ArrayLike<number>): number {
  let hash = mix(start, steps.length);
  for (let at = 0; at < steps.length; at++) hash = mixStep(hash, steps[at]);
  return hash;
}

function mixStep(hash: number, step: number): number {
  return mix(mix(hash, step | 0), step === Infinity ? -1 : (step / 2 ** 32) | 0);
}

function mix(hash: number, word: number): number {
  let mixed = Math.imul(hash ^ word, 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35);
  return ((mixed ^ (mixed >>> 16)) + 0x9e3779b9) | 0;
}
