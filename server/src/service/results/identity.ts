/** What a result is an answer to, in terms that do not depend on the order or the layout of the text. */
import { memoised, type Edge, type Graph } from '../../graph/graph';
import { ANYWHERE, type Query } from '../../graph/query';
import { isNever, type Schedule } from '../../graph/schedule';
import type { Timetable } from '../../graph/timetable';

/** Three sums of 32 bits, so that two graphs are never taken for one by chance. */
const SEEDS = [0x243f6a88, 0x13198a2e, 0x299f31d0];

/** Equal for two graphs and queries with the same names, schedules, timetable and clauses. */
export function problemKey(graph: Graph, query: Query, using: string | null): string {
  const named = (vertices: readonly number[]): (string | null)[] =>
    vertices.map((vertex) => (vertex === ANYWHERE ? null : graph.names[vertex]));
  const clauses =
    query.kind === 'cover'
      ? [
          named(query.starts),
          query.visit && named(query.visit).sort(),
          query.returns,
          !!query.isFastest,
          using?.toLowerCase(),
        ]
      : named([query.from, query.to]);
  return JSON.stringify([graphKey(graph), query.kind, query.after, query.by, clauses]);
}

export const graphKey = memoised((graph: Graph): string =>
  [graph.names.length, graph.edges.length, graph.lifetime, ...SEEDS.map((seed) => digest(graph, seed))].join(' '),
);

/** For each pattern, a key that another layout of the same timetable gives it too. */
export const patternKeys = memoised(({ names, timetable }: Graph): string[] => {
  if (!timetable) return [];
  const hashes = SEEDS.map((seed) => patternHashes(timetable, nameHashes(names, seed), seed));
  return timetable.patterns.map((_, pattern) => hashes.map((ofPattern) => ofPattern[pattern]).join());
});

/** A sum over vertices, edges and the parts of a timetable, which their order cannot change. */
function digest({ names, edges, timetable }: Graph, seed: number): number {
  const ofVertex = nameHashes(names, seed);
  const sum = (total(ofVertex) + edgesDigest(timetable?.plainEdges ?? edges, ofVertex, seed)) | 0;
  if (!timetable) return sum;
  const ofLine = lineHashes(timetable, seed);
  const rules = timetable.changeRules.map(({ vertex, lines, time }) =>
    (lines ?? []).reduce((hash, line) => mix(hash, ofLine[line]), mixStep(ofVertex[vertex], time)),
  );
  return mix(mix(mixStep(sum, timetable.changeTime), total(rules)), total(patternHashes(timetable, ofVertex, seed)));
}

function total(hashes: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < hashes.length; at++) sum = (sum + hashes[at]) | 0;
  return sum;
}

function nameHashes(names: readonly string[], seed: number): Int32Array {
  const hashes = new Int32Array(names.length);
  for (let index = 0; index < names.length; index++) {
    const name = names[index];
    let hash = seed;
    for (let at = 0; at < name.length; at++) hash = mix(hash, name.charCodeAt(at));
    hashes[index] = hash;
  }
  return hashes;
}

function lineHashes({ lines }: Timetable, seed: number): Int32Array {
  return nameHashes(
    lines.map(({ name }) => name),
    seed,
  );
}

/** Of each pattern with its continuations. */
function patternHashes(timetable: Timetable, ofVertex: Int32Array, seed: number): Int32Array {
  const ofLine = lineHashes(timetable, seed);
  const alone = timetable.patterns.map(({ line, calls, departures }) =>
    calls.reduce(
      (hash, { vertex, arrive, depart, boards, alights }) =>
        mixSteps(mix(hash, ofVertex[vertex]), [arrive, depart, Number(boards), Number(alights)]),
      mixSchedule(ofLine[line], departures),
    ),
  );
  const hashes = Int32Array.from(alone);
  for (const { from, to } of timetable.continuations) {
    const hash = mixStep(mix(mixStep(alone[from.pattern], from.start), alone[to.pattern]), to.start);
    hashes[from.pattern] += mix(hash, 0);
    hashes[to.pattern] += mix(hash, 1);
  }
  return hashes;
}

function edgesDigest(edges: readonly Edge[], ofVertex: Int32Array, seed: number): number {
  let sum = 0;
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
