import { ImportCallError } from '../errors';
import type { ImportOptions } from '../options';
import type { Dialect } from './dialects';
import type { Layout } from './layout';
import type { Columns } from './roles';

/** All that it takes to read the rows of a table. What `options` leaves out has a fixed default. */
export interface Reading {
  readonly layout: Layout;
  readonly dialect: Dialect;
  readonly kind: 'contacts' | 'intervals' | 'events' | 'trips' | 'edges';
  /** As `--columns` gives them. */
  readonly roles: Columns;
  /** The same, with the first time under `start` and the second under `end`, and a call's station as both ends. */
  readonly columns: Omit<Columns, 'time' | 'departure' | 'arrival'>;
  readonly options: ImportOptions & Required<Pick<ImportOptions, 'directed' | 'bipartite' | 'halfOpen'>>;
  /** Though intervals are half-open, one that ends where it starts is that instant. */
  readonly hasInstants: boolean;
  /** A flag gives the direction of every row. */
  readonly overridesType: boolean;
}

/** The kind of table that these roles make. It throws if they make none. */
export function arrange(found: Columns, options: ImportOptions): Pick<Reading, 'kind' | 'roles' | 'columns'> {
  const roles: Columns = Object.fromEntries(Object.entries(found).filter(([, indexes]) => indexes.length > 0));
  const { time, departure, arrival, station, ...rest } = roles;
  const [start, end] = [roles.start ?? departure ?? time, roles.end ?? arrival];
  const columns = { source: station, target: station, ...rest, start, end };
  const starts = [roles.start, departure, time, roles.timeset].filter(Boolean).length;
  const ends = [roles.end, arrival, roles.duration].filter(Boolean).length;
  const refuse = (isWrong: unknown, why: string): void => {
    if (isWrong) throw new ImportCallError(why);
  };
  refuse(!columns.source || !columns.target, '--columns: It must give a source and a target.');
  refuse(
    starts > 1 || ends > 1 || (ends > 0 && !columns.start && !station) || (roles.event && (!columns.start || ends > 0)),
    '--columns: A table has one time, a start and an end, or a time and an event.',
  );
  const isTrip = options.trips || arrival || station || (departure && (roles.duration ?? roles.latency));
  refuse(options.latency !== undefined && (isTrip || roles.latency), '--latency does not apply: each row has its own.');
  refuse(
    options.change && !isTrip,
    '--change applies to trips. If the two times are a departure and an arrival, give --trips.',
  );
  refuse(
    options.change && options.directed === false,
    '--undirected does not apply with --change: a run goes one way.',
  );
  if (station) {
    refuse(!roles.trip || !(start ?? end), '--columns: Calls at stations need a trip and a time.');
    return { kind: 'trips', roles, columns: { ...columns, start: start ?? end, end: end ?? start } };
  }
  if (isTrip) {
    refuse(
      !columns.start || !(ends > 0 || roles.latency),
      'Trips need a departure and an arrival. Say where they are with --columns, as in u,v,departure,arrival.',
    );
    const duration = ends > 0 ? roles.duration : roles.latency;
    return { kind: 'trips', roles, columns: { ...columns, duration, latency: undefined } };
  }
  const lasts = ends > 0 || roles.start || roles.timeset;
  return { kind: roles.event ? 'events' : lasts ? 'intervals' : columns.start ? 'contacts' : 'edges', roles, columns };
}
