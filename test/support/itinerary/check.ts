/**
 * Holds an itinerary of `tvg solve --json` to a timetable's own rows: every ride exists, every change and walk has
 * its time, and no walk follows a walk. It believes only the stations and the times, and keeps every vehicle that could
 * explain the steps so far.
 */
import { changeTime, walkTime, type Rules } from './changes';
import { metresBetween, stationOf, type Halt, type Row, type Rows, type Vehicle } from './rows';

export interface ShownStep {
  from: string;
  to: string;
  depart: number;
  arrive: number;
  /** Only a ride has one. */
  line?: unknown;
}

interface Leg {
  vehicle: Vehicle;
  /** The index of the halt that it leaves. */
  at: number;
}

/** Where the traveller can be: on a leg that has just ended, or on foot. */
interface State {
  station: string;
  time: number;
  /** The last leg ridden, and whether a walk has followed. */
  leg: Leg | null;
  hasWalked?: boolean;
}

/** The first fault as a sentence, or null. */
export function faultOfItinerary(rows: Rows, steps: ShownStep[], rules: Rules): string | null {
  const length = rules.step ?? 1;
  const timeOf = (step: number) => rows.origin + step * length;
  const legsFrom = legsByStation(rows);
  let states: State[] = [];

  for (const [index, step] of steps.entries()) {
    const where = `step ${index + 1}, ${step.from} to ${step.to} at ${step.depart}`;
    if (index > 0 && (steps[index - 1].to !== step.from || steps[index - 1].arrive > step.depart)) {
      return `${where}: it does not follow the step before`;
    }
    const [starts, ends] = [stationsNamed(rows, step.from), stationsNamed(rows, step.to)];
    if (index === 0) states = starts.map((station) => ({ station, time: rows.origin, leg: null }));
    if (step.line === undefined) {
      if (index > 0 && steps[index - 1].line === undefined) return `${where}: a walk follows a walk`;
      states = states.flatMap((state) =>
        ends.flatMap((station) => {
          const off = state.leg ? alighting(state.leg)[0]?.arrive : state.time;
          const time = Math.max(off ?? Infinity, timeOf(step.depart)) + walkTime(rows, state.station, station, rules);
          return time <= timeOf(step.arrive) ? { station, time, leg: state.leg, hasWalked: true } : [];
        }),
      );
      if (states.length === 0) return `${where}: no such walk is possible`;
      continue;
    }
    const legs = legsOf(rows, legsFrom, step, length);
    const through = states.flatMap((state) => comingOver(rows, state, ends, timeOf(step.arrive)));
    if (legs.length + through.length === 0) return `${where}: no vehicle makes this ride`;
    const caught = legs.filter((leg) => states.some((state) => canTake(rows, state, leg, rules)));
    states = [...caught, ...through].map((leg) => ({
      station: endOf(leg).station,
      time: endOf(leg).arrive,
      leg,
    }));
    if (states.length === 0) return `${where}: the vehicle cannot be boarded in time`;
  }
  const mayEnd =
    steps.length === 0 || states.some(({ leg, hasWalked }) => !leg || hasWalked || alighting(leg).length > 0);
  return mayEnd ? null : 'it ends where nobody may alight';
}

/** The stations that the itinerary does not visit: only a ride counts, and none on a line that connects. */
export function stationsMissed(
  rows: Rows,
  steps: ShownStep[],
  { step: length = 1, except = [] }: Pick<Rules, 'step'> & { except?: string[] } = {},
): string[] {
  const own = { ...rows, vehicles: rows.vehicles.filter(({ connects }) => !connects) };
  const legsFrom = legsByStation(own);
  const rides = steps.filter((step) => step.line !== undefined && legsOf(own, legsFrom, step, length).length > 0);
  const visited = new Set([...except, ...rides.flatMap(({ from, to }) => [from, to])]);
  const halts = own.vehicles.flatMap((vehicle) => vehicle.halts.filter(({ depart }) => depart >= rows.origin));
  const served = [...new Set(halts.map(({ station }) => station))];
  return served.filter((station) => !labelsOf(rows.stops.get(station)!).some((label) => visited.has(label)));
}

/** In seconds from step 0, by every leg that can be taken and with no walks; null if there is no way. */
export function earliestArrival(rows: Rows, from: string, to: string, rules: Rules): number | null {
  const legsFrom = legsByStation(rows);
  const taken = new Set<Leg>();
  const states: State[] = [{ station: from, time: rows.origin, leg: null }];
  for (const state of states) {
    for (const leg of legsFrom.get(state.station) ?? []) {
      if (taken.has(leg) || !canTake(rows, state, leg, rules)) continue;
      taken.add(leg);
      states.push({ station: endOf(leg).station, time: endOf(leg).arrive, leg });
    }
  }
  const arrivals = [...taken].filter((leg) => endOf(leg).station === to).flatMap(alighting);
  return arrivals.length > 0 ? Math.min(...arrivals.map(({ arrive }) => arrive)) - rows.origin : null;
}

