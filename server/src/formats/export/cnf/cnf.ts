/**
 * A DIMACS formula that is satisfiable exactly when a cover ends by the query's deadline. It uses no solver's code and no
 * pruning, so that a SAT solver's verdict on it is independent of ours.
 *
 * Each agent has a variable for each situation that it can get into, and for each action. A situation that is true has a
 * true action leading to it, and at most one leading on. Time never goes back, so the true ones form a single journey.
 */
import type { Graph, Task } from '../../../graph/graph';
import type { Step } from '../../../graph/journey';
import { lineOf } from '../../../graph/moves';
import { append } from '../../../graph/multimap';
import { ANYWHERE, destinationOf, startTimeOf, targetsOf, type CoverQuery, type Query } from '../../../graph/query';
import { corridorsByEdge, tasksOf } from '../../../graph/visits';
import { ExportError } from '../presence';
import { Formula } from './formula';
import { actionsFrom, keyOf, visitedIn, type Situation } from './situations';

const MOST_ACTIONS = 500_000;

interface Node {
  readonly situation: Situation;
  readonly variable: number;
  /** The variables of the actions that lead here, and the nodes that actions lead on to. */
  readonly ways: number[];
  readonly next: Node[];
}

export function exportCnf(graph: Graph, query: Query): string {
  if (query.kind !== 'cover') throw new ExportError(`a formula is of a cover, and this query is ${query.kind}`);
  const objection = objectionTo(graph, query);
  if (objection) throw new ExportError(objection);
  return new Encoding(graph, query).write();
}

function objectionTo(graph: Graph, query: CoverQuery): string | null {
  const { timetable } = graph;
  if (query.isFastest) return 'a formula can say a deadline, but not the duration of a fastest cover';
  if (query.by === Infinity)
    return 'a formula needs a deadline: add "by" to the query, one step before the optimum to confirm it';
  if (timetable && tasksOf(graph, query).size > 0) return 'a formula cannot say tasks on a graph with lines or walks';
  if (timetable?.walks.some(({ rules }) => rules.length > 0)) return 'a formula cannot say walks for a pair of lines';
  return query.by - query.after > MOST_ACTIONS ? tooLarge().message : null;
}

function tooLarge(): ExportError {
  return new ExportError(
    `the formula would have over ${MOST_ACTIONS.toLocaleString('en')} moves and waits: use a nearer deadline, or a longer step`,
  );
}

class Encoding {
  private readonly formula = new Formula();
  private readonly tasks: ReadonlyMap<number, Task>;
  private readonly corridorsAlong: Map<number, number[]>;
  /** The variables that visit each vertex, cross each corridor, enter each vertex, and start at it. */
  private readonly visits = new Map<number, number[]>();
  private readonly crossings = new Map<number, number[]>();
  private readonly entries = new Map<number, number[]>();
  private readonly starts = new Map<number, number[]>();
  private actions = 0;

  constructor(
    private readonly graph: Graph,
    private readonly query: CoverQuery,
  ) {
    this.tasks = tasksOf(graph, query);
    this.corridorsAlong = corridorsByEdge(query);
  }

  write(): string {
    const { graph, query, formula } = this;
    formula.comment(`Satisfiable exactly when a cover ends by step ${query.by}.`);
    if (query.by < query.after) formula.atLeastOne([]);
    for (const agent of query.starts.keys()) this.addAgent(agent);
    for (const target of targetsOf(graph, query)) formula.atLeastOne(this.visits.get(target) ?? []);
    for (const corridor of query.corridors?.keys() ?? []) formula.atLeastOne(this.crossings.get(corridor) ?? []);
    for (const [vertex, entries] of query.once ? this.entries : []) {
      const isStart = formula.variable();
      for (const start of this.starts.get(vertex) ?? []) formula.implies(start, [isStart]);
      formula.atMostOne([isStart, ...entries]);
    }
    return formula.toDimacs();
  }

