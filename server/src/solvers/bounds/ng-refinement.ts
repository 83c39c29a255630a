/**
 * The ng-route relaxation (Baldacci, Mingozzi and Roberti 2011). Each stop has a set of stops, its ng-neighbourhood. A
 * walk remembers a visit for as long as it moves among stops whose neighbourhoods hold it, and may not repeat it until
 * it has forgotten. Free visits count as made. Nodes split by what is remembered; no cover is lost.
 */
import { withRoom } from '../core/arrays';
import { KeyTable } from '../core/key-table';
import { hasBit, setBit } from '../core/bit-sets';
import type { Network, PricedNetwork } from './network';
import type { Steps, WorkBudget } from '../core/budget';

/** After its memory, a copy's record holds its old node, that node's next copy, and the most collected before it. */
const NODE = 0;
const NEXT = 1;
const HELD = 2;

/** `neighbourhoods` holds a set of stops for each stop. Only paths that collect the total are kept. Null past `mostArcs`. */
export function* refine(
  priced: PricedNetwork,
  neighbourhoods: Int32Array,
  mostArcs: number,
  budget: WorkBudget,
): Steps<Network | null> {
  const { network, multipliers, total, completion } = priced;
  const { expanded, size, event, stop, first, head } = network;
  const { words, stopCount } = expanded;
  const matters = stopsAhead(network, neighbourhoods, budget);
  const copies = new KeyTable(words + 1, words + 3, 2 * size);
  const firstCopy = new Int32Array(size).fill(-1);
  const { key } = copies;
  /** The copy of the node for the memory in `key`, as the place of its fields. */
  const reach = (node: number, held: number): number => {
    const { count } = copies;
    key[words + NODE] = node;
    const copy = copies.intern() * copies.stride + words;
    const { records } = copies;
    if (copies.count > count || held > records[copy + HELD]) records[copy + HELD] = held;
    if (copies.count === count) return copy;
    records[copy + NEXT] = firstCopy[node];
    return (firstCopy[node] = copy);
  };
  const known = new Int32Array(words);
  let newEvent = new Int32Array(size + 1);
  let newStop = new Int32Array(size + 1);
  let newFirst = new Int32Array(size + 1);
  let newHead = new Int32Array(first[size]);
  let nodes = 0;
  let arcs = 0;
  reach(0, 0);

  for (let node = 0; node < size; node++) {
    if (firstCopy[node] < 0) continue;
    if (arcs + 4 * copies.count > mostArcs) return null;
    const free = expanded.freeVisits(event[node], budget);
    const row = event[node] * stopCount;
    const multiplier = node > 0 ? multipliers[stop[node]] : 0;
    const degree = first[node + 1] - first[node];
    for (let copy = firstCopy[node]; copy >= 0; copy = copies.records[copy + NEXT]) {
      if (nodes + 2 > newEvent.length) {
        newEvent = withRoom(newEvent, nodes + 2);
        newStop = withRoom(newStop, nodes + 2);
        newFirst = withRoom(newFirst, nodes + 2);
      }
      if (arcs + degree > newHead.length) newHead = withRoom(newHead, arcs + degree);
      const held = Math.min(2 ** 29, copies.records[copy + HELD] + multiplier);
      for (let word = 0; word < words; word++) known[word] = copies.records[copy - words + word];
      if (node > 0) setBit(known, 0, stop[node]);
      const arcsBefore = arcs;
      for (let arc = first[node], end = arc + degree; arc < end; arc++) {
        const to = head[arc];
        if (held + completion[to] < total || hasBit(known, 0, stop[to])) continue;
        const visits = (row + stop[to]) * words;
        for (let word = 0; word < words; word++)
          key[word] = (known[word] | free[visits + word]) & matters[to * words + word];
        newHead[arcs++] = reach(to, held);
      }
      // Nothing reaches the copy any more, so this field can hold its new node.
      copies.records[copy + HELD] = nodes;
      newEvent[nodes] = event[node];
      newStop[nodes++] = stop[node];
      newFirst[nodes] = arcs;
      budget.spend(10 + degree + 12 * (arcs - arcsBefore));
    }
    if (budget.isDue) yield;
  }
  for (let node = 0; node < nodes; node++) {
    for (let arc = newFirst[node]; arc < newFirst[node + 1]; arc++) newHead[arc] = copies.records[newHead[arc] + HELD];
    budget.spend(4 + newFirst[node + 1] - newFirst[node]);
  }
  return { expanded, size: nodes, event: newEvent, stop: newStop, first: newFirst, head: newHead };
}

/** By node: the stops of its neighbourhood that some path from it reaches before forgetting them. */
function stopsAhead(
  { expanded, size, stop, first, head }: Network,
  neighbourhoods: Int32Array,
  budget: WorkBudget,
): Int32Array {
  const { words } = expanded;
  const sets = new Int32Array(size * words);
  for (let node = size - 1; node > 0; node--) {
    for (let word = 0; word < words; word++) {
      let set = 0;
      for (let arc = first[node], end = first[node + 1]; arc < end; arc++) {
        const to = head[arc];
        set |= sets[to * words + word] | (stop[to] >> 5 === word ? 1 << stop[to] : 0);
      }
      sets[node * words + word] = set & neighbourhoods[stop[node] * words + word];
    }
    budget.spend(4 + words * (first[node + 1] - first[node]));
  }
  return sets;
}
