/**
 * Dynamic programming over (agent, goals met, node of the route network), one agent after another and by the number of
 * goals met. A state keeps the earliest label at each node, and one foremost search from all its labels finds the ways to
 * each next goal. Under `once` the vertices entered are part of the state, so every move leads to another.
 *
 * Each layer keeps its `width` most promising states. If nothing was dropped the search was exhaustive: it gives the optimum
 * for one agent, and for a team it decides whether the deadline can be met. It costs O(agents x goals x width) searches.
 */
import { MinHeap } from '../../graph/heap';
import type { Journey } from '../../graph/journey';
import { ANYWHERE, destinationOf } from '../../graph/query';
import type { Steps, WorkBudget } from '../core/budget';
import type { Problem } from '../frame/problem';
import { Goals, type Progress } from './goals';
import { journeysAlong, type Label, type Trail } from './label';
import { RoundMoves, type Emit } from './moves';

/** What the agents so far have done. */
interface Done {
  readonly progress: Progress;
  /** Under `once`: the starts, and with them the vertices that cannot be entered, and how many moves those took. */
  readonly starts: bigint;
  readonly closed: bigint;
  readonly moves: number;
}

interface Finished extends Done {
  readonly trail: Trail | null;
  readonly time: number;
}

interface Stage extends Done {
  readonly destination: number;
  /** Under `once` and `return`: the agent has made its last move. */
  readonly isBack: boolean;
}

interface State extends Stage {
  readonly labels: Map<number | string, Label>;
  /** The soonest that one agent could be done from here. */
  outlook: number;
}

export interface BeamResult {
  readonly journeys: Journey[] | null;
  readonly isExhaustive: boolean;
}

const bitOf = (vertex: number): bigint => 1n << BigInt(vertex);
const keyOf = ({ progress, starts, closed }: Done): string =>
  closed === 0n
    ? progress.done.toString(32)
    : `${progress.done.toString(32)} ${starts.toString(32)} ${closed.toString(32)}`;

export class RoundBeam {
  readonly goals: Goals;
  private readonly moves: RoundMoves;
  private layers: (Map<string, State> | undefined)[] = [];
  private width = 0;
  private deadline = 0;
  private isExhaustive = true;
  /** The most that the agents after the present one can take off the time left; null if there are none. */
  private help: number | null = null;

  constructor(
    private readonly problem: Problem,
    private readonly budget: WorkBudget,
  ) {
    this.goals = new Goals(problem);
    this.moves = new RoundMoves(problem.graph, this.goals, budget);
  }

  /** Looks for a cover that ends by step `deadline`. */
  *run(width: number, deadline: number): Steps<BeamResult> {
    const { goals, moves } = this;
    const { agents, query } = this.problem;
    Object.assign(this, { width, deadline, isExhaustive: true });
    Object.assign(moves, { mostRuns: width, hasSkippedRuns: false });
    const fixed = query.once ? query.starts.filter((start) => start !== ANYWHERE) : [];
    const starts = fixed.reduce((set, start) => set | bitOf(start), 0n);
    let finished: Finished[] = [{ progress: goals.none, starts, closed: starts, moves: 0, trail: null, time: 0 }];
    for (const agent of agents.keys()) {
      const later = agents
        .slice(agent + 1)
        .map(({ from }) => (from > deadline ? 0 : deadline - from + goals.longestEntry));
      this.help = later.length > 0 ? later.reduce((sum, time) => sum + time) : null;
      const all = yield* this.runAgent(agent, finished);
      finished = this.keepBest(all, ({ progress, time }) =>
        this.help === null ? time : goals.timeLeft(progress, -1) - progress.count,
      );
    }
    const best = finished.reduce((best, each) => (each.time < best.time ? each : best), finished[0]);
    const journeys = best?.trail ? journeysAlong(moves.network, best.trail) : null;
    return { journeys, isExhaustive: this.isExhaustive && !moves.hasSkippedRuns };
  }

  private *runAgent(agent: number, before: readonly Finished[]): Steps<Finished[]> {
    const { graph, query, agents } = this.problem;
    const finished = new Map<string, Finished>();
    const finish = ({ progress, starts, closed, moves }: Done, trail: Trail, time: number): void => {
      if (this.help === null ? progress.count < this.goals.count : this.goals.timeLeft(progress, -1) > this.help)
        return;
      const done = { progress, starts, closed, moves, trail, time };
      if (time < (finished.get(keyOf(done))?.time ?? Infinity)) finished.set(keyOf(done), done);
    };
    this.layers = [];
    for (const done of before) {
      for (const start of agents[agent].start === ANYWHERE ? graph.names.keys() : [agents[agent].start]) {
        const bit = query.once ? bitOf(start) : 0n;
        if (done.closed & ~done.starts & bit) continue;
        const destination = destinationOf(query, agent, start);
        const stage = { ...done, starts: done.starts | bit, closed: done.closed | bit, destination, isBack: false };
        const mayRest = destination === ANYWHERE || destination === start;
        if (mayRest) finish(stage, { step: null, before: done.trail, start }, query.after);
        this.moves.begin(start, agents[agent].from, done.trail, done.progress, (label, progress) =>
          this.add({ ...stage, progress }, label),
        );
        if (this.budget.spend(500)) yield;
      }
    }
    for (let depth = 0; depth < this.layers.length; depth++) {
      const layer = [...(this.layers[depth]?.values() ?? [])];
      this.layers[depth] = undefined;
      for (const state of this.keepBest(layer, ({ outlook }) => outlook)) {
        const end = yield* this.expand(state);
        if (end) finish(state, end.trail, end.time);
      }
    }
    return [...finished.values()];
  }

