import type { Line } from '../../../graph/timetable';
import type { ImportChoice } from '../../../protocol/import';
import { Contacts } from '../contacts';
import type { Draft } from '../draft';
import { ImportError, quoted } from '../errors';
import { distinctNames } from '../names';
import type { ImportOptions } from '../options';
import type { Reporter } from '../report';
import { RunCollector } from '../runs';
import type { Folder } from '../sources';
import { Vertices } from '../vertices';
import { advise } from './advice';
import { findStaysAboard } from './blocks';
import { StopTimes } from './calls';
import { Changes } from './changes';
import { listDepartures } from './departures';
import { Feed } from './feed';
import { project } from './geography';
import { Network } from './network';
import { noteChanges, noteFeeds, noteStations } from './notes';
import { Pace, TICKS_IN_SECOND } from './pace';
import { readPathways } from './pathways';
import { chooseRoutes, nameOf, readRoutes, type ChosenRoutes, type Route } from './routes';
import { ServiceDay } from './service-day';
import { mergeStations, readStations, type Station, type Stations } from './stations';
import { readTransfers } from './transfers';
import { chooseDays, readServices, readTrips, type ChosenDays, type Trip } from './trips';

export interface FeedDraft extends Draft {
  /** What would mend a network that is in pieces, or that has a station for each platform. */
  readonly remedies?: readonly ImportChoice[];
}

/** Some service days of a feed: a vertex for each station served, a line for each route, and the changes and walks. */
export function readGtfs(folder: Folder, options: ImportOptions, reporter: Reporter): FeedDraft {
  const pace = new Pace(options);
  const feed = new Feed(folder, options.encoding);
  const routes = readRoutes(feed, options);
  const chosen = chooseRoutes(routes, options);
  const { days, trips } = selectTrips(feed, chosen, options, reporter);
  const stations = readStations(feed);
  const stopTimes = new StopTimes(stations);
  stopTimes.read(feed, trips);
  const serviceDay = new ServiceDay(days, feed, reporter);
  if (options.mergeWithin)
    mergeStations(stations, listDepartures(trips, stopTimes, serviceDay, null).served, options.mergeWithin);
  const departures = listDepartures(trips, stopTimes, serviceDay, reporter);
  const served = new Set(departures.served.keys());
  const transfers = readTransfers(feed, stations, served, trips);
  const contacts = new Contacts();
  if (departures.list.length === 0) return { vertices: new Vertices(), contacts, clock: null };

  const clock = serviceDay.clockOf(
    departures,
    [...served].map((station) => stations.stops[station]),
    options,
  );
  const collector = new RunCollector(Math.round(clock.step * TICKS_IN_SECOND));
  const network = new Network(collector, stations.stops.length, transfers.namedTrips);
  const staysAboard = findStaysAboard(departures.list, transfers.links, stations, reporter);
  network.addRuns(departures, stopTimes, staysAboard);
  stopTimes.report(reporter);

  const changes = new Changes(stations, network, pace, readPathways(feed, stations, network, pace));
  changes.addTransfers(transfers);
  changes.addWalksByDistance();
  const routeIds = [...network.lineOf.keys()];
  const connecting = new Set(routeIds.flatMap((id, line) => (chosen.connecting.has(id) ? line : [])));
  if (connecting.size === routeIds.length)
    throw new ImportError('Only connecting routes have a trip that can be used.');
  const timetable = { ...collector.finish(linesOf(routeIds, routes), changes, reporter), connecting };

  const stops = [...network.vertexOf.keys()].map((station) => stations.stops[station]);
  const vertices = new Vertices();
  for (const name of distinctNames(
    stops.map(({ id }) => id),
    stops.map(({ name, ownId }) => name || ownId),
  ))
    vertices.add(name);
  const positions = new Map(
    project(changes.places).flatMap((point, vertex) => (point ? [[vertex, point] as const] : [])),
  );
  noteFeeds(feed, departures, reporter);
  noteStations(stations, network, reporter);
  noteChanges(changes, pace, changes.cautious + staysAboard.unmet, transfers.unknown, reporter);
  const remedies = advise({ timetable, changes, stops, names: vertices.names, routeIds, routes }, options, reporter);
  const start = startOf(options.start, stations, network.vertexOf, vertices);
  if (start && options.start && start !== options.start)
    reporter.note(`The start, ${quoted(options.start)}, is a stop of the station ${quoted(start)}.`);
  return { vertices, positions, contacts, timetable, clock, start, remedies };
}

/** The calendar can be large, and is let go of before the stop times are read. */
function selectTrips(
  feed: Feed,
  routes: ChosenRoutes,
  options: ImportOptions,
  reporter: Reporter,
): { days: ChosenDays; trips: Map<string, Trip> } {
  const services = readServices(feed, routes);
  const days = chooseDays(services, options, reporter);
  return { days, trips: readTrips(feed, routes, services, days, reporter) };
}

function linesOf(ids: readonly string[], routes: ReadonlyMap<string, Route>): Line[] {
  const known = ids.map((id) => routes.get(id));
  const names = distinctNames(
    ids,
    known.map((route) => (route ? nameOf(route) : '')),
  );
  return names.map((name, line) => ({ name, colour: known[line]?.colour ?? null }));
}

/** `--start` may be the id or the name of any stop, though it was merged into a station of another name. */
function startOf(
  wanted: string | undefined,
  { stops, stationOf }: Stations,
  vertexOf: ReadonlyMap<number, number>,
  vertices: Vertices,
): string | undefined {
  if (wanted === undefined || vertices.find(wanted) !== undefined) return wanted;
  const isMeant = ({ ownId, name }: Station): boolean =>
    ownId === wanted || name.normalize('NFC') === wanted.normalize('NFC');
  const [vertex, other] = new Set(
    stops.flatMap((stop, index) => (isMeant(stop) ? (vertexOf.get(stationOf[index]) ?? []) : [])),
  );
  return vertex !== undefined && other === undefined ? vertices.names[vertex] : wanted;
}
