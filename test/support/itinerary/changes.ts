/** The time that a change or a walk needs, by a feed's own rows and the traveller's rules. */
import { metresBetween, stationOf, type Row, type Rows, type Vehicle } from './rows';

/** As in the flags of `tvg import`, in seconds and metres. */
export interface Rules {
  change: number;
  minChange?: number;
  walk?: number;
  walkSpeed?: number;
  detour?: number;
  doors?: number;
  step?: number;
}

/** From getting off one vehicle to leaving on another, in one station or with a walk between. */
export function changeTime(rows: Rows, from: Vehicle, fromStop: string, to: Vehicle, toStop: string, rules: Rules) {
  const [start, end] = [fromStop, toStop].map((stop) => stationOf(rows.stops, stop));
  const rule = ruleFor(rows, from, fromStop, to, toStop);
  const way = pathwayTime(rows, fromStop, toStop, rules);
  if (rule || start === end || way !== null)
    return timeBy(rule, way ?? (start === end ? 0 : onFoot(rows, start, end, rules)), rules);
  const isTimed = rowsBetween(rows, start, end).some((row) => row.transfer_type === '2');
  return timeBy(undefined, isTimed ? 0 : onFoot(rows, start, end, rules), rules);
}

/** The least that any row allows. What the row for the two vehicles asks is checked on boarding. */
export function walkTime(rows: Rows, from: string, to: string, rules: Rules) {
  const between = rowsBetween(rows, from, to);
  const isBanned = between.some(
    (row) =>
      row.transfer_type === '3' &&
      !(row.from_route_id || row.to_route_id || row.from_trip_id || row.to_trip_id) &&
      row.from_stop_id === from &&
      row.to_stop_id === to,
  );
  const within = (station: string) =>
    [...rows.stops].flatMap(([stop, row]) =>
      !Number(row.location_type) && stationOf(rows.stops, stop) === station ? stop : [],
    );
  const isNear = metresBetween(rows, from, to) <= (rules.walk ?? -1);
  const ways =
    rows.pathways.length > 0
      ? within(from).flatMap((a) => within(to).flatMap((b) => pathwayTime(rows, a, b, rules) ?? []))
      : [];
  const way = ways.length > 0 ? Math.min(...ways) : onFoot(rows, from, to, rules);
  const isJoined = isNear || ways.length > 0 || between.some((row) => row.transfer_type !== '3');
  return Math.min(
    ...between.map((row) => timeBy(row, way, rules)),
    isJoined && !isBanned ? timeBy(undefined, way, rules) : Infinity,
  );
}

function onFoot(rows: Rows, from: string, to: string, { walkSpeed = 1.25, detour = 1, doors = 0 }: Rules) {
  return doors + ((metresBetween(rows, from, to) || 0) * detour) / walkSpeed;
}

function timeBy(rule: Row | undefined, way: number, { change, minChange = 0 }: Rules) {
  if (rule?.transfer_type === '3') return Infinity;
  if (rule?.min_transfer_time) return Math.max(minChange, Number(rule.min_transfer_time));
  return Math.max(minChange, way, rule?.transfer_type === '1' ? 0 : change);
}

const rowsBetween = ({ transfers, stops }: Rows, from: string, to: string) =>
  transfers.filter(
    (row) =>
      Number(row.transfer_type) < 4 &&
      stationOf(stops, row.from_stop_id!) === from &&
      stationOf(stops, row.to_stop_id!) === to,
  );

/** Bellman and Ford's method, from a platform and its boarding areas; null if no pathway leads there. */
function pathwayTime({ pathways, stops }: Rows, from: string, to: string, { walkSpeed = 1.25 }: Rules) {
  const isAt = (platform: string, stop: string) => stop === platform || stops.get(stop)?.parent_station === platform;
  const times = new Map<string, number>();
  for (let isChanged = true; isChanged;) {
    isChanged = false;
    for (const row of pathways) {
      const ends = [row.from_stop_id!, row.to_stop_id!];
      for (const [a, b] of row.is_bidirectional === '1' ? [ends, ends.toReversed()] : [ends]) {
        const time =
          (isAt(from, a) ? 0 : (times.get(a) ?? Infinity)) +
          (Number(row.traversal_time) || Number(row.length || 0) / walkSpeed);
        if (time < (times.get(b) ?? Infinity)) isChanged = Boolean(times.set(b, time));
      }
    }
  }
  const found = [...times].filter(([stop]) => isAt(to, stop)).map(([, time]) => time);
  return from !== to && found.length > 0 ? Math.min(...found) : null;
}

/** The most specific row, as the GTFS reference ranks them, and then the one about the stops and not their stations. */
function ruleFor({ transfers, stops }: Rows, from: Vehicle, fromStop: string, to: Vehicle, toStop: string) {
  const fits = (row: Row, end: string, vehicle: Vehicle, stop: string) =>
    [stop, stationOf(stops, stop)].includes(row[`${end}_stop_id`]!) &&
    (row[`${end}_trip_id`]
      ? row[`${end}_trip_id`] === vehicle.trip
      : (row[`${end}_route_id`] || vehicle.route) === vehicle.route);
  const rank = (row: Row) => {
    const kinds = ['from', 'to'].map((end) =>
      row[`${end}_trip_id`] ? 'trip' : row[`${end}_route_id`] ? 'route' : 'any',
    );
    const order = ['trip trip', 'route trip', 'any trip', 'route route', 'any route', 'any any'];
    return (
      3 * order.indexOf(kinds.sort().join(' ')) +
      Number(row.from_stop_id !== fromStop) +
      Number(row.to_stop_id !== toStop)
    );
  };
  return transfers
    .filter((row) => Number(row.transfer_type) < 4 && fits(row, 'from', from, fromStop) && fits(row, 'to', to, toStop))
    .sort((a, b) => rank(a) - rank(b))
    .at(0);
}
