/** An entry cut is a set of links that holds all the links that visit some stop: a cover must enter it. */
import { memoised } from '../../../graph/memoised';
import { lowestBit, setBit, wordsFor } from '../../core/bit-sets';
import type { Steps, WorkBudget } from '../../core/budget';
import { OUTSIDE, type TurnGraph } from '../network/turn-graph';
import { LEAST_VIOLATION, MOST_NESTED_CUTS } from '../parameters';
import { keyOf, type TurnCut } from './cut';
import { Preflow } from './preflow';

/** For each stop, the links that visit it and that a turn leads to. */
export const linksByStop = memoised(({ links, stops, turnsInto }: TurnGraph): number[][] => {
  const visiting = stops.map((): number[] => []);
  links.forEach((link, id) => {
    if (turnsInto[id].length > 0) for (const stop of link.stops) visiting[stop].push(id);
  });
  return visiting;
});

export class EntryCut implements TurnCut {
  readonly key: number;
  readonly turns: Int32Array;
  readonly affectedBy: Int32Array;
  readonly demand: number;
  /** By link. */
  readonly inside: Uint8Array;
  /** The stops that cannot be visited but within the set: pairs of a word's place and its bits. */
  readonly enclosed: Int32Array;

  constructor(turnGraph: TurnGraph, members: readonly number[]) {
    const { links, turns, turnsInto, turnsFrom, stops } = turnGraph;
    const inside = new Uint8Array(links.length);
    for (const link of members) inside[link] = 1;
    const visiting = linksByStop(turnGraph);
    const entering: number[] = [];
    const leaving: number[] = [];
    const enclosed = new Int32Array(wordsFor(stops.length));
    for (const link of members) {
      for (const turn of turnsInto[link]) if (!inside[turns[turn].from]) entering.push(turn);
      for (const turn of turnsFrom[link]) if (!inside[turns[turn].to]) leaving.push(turn);
      for (const stop of links[link].stops)
        if (visiting[stop].every((other) => inside[other])) setBit(enclosed, 0, stop);
    }
    this.inside = inside;
    this.enclosed = new Int32Array([...enclosed].flatMap((bits, word) => (bits ? [word, bits] : [])));
    this.demand = Math.min(1, this.enclosed.length);
    this.affectedBy = new Int32Array(entering.concat(leaving));
    this.turns = this.affectedBy.subarray(0, entering.length).sort();
    this.key = keyOf(this.turns, this.demand);
  }
}

/** By a maximum flow to each stop. A cut that is found is widened by a link, so the next lies further out. */
export function* violatedEntryCuts(
  turnGraph: TurnGraph,
  turnFlow: Float64Array,
  budget: WorkBudget,
): Steps<EntryCut[]> {
  const { turns } = turnGraph;
  const cuts: EntryCut[] = [];
  const preflow = new Preflow(turnGraph, turnFlow, budget);
  const visiting = linksByStop(turnGraph);
  const cutsAround = new Int32Array(visiting.length);
  for (const stop of depthFirst(turnGraph)) {
    let sinks = visiting[stop];
    while (cutsAround[stop] < MOST_NESTED_CUTS) {
      const members = preflow.minimumCut(sinks, 1 - LEAST_VIOLATION);
      if (budget.isDue) yield;
      if (!members) break;
      const cut = new EntryCut(turnGraph, members);
      budget.spend(1000 + 60 * members.length + 30 * cut.turns.length);
      cuts.push(cut);
      for (let pair = 0; pair < cut.enclosed.length; pair += 2)
        for (let bits = cut.enclosed[pair + 1]; bits !== 0; bits &= bits - 1)
          cutsAround[lowestBit(cut.enclosed[pair], bits)]++;
      const inner = [...cut.turns].filter((turn) => turns[turn].from !== OUTSIDE);
      sinks = [...new Set([...members, ...inner.map((turn) => turns[turn].from)])];
      if (inner.length === 0) break;
    }
  }
  return cuts;
}

/** The stops in an order in which most follow a neighbour, so that the flow has only a short way to move. */
const depthFirst = memoised(({ links, turns, turnsFrom }: TurnGraph): number[] => {
  const stops = new Set<number>();
  const isSeen = new Uint8Array(links.length);
  for (const stack = [OUTSIDE]; stack.length > 0;) {
    const link = stack.pop() ?? OUTSIDE;
    if (isSeen[link]++) isSeen[link] = 1;
    else for (const turn of turnsFrom[link].toReversed()) stack.push(turns[turn].to);
    for (const stop of links[link].stops) stops.add(stop);
  }
  return [...stops];
});
