/** Results in plain text, for editors without the panel. */
import { formatClock } from '../../graph/clock';
import { agentName, counted } from '../../graph/wording';
import type { Model } from '../../language/model';
import { nameLabel, queryLabel, resultLabel } from './labels';
import type { FileResults } from './store';

const MOST_STEPS = 100;

export function outcomeLine(model: Model, results: FileResults, index: number): string {
  if (!model.queries[index]) return 'The file has no such query.';
  const state = results.get(index);
  return `${queryLabel(model, index)}: ${(state && !state.isOutdated && resultLabel(model, state)) || 'not solved'}`;
}

export function itinerary(model: Model, results: FileResults, index: number): string {
  const { graph, clock } = model;
  const state = results.get(index);
  const journeys = state?.result && !state.isOutdated ? state.result.journeys : [];
  const when = (step: number): string => (clock ? `${step} (${formatClock(clock, step)})` : String(step));
  const lines = journeys.flatMap(({ start, steps }, agent) => [
    ...(journeys.length > 1 ? [`Agent ${agentName(agent)}, from ${nameLabel(graph, start)}:`] : []),
    ...steps
      .slice(0, MOST_STEPS)
      .map(
        ({ from, to, depart, arrive }) =>
          `  ${nameLabel(graph, from)} → ${nameLabel(graph, to)}: leaves at ${when(depart)}, arrives at ${when(arrive)}`,
      ),
    ...(steps.length > MOST_STEPS ? [`  and ${counted(steps.length - MOST_STEPS, 'more edge')}`] : []),
  ]);
  return [outcomeLine(model, results, index), ...lines].join('\n');
}
