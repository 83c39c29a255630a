import type { Programme, Row } from './programme';

const WHOLE = 1e-5;

/**
 * Two rows, the more promising first, of which every walk obeys one and `uses` neither. Null if the arcs are used a
 * whole number of times and hang together. A vertex of the relaxation then uses each move a whole number of times too,
 * since sharing out the arcs among the groups is a transportation problem.
 */
export function branchesOf(programme: Programme, uses: Float64Array): [Row, Row] | null {
  const { arc, tail, head, model } = programme;
  const flow = new Float64Array(tail.length);
  for (let move = 0; move < uses.length; move++) flow[arc[move]] += uses[move];

  let [chosen, urgency] = [-1, 0];
  flow.forEach((amount, index) => {
    const fraction = Math.abs(amount - Math.round(amount));
    // The choice of the last arm weighs most, so it is settled first.
    const own = fraction < WHOLE ? 0 : fraction + Number(head[index] === model.period);
    if (own > urgency) [chosen, urgency] = [index, own];
  });
  if (chosen >= 0) {
    const below = Math.floor(flow[chosen]);
    const weights = new Int8Array(tail.length).fill(1, chosen, chosen + 1);
    const fewer: Row = { name: `at most ${chosen}`, weights, sense: '<=', target: below };
    const more: Row = { name: `at least ${chosen}`, weights, sense: '>=', target: below + 1 };
    return flow[chosen] - below < 0.5 && below > 0 ? [fewer, more] : [more, fewer];
  }

  const used = [...flow.keys()].filter((index) => flow[index] > 0.5);
  const reachedFrom = (phase: number): Set<number> => {
    const reached = new Set([phase]);
    for (const from of reached) for (const index of used) if (tail[index] === from) reached.add(head[index]);
    return reached;
  };
  const reached = reachedFrom(model.firstPhase);
  const stranded = used.find((index) => !reached.has(tail[index]));
  if (stranded === undefined) return null;
  // A walk either enters these phases or never sets out from them.
  const island = new Set(
    [...reachedFrom(tail[stranded])].filter((phase) => phase < model.period && !reached.has(phase)),
  );
  const entering = Int8Array.from(tail, (from, index) => Number(!island.has(from) && island.has(head[index])));
  const leaving = Int8Array.from(tail, (from) => Number(island.has(from)));
  const name = [...island].sort().join();
  return [
    { name: `enter ${name}`, weights: entering, sense: '>=', target: 1 },
    { name: `avoid ${name}`, weights: leaving, sense: '<=', target: 0 },
  ];
}