  private addAgent(agent: number): void {
    const { graph, query, formula } = this;
    const nodes = new Map<string, Node>();
    const nodeOf = (situation: Situation): Node => {
      const key = keyOf(situation);
      const node = nodes.get(key) ?? { situation, variable: formula.variable(), ways: [], next: [] };
      nodes.set(key, node);
      return node;
    };
    const time = startTimeOf(query, agent);
    const starts = (query.starts[agent] === ANYWHERE ? [...graph.names.keys()] : [query.starts[agent]]).map(
      (vertex) => {
        const variable = formula.variable(`agent ${agent + 1} starts at ${this.nameOf(vertex)}`);
        append(this.starts, vertex, variable);
        if (time <= query.by) this.lead(variable, nodeOf({ way: 'foot', vertex, time }));
        return { vertex, variable };
      },
    );
    formula.atLeastOne(starts.map(({ variable }) => variable));
    formula.atMostOne(starts.map(({ variable }) => variable));

    const endings = new Map<number, number[]>();
    // It grows while it is read.
    for (const node of nodes.values()) {
      const actions = this.addActions(agent, node, nodeOf);
      const { way, vertex, time: now } = node.situation;
      if (way !== 'aboard' && now === query.by) {
        const ending = formula.variable();
        formula.implies(ending, [node.variable]);
        append(endings, vertex, ending);
        actions.push(ending);
      }
      formula.atMostOne(actions);
    }
    for (const { variable, ways } of nodes.values()) formula.implies(variable, ways);
    refuseLoops([...nodes.values()]);
    for (const { vertex, variable } of starts) {
      const end = destinationOf(query, agent, vertex);
      // An agent that comes too late has nothing to do, if it need not move.
      if (time > query.by && (end === ANYWHERE || end === vertex)) continue;
      formula.implies(variable, end === ANYWHERE ? [this.anyEnding(endings)] : (endings.get(end) ?? []));
    }
  }

  private addActions(agent: number, node: Node, nodeOf: (situation: Situation) => Node): number[] {
    const { graph, query, tasks, formula } = this;
    const { situation } = node;
    for (const vertex of visitedIn(graph, query, tasks, situation)) append(this.visits, vertex, node.variable);
    return actionsFrom(graph, query, tasks, situation).map(({ next, move, task }) => {
      if (++this.actions > MOST_ACTIONS) throw tooLarge();
      const deed = move
        ? `goes from ${this.nameOf(move.from)} to ${this.nameOf(move.to)}`
        : task && `works at ${this.nameOf(task.vertex)}`;
      const variable = formula.variable(
        deed && `agent ${agent + 1} ${deed}, ${move?.depart ?? situation.time}..${next.time}`,
      );
      formula.implies(variable, [node.variable]);
      this.lead(variable, nodeOf(next));
      node.next.push(nodeOf(next));
      if (task) append(this.visits, task.vertex, variable);
      if (move) this.noteMove(move, variable, next.way === 'home');
      return variable;
    });
  }

  private noteMove(move: Step, variable: number, isHomeward: boolean): void {
    const { corridors = [], on } = this.query;
    if (!isHomeward) append(this.entries, move.to, variable);
    const isRidden = !!move.ride && (!on || on.includes(lineOf(this.graph, move)));
    for (const corridor of move.isWalk ? [] : (this.corridorsAlong.get(move.edge) ?? [])) {
      if (isRidden || !corridors[corridor].needsRide) append(this.crossings, corridor, variable);
    }
  }

  private lead(action: number, node: Node): void {
    node.ways.push(action);
    this.formula.implies(action, [node.variable]);
  }

  /** One variable for all of them, so that the clauses of many starts stay short. */
  private anyEnding(endings: Map<number, number[]>): number {
    if (!endings.has(ANYWHERE)) {
      const variable = this.formula.variable();
      this.formula.implies(variable, [...endings.values()].flat());
      endings.set(ANYWHERE, [variable]);
    }
    return endings.get(ANYWHERE)?.[0] ?? 0;
  }

  private nameOf(vertex: number): string {
    return JSON.stringify(this.graph.names[vertex]);
  }
}

/** A loop that takes no time could be true all by itself, away from the journey. */
function refuseLoops(nodes: readonly Node[]): void {
  const waitsFor = new Map(nodes.map((node) => [node, 0]));
  for (const { next } of nodes) for (const node of next) waitsFor.set(node, (waitsFor.get(node) ?? 0) + 1);
  const ordered = nodes.filter((node) => waitsFor.get(node) === 0);
  for (const { next } of ordered) {
    for (const node of next) {
      waitsFor.set(node, (waitsFor.get(node) ?? 0) - 1);
      if (waitsFor.get(node) === 0) ordered.push(node);
    }
  }
  if (ordered.length < nodes.length)
    throw new ExportError('a formula cannot say moves that go round in no time, as on an undirected edge of latency 0');
}