  /** Adds the states that follow, and returns where the agent can end first with no more goals, if it may. */
  private *expand(state: State): Steps<Label | null> {
    const { goals, moves, budget, help } = this;
    const { vertexOf, endOf } = moves.network;
    const isComplete = state.progress.count === goals.count;
    const isExact = moves.isTimeAboardExact(state.progress);
    // The last agent must meet its next goal before any open task's hours are over.
    const deadline = Math.min(
      this.deadline,
      help === null ? goals.lastChance(state.progress, this.deadline) : Infinity,
    );
    const heap = new MinHeap();
    const queued: { label: Label; stage: Stage }[] = [];
    const earliest = new Map<number | string, number>();
    const enqueue = (label: Label, stage: Stage): void => {
      if (stage === state) {
        const key = this.keyOfLabel(label, isExact);
        if ((label.time > deadline && !label.isOwed) || label.time >= (earliest.get(key) ?? Infinity)) return;
        earliest.set(key, label.time);
      }
      if (label.time <= this.deadline) heap.push(label.time, queued.push({ label, stage }) - 1);
    };
    const emit: Emit = (label, progress, hasMoved) => {
      const stage = this.stageAfter(state, progress, hasMoved ? label : null);
      if (stage) enqueue(label, stage);
    };
    for (const label of state.labels.values()) enqueue(label, state);
    budget.spend(400 + 20 * goals.tasks.size);

    let end: Label | null = null;
    const successors = new Set<State>();
    while (heap.size > 0) {
      const { label, stage } = queued[heap.pop()];
      if (stage !== state) {
        // The farther goals of a narrow beam would be dropped anyway.
        const isFull = successors.size > this.width;
        const next = isFull ? null : this.add(stage, label);
        if (next) successors.add(next);
        if (isFull) this.isExhaustive = false;
        if (isFull && (end || (help === null && !isComplete))) break;
      } else if (label.time === earliest.get(this.keyOfLabel(label, isExact))) {
        if (!end && label.node === endOf[state.destination === ANYWHERE ? vertexOf[label.node] : state.destination])
          end = label;
        if (end && isComplete) break;
        if (!state.isBack) moves.follow(label, state.progress, this.deadline, isExact, emit);
      }
      if (budget.isDue) yield;
    }
    return end;
  }

  /** The state itself if nothing changes, and null if `once` forbids the move. */
  private stageAfter(state: State, progress: Progress, moved: Label | null): Stage | null {
    const { once, returns } = this.problem.query;
    const { starts, closed, moves, destination } = state;
    if (!once || !moved)
      return progress === state.progress ? state : { progress, starts, closed, moves, destination, isBack: false };
    const isBack = returns && moved.node === destination;
    if (!isBack && closed & bitOf(moved.node)) return null;
    return { progress, starts, closed: closed | bitOf(moved.node), moves: moves + 1, destination, isBack };
  }

  private keyOfLabel({ node, time, isOwed }: Label, isExact: boolean): number | string {
    return isExact && this.moves.network.isAboard(node) ? `${node} ${time}` : 2 * node + Number(isOwed);
  }

  private add(stage: Stage, label: Label): State | null {
    const { progress, starts, closed, moves, destination, isBack } = stage;
    const vertex = this.moves.network.vertexOf[label.node];
    const sure = label.isOwed ? this.goals.meet(progress, this.goals.goalAt[vertex]) : progress;
    const outlook = label.time + this.goals.timeLeft(sure, vertex);
    this.budget.spend(300);
    if (label.time > this.deadline || outlook > this.deadline + (this.help ?? 0)) return null;
    const layer = (this.layers[progress.count + moves] ??= new Map<string, State>());
    const key = `${keyOf(stage)} ${destination} ${isBack}`;
    let state = layer.get(key);
    if (!state)
      layer.set(key, (state = { progress, starts, closed, moves, destination, isBack, labels: new Map(), outlook }));
    const place = this.keyOfLabel(label, this.moves.isTimeAboardExact(progress));
    if (label.time < (state.labels.get(place)?.time ?? Infinity)) state.labels.set(place, label);
    state.outlook = Math.min(state.outlook, outlook);
    return state;
  }

  private keepBest<Item>(items: Item[], rank: (item: Item) => number): Item[] {
    if (items.length <= this.width) return items;
    this.isExhaustive = false;
    this.budget.spend(100 * items.length);
    return items.sort((a, b) => rank(a) - rank(b)).slice(0, this.width);
  }
}
