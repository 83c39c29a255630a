/** Results in plain text, for editors without the panel. */
import { formatClock } from '../../graph/clock';
import type { Step } from '../../graph/journey';
import { describeJob, stageCells } from '../../graph/stage-wording';
import type { Stage } from '../../graph/stages';
import { agentName, counted } from '../../graph/wording';
import type { Model } from '../../language/model';
import { travelsOf } from '../view/travels';
import { nameLabel, queryLabel, resultLabel, textLabel } from './labels';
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
  const travels = state && travelsOf(model, state.query, journeys);
  const edges = (steps: readonly Step[]): string[] => [
    ...steps
      .slice(0, MOST_STEPS)
      .map(
        ({ from, to, depart, arrive }) =>
          `  ${nameLabel(graph, from)} → ${nameLabel(graph, to)}: leaves at ${when(depart)}, arrives at ${when(arrive)}`,
      ),
    ...(steps.length > MOST_STEPS ? [`  and ${counted(steps.length - MOST_STEPS, 'more edge')}`] : []),
  ];
  const lines = journeys.flatMap(({ start, steps }, agent) => [
    ...(journeys.length > 1 ? [`Agent ${agentName(agent)}, from ${nameLabel(graph, start)}:`] : []),
    ...(graph.timetable && travels ? rides(model, travels.stages[agent]) : edges(steps)),
    ...(travels?.account.jobs ?? [])
      .filter((job) => job.agent === agent)
      .slice(0, MOST_STEPS)
      .map((job) => `  task ${nameLabel(graph, job.vertex)}: begins at ${when(job.begin)}, ${describeJob(clock, job)}`),
  ]);
  return [outcomeLine(model, results, index), ...lines].join('\n');
}

function rides({ graph, clock }: Model, stages: readonly Stage[]): string[] {
  const lines = stageCells(graph, clock, stages.slice(0, MOST_STEPS), textLabel).map(
    ({ change, depart, from, line, toward, arrive, to }) =>
      `  ${depart} ${from} → ${arrive} ${to}: ${line}${toward && ` toward ${toward}`}${change && ` (${change})`}`,
  );
  return stages.length > MOST_STEPS ? [...lines, `  and ${counted(stages.length - MOST_STEPS, 'more ride')}`] : lines;
}
