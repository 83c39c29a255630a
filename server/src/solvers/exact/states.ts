import { selectRank, withRoom } from '../core/arrays';
import { setBit } from '../core/bit-sets';
import { KeyTable } from '../core/key-table';
import type { Steps, WorkBudget } from '../core/budget';

/** The states of one layer of the search, column by column. Of too many, it keeps the `room` with the highest merit. */
export class States {
  count = 0;
  /** The highest merit of a state that was dropped for lack of room; -Infinity if none was. */
  floor = -Infinity;
  /** The index of the state in the layer before. */
  parent = new Int32Array(0);
  stop = new Int32Array(0);
  agent = new Int32Array(0);
  time = new Float64Array(0);
  /** Where the state stands in the network, and the multipliers that it has yet to collect. */
  node = new Int32Array(0);
  needed = new Int32Array(0);
  private merit = new Float32Array(0);

  constructor(private readonly room: number) {}

  clear(): void {
    this.count = 0;
    this.floor = -Infinity;
  }

  add(parent: number, stop: number, agent: number, time: number, node: number, needed: number, merit: number): void {
    if (merit <= this.floor) return;
    if (this.count === this.parent.length) this.makeRoom();
    const state = this.count++;
    this.parent[state] = parent;
    this.stop[state] = stop;
    this.agent[state] = agent;
    this.time[state] = time;
    this.node[state] = node;
    this.needed[state] = needed;
    this.merit[state] = merit;
  }

  /** Moves a state down to index `to`, with its merit lowered to `merit` at most. */
  keep(state: number, to: number, merit: number): void {
    this.parent[to] = this.parent[state];
    this.stop[to] = this.stop[state];
    this.agent[to] = this.agent[state];
    this.time[to] = this.time[state];
    this.node[to] = this.node[state];
    this.needed[to] = this.needed[state];
    this.merit[to] = Math.min(merit, this.merit[state]);
  }

  narrow(width: number): void {
    const { count, merit } = this;
    if (count <= width) return;
    const floor = selectRank(merit.slice(0, count), count - width);
    this.floor = Math.max(this.floor, floor);
    let ties = width;
    for (let state = 0; state < count; state++) if (merit[state] > floor) ties--;
    let kept = 0;
    for (let state = 0; state < count; state++) {
      if (merit[state] > floor || (merit[state] === floor && ties-- > 0)) this.keep(state, kept++, Infinity);
    }
    this.count = kept;
  }

  private makeRoom(): void {
    if (this.count >= 1.5 * this.room) return this.narrow(this.room);
    const length = this.count + 1;
    this.parent = withRoom(this.parent, length);
    this.stop = withRoom(this.stop, length);
    this.agent = withRoom(this.agent, length);
    this.time = withRoom(this.time, length);
    this.node = withRoom(this.node, length);
    this.needed = withRoom(this.needed, length);
    this.merit = withRoom(this.merit, length);
  }
}

/** The states of a layer, gathered by the set of stops that they have visited. */
export class Groups {
  count = 1;
  /** By group, `words` words each. */
  visited: Int32Array;
  /** The first state of each group, and the next of each state; -1 ends the list. */
  firstState = new Int32Array(1);
  nextState = Int32Array.of(-1);
  groupOf = new Int32Array(1);
  private readonly sets: KeyTable;

  /** It begins as one group, of state 0 with nothing visited. */
  constructor(readonly words: number) {
    this.visited = new Int32Array(words);
    this.sets = new KeyTable(words);
  }

  *gather(states: States, before: Groups, budget: WorkBudget): Steps {
    const { words, sets } = this;
    const firstState = (this.firstState = withRoom(this.firstState, states.count).fill(-1, 0, states.count));
    const nextState = (this.nextState = withRoom(this.nextState, states.count));
    const groupOf = (this.groupOf = withRoom(this.groupOf, states.count));
    sets.clear(states.count);
    for (let state = 0; state < states.count; state++) {
      const from = before.groupOf[states.parent[state]] * words;
      for (let word = 0; word < words; word++) sets.key[word] = before.visited[from + word];
      setBit(sets.key, 0, states.stop[state]);
      const group = (groupOf[state] = sets.intern());
      nextState[state] = firstState[group];
      firstState[group] = state;
      if (budget.spend(20 + words)) yield;
    }
    this.visited = sets.records;
    this.count = sets.count;
  }
}
