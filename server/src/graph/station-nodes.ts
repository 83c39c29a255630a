/**
 * The ways of being on the ground at each vertex of a route network:
 *
 * - on foot, and free to do anything. Node v is vertex v on foot, so a start keeps its number;
 * - alighted, with a node of its own for each line that has rules from here;
 * - free to walk, which nobody is who has just walked;
 * - ready to board, with a node of its own for each line that has rules to here;
 * - free to end, or to take a plain edge.
 *
 * Where no rule or walk tells them apart, they are two nodes. The ready nodes are the leaves of a binary tree, so all
 * lines but k are reached by O(k log lines) edges, and a hub does not need an edge for each pair of its lines.
 */
import type { Graph } from './graph';
import { append } from './multimap';
import type { NetworkBuilder } from './network-builder';
import { ALWAYS, clipSchedule, type Schedule } from './schedule';
import { lineRulesAt, usualChangeTimeAt, type Timetable, type Walk, type WalkRule } from './timetable';

interface Station {
  /** The tree of ready nodes as a heap from index 1. Its last leaf is for the lines that no rule names. */
  readonly tree: readonly number[];
  readonly leafOf: ReadonlyMap<number, number>;
  /** By line, with -1 for those that no rule names. */
  readonly alighted: Map<number, number>;
}

export class StationNodes {
  /** For each vertex, the node that is free to walk; -1 if no walk leaves it. */
  readonly walkingOf: Int32Array;
  private readonly stations: Station[];
  private readonly open: Schedule;

  constructor(
    private readonly graph: Graph,
    private readonly timetable: Timetable,
    private readonly network: NetworkBuilder,
  ) {
    const vertices = [...graph.names.keys()];
    for (const vertex of [...vertices, ...vertices]) network.addNode(vertex);
    this.open = clipSchedule(ALWAYS, graph.lifetime - 1);
    this.walkingOf = new Int32Array(vertices.length).fill(-1);
    const [walksFrom, walksTo] = [new Map<number, Walk[]>(), new Map<number, Walk[]>()];
    for (const walk of timetable.walks) {
      append(walksFrom, walk.from, walk);
      append(walksTo, walk.to, walk);
    }
    this.stations = vertices.map((vertex) =>
      this.addBoarding(vertex, walksTo.get(vertex) ?? [], walksFrom.has(vertex)),
    );
    for (const vertex of vertices) this.addLeaving(vertex, walksFrom.get(vertex) ?? []);
    for (const { id, from, to, directed, services } of timetable.plainEdges) {
      network.addEdge(this.endOf(from), to, services, { edge: id });
      if (!directed) network.addEdge(this.endOf(to), from, services, { edge: id });
    }
  }

  endOf(vertex: number): number {
    return this.graph.names.length + vertex;
  }

  readyFor(vertex: number, line: number): number {
    const { tree, leafOf } = this.stations[vertex];
    return tree[leafOf.get(line) ?? tree.length - 1];
  }

  alightedFrom(vertex: number, line: number): number {
    const { alighted } = this.stations[vertex];
    return alighted.get(line) ?? alighted.get(-1) ?? this.endOf(vertex);
  }

  private addBoarding(vertex: number, walksHere: readonly Walk[], isLeftOnFoot: boolean): Station {
    const { network } = this;
    const rules = [...lineRulesAt(this.timetable, vertex), ...walksHere.flatMap((walk) => walk.rules)];
    const named = [...new Set(rules.map(({ lines }) => lines[1]))];
    const tree = [-1, isLeftOnFoot ? network.addNode(vertex) : vertex];
    network.addWait(vertex, tree[1], 0);
    network.addWait(tree[1], this.endOf(vertex), 0);
    while (tree.length < 2 * (named.length + 1)) {
      tree.push(network.addNode(vertex));
      network.addWait(tree[(tree.length - 1) >> 1], tree[tree.length - 1], 0);
    }
    return { tree, leafOf: new Map(named.map((line, index) => [line, named.length + 1 + index])), alighted: new Map() };
  }

  private addLeaving(vertex: number, walks: readonly Walk[]): void {
    const { network, timetable } = this;
    const changeTime = usualChangeTimeAt(timetable, vertex);
    const changeRules = byFirstLine(lineRulesAt(timetable, vertex));
    if (this.stations[vertex].leafOf.size === 0 && walks.length === 0)
      return network.addWait(this.endOf(vertex), vertex, changeTime);
    if (walks.length > 0) {
      const walking = (this.walkingOf[vertex] = network.addNode(vertex));
      network.addWait(vertex, walking, 0);
      for (const walk of walks) this.addWalk(walking, walk, []);
    }
    const walkRules = walks.map(({ rules }) => byFirstLine(rules));
    const withWalkRules = new Set(walkRules.flatMap((rules) => [...rules.keys()]));
    for (const line of new Set([-1, ...changeRules.keys(), ...withWalkRules])) {
      const node = network.addNode(vertex);
      this.stations[vertex].alighted.set(line, node);
      network.addWait(node, this.endOf(vertex), 0);
      this.joinToBoarding(vertex, changeTime, changeRules.get(line) ?? [], (ready, time) =>
        network.addWait(node, ready, time),
      );
      if (withWalkRules.has(line))
        walks.forEach((walk, index) => this.addWalk(node, walk, walkRules[index].get(line) ?? []));
      else if (walks.length > 0) network.addWait(node, this.walkingOf[vertex], 0);
    }
  }

  private addWalk(from: number, { to, edge, time }: Walk, rules: readonly WalkRule[]): void {
    const join = (node: number, latency: number): void => {
      if (latency < Infinity)
        this.network.addEdge(from, node, [{ latency, schedule: this.open }], { edge, isWalk: true });
    };
    if (rules.length > 0) join(this.endOf(to), time);
    this.joinToBoarding(to, time, rules, join);
  }

  /** Joins to the lines that the rules name in their own times, and to all others in the usual time. */
  private joinToBoarding(
    vertex: number,
    usualTime: number,
    rules: readonly WalkRule[],
    join: (node: number, time: number) => void,
  ): void {
    const { tree, leafOf } = this.stations[vertex];
    if (rules.length === 0) return join(tree[1], usualTime);
    const aboveRules = new Set<number>();
    for (const { lines, time } of rules) {
      join(this.readyFor(vertex, lines[1]), time);
      for (let place = leafOf.get(lines[1]) ?? 0; place > 1; place >>= 1) aboveRules.add(place);
    }
    for (const place of aboveRules) if (!aboveRules.has(place ^ 1)) join(tree[place ^ 1], usualTime);
  }
}

function byFirstLine(rules: readonly WalkRule[]): Map<number, WalkRule[]> {
  const byLine = new Map<number, WalkRule[]>();
  for (const rule of rules) append(byLine, rule.lines[0], rule);
  return byLine;
}