const stationsNamed = ({ stops }: Rows, name: string) =>
  [...stops.values()]
    .filter((stop) => stationOf(stops, stop.stop_id!) === stop.stop_id && labelsOf(stop).includes(name))
    .map((stop) => stop.stop_id!);

/** The legs that could be this ride, with steps of so many seconds. */
function legsOf(rows: Rows, legsFrom: Map<string, Leg[]>, { from, to, depart, arrive }: ShownStep, length: number) {
  const [leaves, comes] = [depart, arrive].map((step) => rows.origin + step * length);
  const ends = stationsNamed(rows, to);
  return stationsNamed(rows, from)
    .flatMap((station) => legsFrom.get(station) ?? [])
    .filter(
      (leg) =>
        ends.includes(endOf(leg).station) &&
        endOf(leg).arrive <= comes &&
        endOf(leg).arrive > comes - length - dwellAfter(leg) &&
        haltsBefore(leg).some((halt) => Math.abs(halt.depart - leaves) < length),
    );
}

function labelsOf({ stop_id, stop_name }: Row) {
  const name = (stop_name || stop_id!).normalize('NFC');
  return [name, `${name} (${stop_id})`];
}

function legsByStation({ vehicles }: Rows) {
  const legs = new Map<string, Leg[]>();
  for (const vehicle of vehicles) {
    vehicle.halts.slice(0, -1).forEach(({ station }, at) => {
      if (vehicle.halts[at + 1].station === station) return;
      (legs.get(station) ?? legs.set(station, []).get(station)!).push({ vehicle, at });
    });
  }
  return legs;
}

const endOf = ({ vehicle, at }: Leg) => vehicle.halts[at + 1];

/** The halts in a row at one station, from this one on in a direction. */
function haltsAround({ halts }: Vehicle, at: number, direction: number): Halt[] {
  const found = [];
  for (let i = at; halts[i]?.station === halts[at].station; i += direction) found.push(halts[i]);
  return found;
}

const haltsBefore = ({ vehicle, at }: Leg) => haltsAround(vehicle, at, -1);
const haltsAfter = ({ vehicle, at }: Leg) => haltsAround(vehicle, at + 1, 1);
const alighting = (leg: Leg) => haltsAfter(leg).filter(({ alights }) => alights);
const dwellAfter = (leg: Leg) => haltsAfter(leg).at(-1)!.arrive - endOf(leg).arrive;
const isLast = (leg: Leg) => haltsAfter(leg).at(-1) === leg.vehicle.halts.at(-1);

function canTake(rows: Rows, { station, time, leg: before, hasWalked }: State, leg: Leg, rules: Rules) {
  if (station !== leg.vehicle.halts[leg.at].station) return false;
  const boarding = haltsBefore(leg).filter(({ boards, depart }) => boards && depart >= time);
  if (!before) return boarding.length > 0;
  if (!hasWalked) {
    if (before.vehicle === leg.vehicle && haltsAfter(before).includes(leg.vehicle.halts[leg.at])) return true;
    const isFirst = haltsBefore(leg).includes(leg.vehicle.halts[0]);
    if (isLast(before) && isFirst && goesOnAs(rows, before.vehicle, leg.vehicle)) return true;
  }
  return alighting(before).some((off) =>
    boarding.some(
      (on) => on.depart - off.arrive >= changeTime(rows, before.vehicle, off.stop, leg.vehicle, on.stop, rules),
    ),
  );
}

/** A vehicle that goes on as another from a different station carries its passengers there. */
function comingOver(rows: Rows, { leg, hasWalked }: State, ends: string[], latest: number): Leg[] {
  if (!leg || hasWalked || !isLast(leg)) return [];
  return rows.vehicles
    .filter(({ halts: [first] }) => ends.includes(first.station) && first.arrive <= latest)
    .filter((next) => goesOnAs(rows, leg.vehicle, next))
    .map((vehicle) => ({ vehicle, at: -1 }));
}

function goesOnAs(rows: Rows, from: Vehicle, to: Vehicle) {
  const { transfers, vehicles } = rows;
  const [end, start] = [from.halts.at(-1)!.arrive, to.halts[0].depart];
  if (start < end || from === to) return false;
  const link = transfers.find(
    (row) => Number(row.transfer_type) >= 4 && row.from_trip_id === from.trip && row.to_trip_id === to.trip,
  );
  if (link) return link.transfer_type === '4';
  const isBetween = (other: Vehicle) =>
    other !== from && other.block === from.block && other.halts[0].depart >= end && other.halts[0].depart < start;
  const isFar = () => metresBetween(rows, from.halts.at(-1)!.station, to.halts[0].station) > 250;
  return from.block !== '' && from.block === to.block && !isFar() && !vehicles.some(isBetween);
}
