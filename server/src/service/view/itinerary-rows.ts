/** An itinerary as rows, for CSV and JSON. A column that only some files need is only in those. */
import { stringify } from 'csv-stringify/sync';
import { isJob, Tour, type Move } from '../../drawing/tour';
import { TEXT_CELLS } from '../../formats/export/csv';
import { formatClock } from '../../graph/clock';
import type { Job } from '../../graph/stage-account';
import type { Stage } from '../../graph/stages';
import { agentName } from '../../graph/wording';
import type { Model } from '../../language/model';
import type { Answer } from '../../protocol/view';

type Row = Readonly<Record<string, string | number | null>>;

const MOVES = ['agent', 'from', 'to', 'depart', 'arrive', 'wait', 'firstVisit'];
const RIDES = ['agent', 'from', 'to', 'line', 'toward', 'depart', 'arrive', 'wait', 'change', 'spare', 'newVisits'];
const STATIONS = ['agent', 'station', 'arrive', 'depart', 'arrivesBy', 'leavesBy', 'firstVisit'];

/** Compared answers follow each other, each with its title in every row. */
export function itineraryCsv(model: Model, answers: readonly Answer[], hasStations: boolean): string {
  const { graph, clock } = model;
  const rows = answers.flatMap((answer) => {
    const itinerary = new Itinerary(model, answer);
    const own = hasStations ? itinerary.stations() : graph.timetable ? itinerary.rides(true) : itinerary.moves(true);
    return own.map((row) => ({ ...row, title: answer.choice.label }));
  });
  const has = (part: 'jobs' | 'crossings'): boolean =>
    !hasStations && answers.some(({ account }) => account[part].length > 0);
  const columns = [
    hasStations ? STATIONS : graph.timetable ? RIDES : MOVES,
    clock && (hasStations ? ['arriveTime', 'departTime'] : ['departTime', 'arriveTime']),
    graph.timetable && !hasStations && ['ifMissed', 'risk'],
    has('jobs') && ['work', 'slack'],
    has('crossings') && ['toCross'],
    answers.length > 1 && ['title'],
  ].flatMap((names) => names || []);
  return stringify(rows, { header: true, columns, ...TEXT_CELLS });
}

export function itineraryJson(model: Model, answers: readonly Answer[]): string {
  const [first, comparedWith] = answers.map((answer) => {
    const { journeys, choice, result, spent } = answer;
    const { status = null, value = null, lowerBound = null, algorithm = null } = result ?? {};
    const { names, timetable, tasks } = model.graph;
    const itinerary = new Itinerary(model, answer);
    return {
      ...{ title: choice.label, status, value, lowerBound, algorithm, travel: spent?.travel, waiting: spent?.waiting },
      starts: journeys.map(({ start }) => names[start]),
      moves: itinerary.moves(false),
      ...(timetable && { rides: itinerary.rides(false), stations: itinerary.stations() }),
      ...(tasks && { work: spent?.work, tasks: itinerary.tasks() }),
    };
  });
  return `${JSON.stringify({ ...first, comparedWith }, null, 2)}\n`;
}

class Itinerary {
  private readonly tour: Tour;

  constructor(
    private readonly model: Model,
    { journeys, after, stages, account }: Answer,
  ) {
    this.tour = new Tour(journeys, after, 0, stages, account);
  }

  /** In the order of departure. */
  moves(hasJobs: boolean): Row[] {
    const { tour } = this;
    const timeOf = (part: Move | Job): number => (isJob(part) ? part.begin : part.depart);
    const parts = hasJobs
      ? tour.journeys.flatMap((_, agent) => tour.withJobs(agent, tour.moves)).sort((a, b) => timeOf(a) - timeOf(b))
      : tour.moves;
    return parts.map((part) => {
      if (isJob(part)) return this.jobRow(part);
      return { ...this.way(part), firstVisit: part.visit, ...this.readings(part), ...this.toCross(part.arrive) };
    });
  }

  /** Agent by agent, since each follows its own rows. */
  rides(hasJobs: boolean): Row[] {
    const parts = this.tour.stages.flatMap((own, agent): readonly (Stage | Job)[] =>
      hasJobs ? this.tour.withJobs(agent, own) : own,
    );
    return parts.map((part) => (isJob(part) ? this.jobRow(part) : this.rideRow(part)));
  }

  stations(): Row[] {
    const { tour, model } = this;
    return tour.journeys.flatMap((_, agent) => {
      const lineOf = (step: number): string | null => {
        const stage = tour.stageOf(agent, step);
        return stage ? (stage.signs?.name ?? 'walk') : null;
      };
      return tour.stays(agent).map(({ vertex, arrive, depart, visit }, stay) => ({
        agent: agentName(agent),
        station: model.graph.names[vertex],
        arrive,
        depart,
        arrivesBy: arrive === null ? null : lineOf(stay - 1),
        leavesBy: depart === null ? null : lineOf(stay),
        firstVisit: visit && visit.number,
        ...this.readings({ depart, arrive }),
      }));
    });
  }

  tasks(): Row[] {
    const { graph, clock } = this.model;
    return this.tour.account.jobs.map(({ agent, vertex, begin, end, wait, slack }) => ({
      ...{ agent: agentName(agent), vertex: graph.names[vertex], begin, end, wait, slack },
      ...(clock && { beginTime: formatClock(clock, begin), endTime: formatClock(clock, end) }),
    }));
  }

  private rideRow(stage: Stage): Row {
    const { signs, staysAboard, isTight, spare, newVisits, ifMissed = null, risk = null } = stage;
    return {
      ...this.way(stage),
      line: signs && signs.name,
      toward: signs && signs.toward,
      change: staysAboard ? 'stay aboard' : isTight ? 'tight' : spare === null ? null : 'change',
      ...{ spare, newVisits, ...this.readings(stage), ifMissed, risk, ...this.toCross(stage.arrive) },
    };
  }

  /** As a move that stays where it is. */
  private jobRow(job: Job): Row {
    const { agent, vertex, begin: depart, end: arrive, wait, slack } = job;
    const way = this.way({ agent, from: vertex, to: vertex, depart, arrive, wait });
    return {
      ...way,
      firstVisit: this.tour.numberOf(job),
      ...this.readings({ depart, arrive }),
      work: arrive - depart,
      slack,
    };
  }

  private way({
    agent,
    from,
    to,
    depart,
    arrive,
    wait,
  }: Pick<Move, 'agent' | 'from' | 'to' | 'depart' | 'arrive' | 'wait'>): Row {
    const { names } = this.model.graph;
    return { agent: agentName(agent), from: names[from], to: names[to], depart, arrive, wait };
  }

  private readings({ depart, arrive }: Record<'depart' | 'arrive', number | null>): Row {
    const { clock } = this.model;
    if (!clock) return {};
    const reading = (step: number | null): string | null => (step === null ? null : formatClock(clock, step));
    return { departTime: reading(depart), arriveTime: reading(arrive) };
  }

  private toCross(time: number): Row {
    return this.tour.account.crossings.length > 0 ? { toCross: this.tour.countToCross(time) } : {};
  }
}
