/** What is known about covering a graph of this class and topology with one agent: Table 1 of the paper. */
import { isUndirected, underlying } from '../../graph/adjacency';
import { classify, type Classes } from '../../graph/classes';
import { isConnected } from '../../graph/connectivity';
import type { Graph } from '../../graph/graph';
import { topologiesOf, type Topology } from '../../graph/topology';
import { counted, numeral } from '../../graph/wording';
import { degreesOf } from '../../solvers/paper/chains';
import { hasUnitLatency } from '../../solvers/paper/conditions';

/** Plain sentences, the most telling first. Theorems are those of Aaron, Krizanc and Meyerson, arXiv 1407.7279. */
export function knownResults(graph: Graph): string[] {
  if (graph.names.length === 0) return [];
  if (graph.timetable)
    return ['The paper has no lines or change times, so its results do not carry over to this graph.'];
  if (graph.tasks) return ['The paper has no tasks, so its results do not carry over to this graph.'];
  if (!isConnected(graph)) return ['The graph is not connected, so it is in none of the classes R, B and P.'];
  const sentences = resultsFor(graph, classify(graph), topologiesOf(graph));
  if (!isUndirected(graph) || !hasUnitLatency(graph)) {
    sentences.push('These results are for undirected edges of latency 1, and this graph has others.');
  }
  return sentences;
}

function resultsFor(graph: Graph, classes: Classes, topologies: readonly Topology[]): string[] {
  if (topologies.includes('path')) return ['On a path the optimum takes linear time, in any class (Theorem 7).'];
  if (topologies.includes('cycle')) return ['On a cycle the optimum takes polynomial time, in any class (Theorem 8).'];
  const isTree = topologies.includes('tree');
  if (isTree && classes.period !== null && classes.period <= 2) {
    return [`On a tree of period ${classes.period} the optimum takes linear time (Theorem 15).`];
  }
  const sentences = isTree ? treeResults(classes, topologies) : generalResults(classes);
  if (classes.delta !== null) {
    sentences.push(
      isTree
        ? `Following the best static walk is within Δ = ${numeral(classes.delta)} times the optimum (Theorem 11).`
        : `Walking a spanning tree is within 2Δ = ${numeral(2 * classes.delta)} times the optimum (Theorem 12).`,
    );
  }
  return [...sentences, exactResult(graph)];
}

function treeResults({ delta, period }: Classes, topologies: readonly Topology[]): string[] {
  const shape = topologies[0];
  if (period !== null) {
    return topologies.includes('spider')
      ? [
          `On a periodic ${shape} the optimum takes polynomial time for a fixed period, here ${numeral(period)} (Theorem 14).`,
        ]
      : [
          `On trees of period above 2, here ${numeral(period)}, the paper leaves open whether the optimum takes polynomial time.`,
        ];
  }
  if (delta === null) {
    const source = { star: 'Theorem 1', spider: 'Theorem 1', comb: 'Theorem 2' }[shape as string] ?? 'Theorems 1 and 2';
    return [`On ${shape}s in class R it is NP-hard to approximate the optimum within any factor (${source}).`];
  }
  if (delta === 1) return ['No edge is ever absent, so the best static walk is optimal.'];
  if (shape === 'star') {
    return ['On stars in class B the problem is NP-hard if Δ may grow (Theorem 1); the paper leaves a fixed Δ open.'];
  }
  const source = { spider: 'Theorem 3', comb: 'Theorem 4' }[shape as string] ?? 'Theorems 3 and 4';
  return [`On ${shape}s in class B it is NP-hard to approximate the optimum within any factor below Δ (${source}).`];
}

function generalResults({ delta, period }: Classes): string[] {
  if (period === 2) {
    return [
      'At period 2 the problem is NP-complete, even on some graphs that are easy at period 1 (Theorems 5 and 6).',
    ];
  }
  if (period !== null) return ['In class P the problem is NP-complete, even at period 1 (Theorem 5).'];
  return delta === null
    ? ['In class R it is NP-hard to approximate the optimum within any factor (Theorems 1 and 2).']
    : ['In class B it is NP-hard to approximate the optimum within any factor below Δ (Theorems 3 and 4).'];
}

function exactResult(graph: Graph): string {
  const extra = underlying(graph).head.length / 2 - (graph.names.length - 1);
  const { leaves } = degreesOf(graph);
  if (extra > 3 || leaves > 20) {
    return 'On any graph the optimum takes time exponential in the number of vertices at worst (Theorem 9).';
  }
  const shape =
    counted(leaves, 'leaf', 'leaves') + (extra > 0 ? ` and ${counted(extra, 'edge')} more than a tree` : '');
  return `With ${shape} the optimum takes time exponential only in ${extra > 0 ? 'those numbers' : 'that number'} (Theorem 10).`;
}
