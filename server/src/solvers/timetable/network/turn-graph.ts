/**
 * The network with time left out. A link is a pair of neighbouring vertices in one direction, a turn leads from one link
 * to the next, and a transition is all that lies between two nodes: one turn, or several along a footpath.
 * A journey comes from the link `OUTSIDE`, enters its first vertex by a link that has no tail, and returns to `OUTSIDE`.
 */
import { PairTable } from '../../../graph/pair-table';
import type { Footpath } from './footpaths';

export const OUTSIDE = 0;
export const NO_VERTEX = -1;

export interface Link {
  readonly tail: number;
  readonly head: number;
  /** Whether it visits, rather than only carries. */
  readonly counts: boolean;
  /** The numbers of the stops that it visits: its head, and under `on` its tail too. */
  readonly stops: readonly number[];
}

export interface Turn {
  readonly from: number;
  readonly to: number;
}

export interface Transition {
  /** The links before and after it. */
  readonly from: number;
  readonly to: number;
  readonly footpath: Footpath;
  readonly turns: readonly number[];
  /** The numbers of the stops that it visits, those of `to` included. */
  readonly stops: readonly number[];
}

export class TurnGraph {
  readonly links: Link[] = [{ tail: NO_VERTEX, head: NO_VERTEX, counts: false, stops: [] }];
  readonly turns: Turn[] = [];
  /** By link. */
  readonly turnsInto: number[][] = [[]];
  readonly turnsFrom: number[][] = [[]];
  readonly transitions: Transition[] = [];
  /** By vertex: its number among the stops, or -1. */
  readonly stopAt: Int32Array;
  private readonly linkIds = new PairTable();
  private readonly turnIds = new PairTable();
  private readonly pairIds = new PairTable();
  private readonly transitionIds = new PairTable();

  constructor(
    vertexCount: number,
    /** The vertices that need a visit of their own. */
    readonly stops: readonly number[],
    /** The lines of `on`. */
    private readonly on: ReadonlySet<number> | null,
  ) {
    this.stopAt = new Int32Array(vertexCount).fill(-1);
    stops.forEach((vertex, stop) => (this.stopAt[vertex] = stop));
  }

  /** The id of the link that a move on the line takes, where -1 is no line. It is added if it is new. */
  link(tail: number, head: number, line: number = -1): number {
    const counts = this.on?.has(line) ?? true;
    const link = this.linkIds.valueOrAdd(tail, counts ? head : ~head, this.links.length);
    if (link < this.links.length) return link;
    const visited = counts ? (this.on ? [tail, head] : [head]) : [];
    const stops = visited.map((vertex) => this.stopAt[vertex]).filter((stop) => stop >= 0);
    this.turnsInto.push([]);
    this.turnsFrom.push([]);
    return this.links.push({ tail, head, counts, stops }) - 1;
  }

  /** The id of the transition, which is added if it is new. */
  transition(from: number, footpath: Footpath, to: number): number {
    const { transitions } = this;
    const pair = this.pairIds.valueOrAdd(from, to, transitions.length);
    const transition = this.transitionIds.valueOrAdd(pair, footpath.id, transitions.length);
    if (transition < transitions.length) return transition;
    const entry = from === OUTSIDE ? [this.link(NO_VERTEX, footpath.from)] : [];
    // A platform stands for the last stride, and to wait on it is no turn.
    const isToPlatform = to !== OUTSIDE && this.links[to].tail === NO_VERTEX;
    const strides = footpath.strides
      .slice(0, isToPlatform ? -1 : undefined)
      .map((stride) => this.link(stride.from, stride.to));
    const links = from === to && isToPlatform ? [] : [...entry, ...strides, to];
    const turns = links.map((link, at) => this.turn(at > 0 ? links[at - 1] : from, link));
    const stops = [...new Set(links.flatMap((link) => this.links[link].stops))];
    return transitions.push({ from, to, footpath, turns, stops }) - 1;
  }

  private turn(from: number, to: number): number {
    const turn = this.turnIds.valueOrAdd(from, to, this.turns.length);
    if (turn < this.turns.length) return turn;
    this.turnsFrom[from].push(turn);
    this.turnsInto[to].push(turn);
    return this.turns.push({ from, to }) - 1;
  }
}
