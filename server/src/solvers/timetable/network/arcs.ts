/** Joins each connection to the next ones that are worth taking. */
import { append } from '../../../graph/multimap';
import { PairTable } from '../../../graph/pair-table';
import { withRoom } from '../../core/arrays';
import type { Steps, WorkBudget } from '../../core/budget';
import type { Boarding, Choice } from './boarding';
import { choicesAlong, type Platforms } from './choices';
import type { Connections, Series } from './connections';
import type { DepartureBoard } from './departures';
import type { Footpaths } from './footpaths';
import { NO_VERTEX, type TurnGraph } from './turn-graph';

/** The arcs of node v are the indices `first[v]` to `first[v + 1] - 1`. */
export interface Arcs {
  readonly first: Int32Array;
  readonly head: Int32Array;
  readonly transition: Int32Array;
}

/** What a network is made from. */
export interface NetworkParts {
  readonly turnGraph: TurnGraph;
  readonly footpaths: Footpaths;
  readonly platforms: Platforms;
  readonly connections: Connections;
  readonly board: DepartureBoard;
  readonly boarding: Boarding;
}

/** Whether the footpath at that place, among those from the connection's head, is not worth taking after it. */
export type IsNeedless = (connection: number, place: number) => boolean;

export class ArcWriter {
  private head: Int32Array = new Int32Array(0);
  private transition: Int32Array = new Int32Array(0);
  private count = 0;
  /** Shared by the series of one line along one link. */
  private readonly choices: Choice[][][] = [];
  private readonly choiceIds = new PairTable();
  private choiceCount = 0;
  private readonly queues = new Map<number, Map<number, number[]>>();

  constructor(
    private readonly parts: NetworkParts,
    private readonly isNeedless: IsNeedless,
    private readonly budget: WorkBudget,
  ) {}

  /** Null as soon as there is no room. */
  *write(hasRoom: (arcs: number, choices: number) => boolean): Steps<Arcs | null> {
    const { connections, boarding, footpaths } = this.parts;
    const { series, seriesOf } = connections;
    const first = new Int32Array(seriesOf.length + 1);
    // Pages that are never written take no memory, so a generous guess is cheaper than growing.
    const guess = seriesOf.reduce((sum, id) => sum + 6 + footpaths.from[series[id].to].length / 2, 0);
    this.makeRoom(hasRoom(guess / 4, 0) ? Math.ceil(guess) : seriesOf.length);
    for (let connection = 0; connection < seriesOf.length; connection++) {
      this.addArcsOf(connection, series[seriesOf[connection]]);
      first[connection + 1] = this.count;
      const isDue = this.budget.spend(60 + 10 * (boarding.work + this.count - first[connection]));
      boarding.work = 0;
      if (!hasRoom(this.count, this.choiceCount)) return null;
      if (isDue) yield;
    }
    return { first, head: this.head.subarray(0, this.count), transition: this.transition.subarray(0, this.count) };
  }

  private addArcsOf(connection: number, own: Series): void {
    const { connections, platforms } = this.parts;
    const { series, seriesOf, arrive, next, goesOnAs } = connections;
    const isPlatform = own.from === NO_VERTEX;
    const onward = next[connection];
    if (onward >= 0) this.addStay(own, onward);
    else for (const other of goesOnAs.get(connection) ?? []) this.addStay(own, other);
    if (!own.alights && !isPlatform) return;
    if (isPlatform && platforms.isHub[own.to]) return this.addQueue(connection, own);
    const byFootpath = this.choicesAfter(own);
    const onwardLink = onward < 0 ? -1 : series[seriesOf[onward]].link;
    for (let place = 0; place < byFootpath.length; place++) {
      if (place > 0 && this.isNeedless(connection, place)) continue;
      const choices = byFootpath[place];
      for (let at = 0; at < choices.length; at++) {
        const isAlong = place === 0 && choices[at].departures.link === onwardLink;
        this.addChoice(own.link, choices[at], arrive[connection], isAlong ? onward : -1);
      }
    }
  }

  private addChoice(link: number, choice: Choice, time: number, onward: number): void {
    const { boarding, turnGraph } = this.parts;
    const count = boarding.choose(choice, time, onward);
    if (count > 0 && choice.transition < 0) {
      choice.transition = turnGraph.transition(link, choice.footpath, choice.departures.link);
      this.budget.spend(300);
    }
    for (let at = 0; at < count; at++) this.add(boarding.chosen[at], choice.transition);
  }

  /** At a hub, one boards what leaves now or waits for the next departure. So its arcs grow with its departures alone. */
  private addQueue(connection: number, own: Series): void {
    const queue = this.queues.get(own.to) ?? this.queueAt(own.to);
    this.queues.set(own.to, queue);
    for (const next of queue.get(this.parts.connections.arrive[connection]) ?? []) this.addStay(own, next);
  }

  /** By time: what one can take from the platform. */
  private queueAt(vertex: number): Map<number, number[]> {
    const { links, platforms } = this.parts.board;
    const queue = new Map<number, number[]>();
    for (const { connections, times } of links[vertex])
      connections.forEach((next, at) => append(queue, times[at], next));
    const { connections = [], times = [] } = platforms[vertex] ?? {};
    for (let at = 1; at < connections.length; at++) append(queue, times[at - 1], connections[at]);
    return queue;
  }

  private choicesAfter({ from, to, link, line }: Series): Choice[][] {
    const { board, platforms, footpaths } = this.parts;
    const id = this.choiceIds.valueOrAdd(link, line, this.choices.length);
    if (id < this.choices.length) return this.choices[id];
    const isPlatform = from === NO_VERTEX;
    const choices = isPlatform
      ? [choicesAlong(board.links[to], footpaths.from[to][0], -1)]
      : platforms.choicesAt(board, to, line);
    const count = choices.reduce((sum, { length }) => sum + length, 0);
    this.choiceCount += count;
    this.budget.spend(100 * choices.length + 20 * count);
    return (this.choices[id] = choices);
  }

  /** An arc that needs neither a change nor a footpath. */
  private addStay({ link, to }: Series, next: number): void {
    const { connections, turnGraph, footpaths } = this.parts;
    this.add(
      next,
      turnGraph.transition(link, footpaths.from[to][0], connections.series[connections.seriesOf[next]].link),
    );
  }

  private add(next: number, transition: number): void {
    if (this.count === this.head.length) this.makeRoom(this.count + 1);
    this.head[this.count] = next;
    this.transition[this.count++] = transition;
  }

  private makeRoom(count: number): void {
    this.head = withRoom(this.head, count);
    this.transition = withRoom(this.transition, count);
  }
}
