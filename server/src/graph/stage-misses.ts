/** What it costs to miss each change and keep the order, and which changes are risky. */
import type { Clock } from './clock';
import type { Graph } from './graph';
import { endOf, type Journey } from './journey';
import type { Query } from './query';
import type { Account } from './stage-account';
import { Order } from './stage-order';
import { isUnder, type Stage } from './stages';

/** A change is risky if it has less than this to spare, and missing it costs anything. */
const RISKY_MINUTES = 3;
const MOST_RANKED = 5;
/** The work is quadratic in the stages at worst. */
const MOST_STAGES = 500;

/** The stages with `ifMissed` on each change, and `risk` on the risky ones that cost most. */
export function withMisses(
  graph: Graph,
  clock: Clock | null,
  query: Query,
  journeys: readonly Journey[],
  account: Account,
  stages: readonly (readonly Stage[])[],
): (readonly Stage[])[] {
  const { timetable } = graph;
  if (!timetable || stages.flat().length > MOST_STAGES) return [...stages];
  const end = journeys.reduce((latest, journey) => Math.max(latest, endOf(journey, 0)), 0);
  const costs = new Map<Stage, number>();
  stages.forEach((own, agent) => {
    const order = new Order(graph, timetable, query, journeys[agent].steps, own, account, agent);
    own.forEach((stage, index) => stage.spare === null || costs.set(stage, Math.max(0, order.endWithout(index) - end)));
  });
  const ranked = [...costs]
    .filter(([{ spare }, cost]) => cost > 0 && isUnder(RISKY_MINUTES, spare ?? 0, clock))
    .sort(([a, aCost], [b, bCost]) => bCost - aCost || (a.spare ?? 0) - (b.spare ?? 0))
    .slice(0, MOST_RANKED)
    .map(([stage]) => stage);
  return stages.map((own) =>
    own.map((stage) => {
      const [cost, rank] = [costs.get(stage), ranked.indexOf(stage)];
      if (cost === undefined) return stage;
      return { ...stage, ifMissed: cost < Infinity ? cost : 'lost', ...(rank >= 0 && { risk: rank + 1 }) };
    }),
  );
}
