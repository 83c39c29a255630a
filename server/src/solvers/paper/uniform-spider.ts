/**
 * Observation 2: on a spider whose k arms all have l edges, a cover that never waits and never wastes a move goes to
 * the leaf of its own arm first, and then sets out from the centre every 2l steps. So there is one exactly if the arms
 * can be matched to those times of setting out. Testing all pairs takes O(k² l), and matching them O(k³ / 32) at worst.
 */
import type { Edge, Graph } from '../../graph/graph';
import type { CoverQuery } from '../../graph/query';
import { isPresent } from '../../graph/schedule';
import { counted, numeral } from '../../graph/wording';
import type { PaperAlgorithm } from '../algorithm';
import { placeOn, spiderOf } from './arms';
import { thereAndBack } from './chains';
import { whyNotUnitLatency, whyNotPaperSetting } from './conditions';
import { perfectMatching } from './matching';
import type { StrategyRun } from '../frame/strategy';
import { SPIDER } from './parameters';
import { offerWalk } from './offer-walk';
import type { Steps } from '../core/budget';

export const uniformSpider: PaperAlgorithm = {
  name: 'uniform-spider',
  summary: 'Spiders with equal arms, and a deadline that leaves no time to wait: yes or no (Observation 2).',
  supports: [],
  whyNot: (graph, query) =>
    whyNotPaperSetting(graph, query, 'spider') ?? whyNotUnitLatency(graph) ?? whyNotUniform(graph, query),
  run: matchArmsToTurns,
};

function whyNotUniform(graph: Graph, query: CoverQuery): string | null {
  const { arms } = spiderOf(graph);
  if (arms.some((arm) => arm.length !== arms[0].length)) return 'the arms differ in length';
  if (arms.length > SPIDER.mostUniformArms)
    return `there are ${counted(arms.length, 'arm')}, and it takes at most 10,000`;
  const bound = noWaitingBound(graph, query);
  return query.by <= bound ? null : `it needs the deadline that leaves no time to wait, which is "by ${bound}"`;
}

function noWaitingBound(graph: Graph, { starts, after }: CoverQuery): number {
  const spider = spiderOf(graph);
  const length = spider.arms.at(0)?.length ?? 0;
  // A single arm is a single edge, whose leaf is no farther from the end than its centre.
  const depth = spider.arms.length > 1 ? placeOn(spider, starts[0]).depth : 0;
  return after + (2 * graph.edges.length - length - depth);
}

function* matchArmsToTurns(run: StrategyRun): Steps {
  const { graph, query } = run;
  const bound = noWaitingBound(graph, query);
  run.incumbent.raise(bound);
  if (query.by < bound) {
    run.incumbent.note = `Even with no waiting, a cover ends at step ${numeral(bound)}.`;
    return;
  }
  const spider = spiderOf(graph);
  const { arm: own, depth } = placeOn(spider, query.starts[0]);
  const opening = own < 0 ? [] : spider.arms[own].slice(depth).concat(spider.arms[own].toReversed());
  const trips = spider.arms.filter((_, arm) => arm !== own).map(thereAndBack);
  const lengthIn = (turn: number): number => trips[0].length / (turn === trips.length - 1 ? 2 : 1);

  const fits = (turn: number, arm: number): boolean => {
    const setOut = query.after + opening.length + turn * trips[0].length;
    const length = lengthIn(turn);
    let crossed = 0;
    while (crossed < length && isPresent(trips[arm][crossed].services[0].schedule, setOut + crossed)) crossed++;
    run.budget.spend(1 + crossed);
    return crossed === length;
  };
  const armIn = yield* perfectMatching(trips.length, fits, run.budget);
  if (armIn) {
    const rest: Edge[] = [...armIn].flatMap((arm, turn) => trips[arm].slice(0, lengthIn(turn)));
    offerWalk(run, opening.concat(rest));
  }
  run.incumbent.proveNothingBetter();
  if (!run.incumbent.journeys) run.incumbent.note = 'No order of the arms avoids waiting.';
}
