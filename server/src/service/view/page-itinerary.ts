/** The itinerary of a page: every station with its times. A user's text reaches the markup only through `escapeXml`. */
import { lettersOn } from '../../drawing/line-colours';
import { escapeXml } from '../../drawing/svg';
import { isJob, Tour, type Move } from '../../drawing/tour';
import type { Job } from '../../graph/stage-account';
import { describeJob, describeRisk, describeSpent, riskiestOf, stageCells } from '../../graph/stage-wording';
import type { Stage } from '../../graph/stages';
import { printDuration, timePrinter } from '../../graph/time-wording';
import { agentName, counted } from '../../graph/wording';
import type { Model } from '../../language/model';
import type { Answer } from '../../protocol/view';
import { worldOf } from './world';

export function itineraryMarkup(model: Model, answer: Answer): string {
  const { graph, clock } = model;
  const { choice, verdict, details, spent, journeys, after, stages, account } = answer;
  const tour = new Tour(journeys, after, 0, stages, account);
  const risks = riskiestOf(stages.flat()).map((stage) => tag('li', describeRisk(graph, clock, stage)));
  const table = new Table(model, tour);
  return [
    tag('h2', verdict ?? ''),
    tag(
      'p',
      [choice.label, ...details, ...(spent ? describeSpent(clock, spent) : [])].filter(Boolean).join(' · '),
      'aside',
    ),
    ...(risks.length > 0 ? [tag('h3', 'Riskiest changes'), `<ol>${risks.join('')}</ol>`] : []),
    ...journeys.flatMap((_, agent) => [
      ...(journeys.length > 1 ? [tag('h3', `Agent ${agentName(agent)}`)] : []),
      table.of(agent),
    ]),
  ].join('\n');
}

function tag(name: string, content: string, kind?: string): string {
  return `<${name}${kind ? ` class="${kind}"` : ''}>${escapeXml(content)}</${name}>`;
}

class Table {
  private readonly time: (step: number) => string;

  constructor(
    private readonly model: Model,
    private readonly tour: Tour,
  ) {
    const steps = tour.moves.flatMap(({ depart, arrive }) => [depart, arrive]);
    this.time = timePrinter(model.clock, [...steps, ...tour.account.jobs.flatMap(({ begin, end }) => [begin, end])]);
  }

  of(agent: number): string {
    const { tour } = this;
    const parts = tour.withJobs<Stage | Move>(agent, tour.stages.at(agent) ?? tour.moves);
    if (parts.length === 0) return tag('p', `Stays at ${this.model.graph.names[tour.journeys[agent].start]}.`);
    const rows = parts.map((part) =>
      isJob(part) ? this.job(part) : 'index' in part ? this.move(part) : this.stage(part),
    );
    const head = [this.model.clock ? 'Time' : 'Step', 'Place', 'Visit'].map((name) => tag('th', name)).join('');
    return `<table><thead><tr>${head}</tr></thead>\n${rows.join('\n')}\n</table>`;
  }

  private stage(stage: Stage): string {
    const { graph, clock } = this.model;
    const [{ change, line, toward, ifMissed }] = stageCells(graph, clock, [stage]);
    const colour = stage.signs && worldOf(this.model).network?.lines[stage.signs.line].colour;
    const vehicle = colour
      ? `${tag('b', line, 'line')} ${escapeXml(`toward ${toward}`)}`
      : `walk ${printDuration(clock, stage.arrive - stage.depart)}`;
    const notes = [
      change && (stage.staysAboard ? change : `${stage.spare === null ? 'wait' : 'change'} ${change}`),
      ifMissed && `${ifMissed} if missed`,
    ];
    const note = tag('small', notes.filter(Boolean).join(' · '), stage.isTight || stage.risk ? 'tight' : 'aside');
    const stays = this.tour
      .stays(stage.agent, stage.steps)
      .map((stay) => this.row(this.time(stay.time), graph.names[stay.vertex], '', stay.visit?.number));
    const look = colour ? `class="ride" style="--line:${colour};--letters:${lettersOn(colour)}"` : 'class="ride walk"';
    return `<tbody ${look}><tr><th colspan="3">${vehicle} ${note}</th></tr>\n${stays.join('\n')}</tbody>`;
  }

  private move({ from, to, depart, arrive, wait, visit, toCross }: Move): string {
    const { graph, clock } = this.model;
    const notes = [
      wait > 0 && `after waiting ${printDuration(clock, wait)}`,
      toCross !== null && `${counted(toCross, 'edge')} still to cross`,
    ];
    return this.row(
      `${this.time(depart)} – ${this.time(arrive)}`,
      `${graph.names[from]} → ${graph.names[to]}`,
      notes.filter(Boolean).join(', '),
      visit,
    );
  }

  private job(job: Job): string {
    const { graph, clock } = this.model;
    const { begin, end, vertex, wait } = job;
    const notes = describeJob(clock, job) + (wait > 0 ? `, after waiting ${printDuration(clock, wait)}` : '');
    const times = [...new Set([begin, end])].map(this.time).join(' – ');
    return `<tbody class="job">${this.row(times, graph.names[vertex], notes, this.tour.numberOf(job))}</tbody>`;
  }

  private row(time: string, place: string, note: string, visit?: number | null): string {
    const where = `<td>${escapeXml(place)}${note && ` ${tag('small', note, 'aside')}`}</td>`;
    return `<tr${visit ? ' class="new"' : ''}>${tag('td', time)}${where}${tag('td', String(visit ?? ''))}</tr>`;
  }
}
