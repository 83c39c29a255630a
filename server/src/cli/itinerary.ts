/** The journeys of an answer, as the terminal shows them. */
import { isJob, Tour } from '../drawing/tour';
import { formatClock } from '../graph/clock';
import { timeSpent, type Journey } from '../graph/journey';
import type { Query } from '../graph/query';
import { countStages, describeJob, describeMoment, describeRisk, riskiestOf, stageCells } from '../graph/stage-wording';
import { printDuration, timePrinter } from '../graph/time-wording';
import { agentName, counted, numeral, printName } from '../graph/wording';
import type { Model } from '../language/model';
import { travelsOf } from '../service/view/travels';
import { harmless, styled, table, widthOf } from './terminal';

/** A terminal shows this many moves at either end of a longer itinerary. A pipe gets them all. */
const MOVES_AT_EACH_END = 20;
const INDENT = 2;
const RIDE_COLUMNS = ['change', 'depart', 'from', 'line', 'toward', 'arrive', 'at', 'new', 'if missed'] as const;

type RideColumn = (typeof RIDE_COLUMNS)[number];

export function itineraries(model: Model, query: Query, journeys: readonly Journey[]): string[] {
  const { graph, clock } = model;
  const { after, stages, account } = travelsOf(model, query, journeys);
  const tour = new Tour(journeys, after, 0, stages, account);
  const isCover = query.kind === 'cover';
  const lines = journeys.flatMap((journey, agent) => {
    const { moves, travel, work, waiting } = timeSpent([journey], account.readyAt[agent]);
    const who = `${journeys.length > 1 ? `Agent ${agentName(agent)}, from` : 'From'} ${harmless(printName(graph.names[journey.start]))}`;
    if (moves === 0 && !journey.tasks?.length) return ['', `${who}: no move is needed.`];
    const amount = (steps: number): string => (clock?.kind === 'date' ? printDuration(clock, steps) : numeral(steps));
    const spent = `${printDuration(clock, travel)} of travel${work > 0 ? `, ${amount(work)} of work` : ''} and ${amount(waiting)} of waiting`;
    if (!graph.timetable || moves === 0)
      return ['', `${who}: ${counted(moves, 'move')}, ${spent}.`, ...moveTable(model, tour, agent, isCover)];
    const heading = `${who} at ${describeMoment(clock, journey.steps[0].depart)}: ${countStages(stages[agent]).join(', ')}; ${spent}.`;
    return ['', heading, ...rideTable(model, tour, agent, isCover)];
  });
  const risks = riskiestOf(stages.flat()).map(
    (stage) => `${stage.risk}. ${harmless(describeRisk(graph, clock, stage))}`,
  );
  return risks.length > 0 ? [...lines, '', 'Riskiest changes:', ...risks] : lines;
}

function moveTable({ graph, clock }: Model, tour: Tour, agent: number, countsVisits: boolean): string[] {
  const name = (vertex: number): string => printName(graph.names[vertex]);
  const readings = (...steps: number[]): string[] => (clock ? steps.map((step) => formatClock(clock, step)) : []);
  const rows = tour.withJobs(agent, tour.moves).map((part) => {
    if (isJob(part))
      return [
        part.wait,
        part.begin,
        name(part.vertex),
        '',
        part.end,
        ...readings(part.begin, part.end),
        describeJob(clock, part),
      ];
    const { wait, depart, from, to, arrive, visit, toCross } = part;
    const notes = [
      countsVisits && visit !== null && 'first visit',
      toCross !== null && `crossed, ${numeral(toCross)} to go`,
    ];
    return [wait, depart, name(from), name(to), arrive, ...readings(depart, arrive), notes.filter(Boolean).join(', ')];
  });
  const lines = table(
    ['wait', 'depart', 'from', 'to', 'arrive', ...(clock ? ['departs at', 'arrives at'] : []), ''],
    rows,
  );
  const hidden = rows.length - 2 * MOVES_AT_EACH_END;
  if (process.stdout.isTTY && hidden > MOVES_AT_EACH_END) {
    const note = styled('dim', `… ${counted(hidden, 'more move')}; a pipe or --json gets them all`);
    lines.splice(1 + MOVES_AT_EACH_END, hidden, note);
  }
  return lines;
}

/** A row for each ride, walk or task. A terminal that is too narrow goes without `from`, which is the row before's `at`. */
function rideTable({ graph, clock }: Model, tour: Tour, agent: number, countsVisits: boolean): string[] {
  const stages = tour.stages[agent];
  const cells = new Map(stageCells(graph, clock, stages).map((words, index) => [stages[index], words]));
  const time = timePrinter(
    clock,
    tour.account.jobs.flatMap(({ begin, end }) => [begin, end]),
  );
  const rows = tour.withJobs(agent, stages).map((part): Partial<Record<RideColumn | 'to cross', string | number>> => {
    if (isJob(part)) {
      const at = graph.names[part.vertex];
      return {
        depart: time(part.begin),
        from: at,
        line: 'task',
        toward: describeJob(clock, part),
        arrive: time(part.end),
        at,
      };
    }
    const words = cells.get(part);
    return {
      ...words,
      at: words?.to,
      new: part.newVisits,
      'if missed': words?.ifMissed,
      'to cross': tour.countToCross(part.arrive),
    };
  });
  const tableOf = (columns: readonly (keyof (typeof rows)[number])[]): string[] =>
    table(
      columns,
      rows.map((row) => columns.map((column) => row[column] ?? '')),
    );
  const isShown = (column: RideColumn): boolean =>
    column === 'new' ? countsVisits : column !== 'if missed' || rows.some((row) => row[column]);
  const columns = [
    ...RIDE_COLUMNS.filter(isShown),
    ...(tour.account.crossings.length > 0 ? (['to cross'] as const) : []),
  ];
  const whole = tableOf(columns);
  const room = process.stdout.isTTY ? process.stdout.columns - INDENT : Infinity;
  return whole.slice(1).some((line) => widthOf(line) > room)
    ? tableOf(columns.filter((column) => column !== 'from'))
    : whole;
}
