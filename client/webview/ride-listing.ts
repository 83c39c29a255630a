import { legible, longTime } from '../../server/src/drawing/lettering';
import { lettersOn, outlineOf } from '../../server/src/drawing/line-colours';
import type { Network } from '../../server/src/drawing/network';
import { isJob, type Tour } from '../../server/src/drawing/tour';
import { describeSpare, stageCells, type StageCells } from '../../server/src/graph/stage-wording';
import type { Stage } from '../../server/src/graph/stages';
import { printDuration, timePrinter } from '../../server/src/graph/time-wording';
import { cssColour, element } from './dom';
import { agentLetter, cell, type Entry, type Listing } from './listing';
import { jobEntry, jobPlace } from './move-listing';
import type { Show } from './show';

const [RIDE_HEIGHT, STATION_HEIGHT] = [61, 20];

/** The itinerary of journeys on lines. A row has three lines of text: getting on, the vehicle, and getting off. */
export function listRides(show: Show, network: Network): Listing {
  const { graph, clock } = show.world;
  const tours = show.tours.filter((tour) => tour !== null);
  const stages = tours.flatMap((tour) => tour.stages.flat());
  const steps = tours.flatMap(({ moves, account }) => [
    ...moves.flatMap(({ depart, arrive }) => [depart, arrive]),
    ...account.jobs.map(({ begin }) => begin),
  ]);
  const time = timePrinter(clock, steps);
  const words = stageCells(graph, clock, stages, legible, time);
  const entries = tours.flatMap((tour) =>
    tour.stages.flatMap((own, index) =>
      tour.withJobs(index, own).map((part): Entry => {
        const agent = index + tour.firstAgent;
        if (isJob(part))
          return jobEntry({ ...part, agent }, () => [cell('', time(part.begin)), jobPlace(show, { ...part, agent })]);
        return {
          ...part,
          agent,
          subject: { kind: 'edge', id: part.edge },
          height: RIDE_HEIGHT,
          cells: () => cellsOf(show, network, { ...part, agent }, words[stages.indexOf(part)]),
          ...(part.signs && { parts: () => stationsOf(show, network, tour, part, time) }),
        };
      }),
    ),
  );
  const timeWidth = words.reduce((most, { depart, arrive }) => Math.max(most, depart.length, arrive.length), 4);
  return {
    columns: ['Time', 'Ride', 'Change / if missed'],
    widths: `${timeWidth}ch minmax(0, 1fr) max-content`,
    entries,
  };
}

function stationsOf(
  { world }: Show,
  network: Network,
  tour: Tour,
  stage: Stage,
  time: (step: number) => string,
): Entry[] {
  const stays = tour.stays(stage.agent, stage.steps);
  return stays.map(({ vertex, time: at, visit }, index) => ({
    ...{ agent: stage.agent + tour.firstAgent, depart: at, arrive: stays.at(index + 1)?.time ?? at, wait: 0 },
    subject: { kind: 'vertex', id: vertex },
    height: STATION_HEIGHT,
    kind: visit ? 'station new' : 'station',
    cells: (): HTMLElement[] => {
      const name = legible(world.graph.names[vertex]);
      const place = onLine(cell(name, element('div', {}, name)), network, stage);
      return [
        cell(longTime(world.clock, at), time(at)),
        place,
        cell('', visit ? (visit.step < 0 ? 'start' : 'new') : ''),
      ];
    },
  }));
}

/** Draws the line, or the dots of a walk, down the side of a cell. */
function onLine(way: HTMLElement, { lines }: Network, { signs }: Stage): HTMLElement {
  way.className = signs ? 'way' : 'way on-foot';
  if (!signs) return way;
  const { colour } = lines[signs.line];
  const outline = outlineOf(colour);
  way.style.setProperty('--line', colour);
  way.style.setProperty('--letters', lettersOn(colour));
  way.style.setProperty('--outline', outline ? cssColour(outline) : 'transparent');
  return way;
}

function cellsOf({ world, namesAgents }: Show, network: Network, stage: Stage, words: StageCells): HTMLElement[] {
  const { clock } = world;
  const { signs, spare, isTight, newVisits, risk } = stage;
  const { change, depart, from, line, toward, arrive, to, ifMissed } = words;
  const textLine = (...content: (string | Node)[]): HTMLElement => element('div', {}, ...content, ' ');
  const aside = (...content: (string | Node)[]): HTMLElement => element('div', { class: 'aside' }, ...content, ' ');
  const vehicle = signs
    ? aside(element('b', { class: 'line' }, line), ` toward ${toward}`)
    : aside(`${line} ${printDuration(clock, stage.arrive - stage.depart)}`);
  const way = cell(
    `${from} → ${to}: ${vehicle.textContent.trim()}`,
    textLine(namesAgents ? agentLetter(stage.agent) : '', from),
    vehicle,
    textLine(to),
  );
  // Each line runs on under the last column, as far as that is empty.
  way.style.setProperty('--change', `${change.length + 1}ch`);
  way.style.setProperty('--miss', `${ifMissed.length + (risk ? 3 : 0)}ch`);
  const costs = [describeSpare(clock, stage), ifMissed && `${ifMissed} if missed`, risk && `risk ${risk}`];
  const margin = spare === null ? change : `${change}: ${costs.filter(Boolean).join('; ')}`;
  const times = `${longTime(clock, stage.depart)} to ${longTime(clock, stage.arrive)}`;
  return [
    cell(times, textLine(depart), textLine(), textLine(arrive)),
    onLine(way, network, stage),
    cell(
      margin,
      textLine(element('span', isTight ? { class: 'tight' } : {}, change)),
      aside(risk ? element('b', { class: 'badge risk' }, String(risk)) : '', ifMissed),
      aside(newVisits > 0 ? `${newVisits} new` : ''),
    ),
  ];
}
