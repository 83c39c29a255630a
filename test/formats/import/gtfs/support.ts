import { expect } from 'vitest';
import { analyse } from '../../../../server/src/language/analyse';
import { solve } from '../../../../server/src/solvers/solve';
import { optionsOf } from '../../../../server/src/formats/import/flags';
import { folder, imported, type Options } from '../support';

export type Files = Record<string, string>;

export const DATE = '2026-06-02';

/** A to H lie 1.1 km apart from south to north. Each has the platforms 1 and 2. */
const STOPS = [...'ABCDEFGH'].flatMap((name, index) =>
  ['', '1', '2'].map((platform) => `${name}${platform},${name}${platform},${50 + index / 100},8,${platform && name}`),
);

/**
 * A daily feed. A trip is `'R t1 block: A 8:00, B1 8:10 8:11 -on, C 8:20 -off'`: its route, its id and perhaps its
 * block, and for each stop one or two times and what is forbidden there. A transfer is
 * `'from,to,type,seconds,fromRoute,toRoute,fromTrip,toTrip'`.
 */
export function feed(trips: string[], transfers: string[] = [], more: Files = {}): Files {
  const heads = trips.map((trip) => trip.slice(0, trip.indexOf(': ')).split(' '));
  const stopTimes = trips.flatMap((trip, index) =>
    trip
      .slice(trip.indexOf(': ') + 2)
      .split(', ')
      .map((call, sequence) => {
        const [stop, ...words] = call.split(' ');
        const times = words.filter((word) => /^\d/.test(word)).map((time) => (time.length < 6 ? `${time}:00` : time));
        return [
          heads[index][1],
          sequence,
          stop,
          times[0],
          times.at(-1),
          +words.includes('-on'),
          +words.includes('-off'),
        ];
      }),
  );
  const table = (header: string, rows: unknown[]) => `${[header, ...rows].join('\n')}\n`;
  return {
    'stops.txt': table('stop_id,stop_name,stop_lat,stop_lon,parent_station', STOPS),
    'routes.txt': table('route_id,route_type', [...new Set(heads.map(([route]) => `${route},1`))]),
    'trips.txt': table(
      'service_id,route_id,trip_id,block_id',
      heads.map((head) => `daily,${head}`),
    ),
    'calendar.txt': table('service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date', [
      'daily,1,1,1,1,1,1,1,20260101,20261231',
    ]),
    'stop_times.txt': table(
      'trip_id,stop_sequence,stop_id,arrival_time,departure_time,pickup_type,drop_off_type',
      stopTimes,
    ),
    'transfers.txt': table(
      'from_stop_id,to_stop_id,transfer_type,min_transfer_time,from_route_id,to_route_id,from_trip_id,to_trip_id',
      transfers,
    ),
    ...more,
  };
}

export const importFeed = (files: Files, options: Options = {}) => imported(folder(files), { date: DATE, ...options });

/** Options as the command takes them, such as `--walk 250 --doors 1min`. */
export function flags(words: string) {
  const { step, change, ...others } = optionsOf(words.split(' ').filter(Boolean));
  const seconds = (length: typeof step) => length && `${length.amount}s`;
  return { ...others, ...(step && { step: seconds(step) }), ...(change && { change: seconds(change) }) };
}

/** The proved answer to a query on imported text, with its steps as `tvg solve --json` gives them. */
export async function answer(text: string, query: string) {
  const { graph, queries, clock } = analyse(`${text}\nsolve ${query}\n`);
  const { status, value, journeys } = await solve(graph, queries[0].query!);
  expect(status).toBe(value === null ? 'infeasible' : 'optimal');
  const steps = (journeys.at(0)?.steps ?? []).map(({ from, to, depart, arrive, ride }) => ({
    from: graph.names[from],
    to: graph.names[to],
    depart,
    arrive,
    line: ride && graph.timetable!.lines[graph.timetable!.patterns[ride.pattern].line].name,
  }));
  return { value, steps, clock };
}

/** The earliest arrival in minutes from the day's first departure, or null. */
export async function minutes(files: Files, from: string, to: string, options: Options = {}) {
  return (await answer(importFeed(files, { step: '1min', ...options }).text, `foremost from ${from} to ${to}`)).value;
}
