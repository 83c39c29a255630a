import type { Step } from '../graph/journey';
import type { Job } from '../graph/stage-account';
import { describeMiss, describeMoment, describeSlack } from '../graph/stage-wording';
import type { Stage } from '../graph/stages';
import { printMoment, timePrinter } from '../graph/time-wording';
import { agentName, counted, numeral } from '../graph/wording';
import { edgeLabel, legible, longTime, timeAfter } from './lettering';
import type { Tour } from './tour';
import { isPresentAt, nextOpening, phaseAt, type World } from './world';

const MOST_AGENTS_TOLD = 3;

/** Why an agent that is ready at `since` does not take its next step until it does. */
export function causeOfWait({ graph, clock }: World, step: Step, since: number): string {
  const edge = graph.edges[step.edge];
  const [name, time] = [edgeLabel(graph, edge), timeAfter(clock, step.depart, since)];
  if (nextOpening(edge, since) === step.depart) return `${name} is absent until ${time}`;
  const [quickest] = edge.services;
  const takesQuickest = edge.services.length > 1 && step.arrive - step.depart === quickest.latency;
  return takesQuickest ? `${name} is at its quickest at ${time}` : `it chooses to take ${name} at ${time}`;
}

/** What is going on at a step, in a sentence for each agent. A tour is cut if it goes on outside an excerpt. */
export function narrate(
  world: World,
  tour: Tour | null,
  step: number,
  namesAgents: boolean,
  isCut: boolean = false,
): string {
  const { graph, clock } = world;
  if (!tour && world.network)
    return `${counted(graph.names.length, 'station')} on ${counted(world.network.lines.length, 'line')}.`;
  if (!tour) {
    const present = graph.edges.reduce((count, edge) => count + Number(isPresentAt(edge, step)), 0);
    return `${numeral(present)} of ${numeral(graph.edges.length)} edges present.`;
  }
  const name = (vertex: number): string => legible(graph.names[vertex]);
  const told = tour.journeys.slice(0, MOST_AGENTS_TOLD).map((_, agent) => {
    const activity = tour.activity(agent, step);
    const does = (verb: string): string =>
      namesAgents ? `${agentName(tour.firstAgent + agent)} ${verb.toLowerCase()}` : verb;
    if (activity.kind === 'resting' && isCut)
      return `${does('Is')} at ${name(activity.vertex)}; the rest is not drawn.`;
    if (activity.kind === 'resting')
      return `${does(step < tour.account.readyAt[agent] ? 'Starts' : 'Ends')} at ${name(activity.vertex)}.`;
    if (activity.kind === 'working') return narrateJob(world, activity.job, step, does);
    const { from, to, depart, arrive } = activity.step;
    const stage = tour.stageOf(agent, activity.done);
    if (stage) return narrateStage(world, stage, activity.step, step, does);
    return activity.kind === 'waiting'
      ? `${does('Waits')} at ${name(from)}: ${causeOfWait(world, activity.step, activity.since)}.`
      : `${does('Goes')} from ${name(from)} to ${name(to)}, arriving at ${timeAfter(clock, arrive, depart)}.`;
  });
  const left = tour.countToCross(step);
  return [...told, ...(left > 0 ? [`${counted(left, 'edge')} still to cross.`] : [])].join(' ');
}

type Verb = (verb: string) => string;

function narrateJob({ graph, clock }: World, job: Job, step: number, does: Verb): string {
  const place = legible(graph.names[job.vertex]);
  if (step < job.begin) return `${does('Waits')} at ${place}: its task opens at ${timeAfter(clock, job.begin, step)}.`;
  const slack = describeSlack(clock, job);
  return `${does('Works')} at ${place} until ${timeAfter(clock, job.end, step)}${slack && `; ${slack}`}.`;
}

/** `leg` is the step of the stage that is under way, or comes next. */
function narrateStage({ graph, clock }: World, stage: Stage, leg: Step, step: number, does: Verb): string {
  const [from, to, next] = [stage.from, stage.to, leg.to].map((vertex) => legible(graph.names[vertex]));
  const at = (time: number): string =>
    clock?.kind === 'date' ? timePrinter(clock, [time])(time) : describeMoment(clock, time);
  const line = stage.signs && `${legible(stage.signs.name)} toward ${legible(stage.signs.toward)}`;
  if (!line && step >= stage.depart) return `${does('Walks')} from ${from} to ${to}, arriving at ${at(stage.arrive)}.`;
  if (!line) return `${does('Waits')} at ${from}, to walk to ${to} at ${at(stage.depart)}.`;
  if (step >= stage.depart) {
    const isLast = leg.to === stage.to && leg.arrive === stage.arrive;
    const rest = isLast ? 'the end of this ride' : `then on to ${to} at ${at(stage.arrive)}`;
    return `${does('Rides')} ${line}. Next: ${next} at ${at(leg.arrive)}, ${rest}.`;
  }
  const verb = does(stage.staysAboard ? 'Stays aboard' : 'Waits');
  const miss = describeMiss(clock, stage);
  const notes = [stage.isTight && 'a tight change', miss && `${miss} if missed`].filter(Boolean).join(', ');
  return `${verb} at ${from} for ${line}, leaving at ${at(stage.depart)}${notes && `: ${notes}`}.`;
}

/** The step, its reading on the clock, and its snapshot. */
export function nameMoment(world: World, step: number): string {
  const phase = phaseAt(world, step);
  const { clock, network } = world;
  const time =
    clock && (network || clock.kind === 'date')
      ? `${printMoment(clock, step)} (step ${numeral(step)})`
      : longTime(clock, step);
  return `${time}${phase ? ` · ${legible(phase.name)}` : ''}`;
}
