import { append } from '../../../graph/multimap';
import { counted } from '../../../graph/wording';
import { ImportCallError, quoted } from '../errors';
import { checkLimit, IMPORT_LIMITS } from '../limits';
import type { ImportOptions } from '../options';
import type { Feed } from './feed';
import { modeNamed, modeOf, MODES } from './modes';

export interface Route {
  readonly id: string;
  /** As its own feed writes it. */
  readonly ownId: string;
  readonly shortName: string;
  readonly longName: string;
  /** `#rrggbb`. */
  readonly colour: string | null;
  /** NaN if it is not given. */
  readonly type: number;
}

export interface ChosenRoutes {
  /** Null for all. */
  readonly kept: ReadonlySet<string> | null;
  /** Those that only carry. */
  readonly connecting: ReadonlySet<string>;
}

const MOST_LISTED = 40;

/** By id. A feed without routes.txt has none, and its lines are named by their ids. */
export function readRoutes(feed: Feed, { routes, modes, connect, without }: ImportOptions): Map<string, Route> {
  if (routes ?? modes ?? connect ?? without) feed.require('routes.txt');
  const all = new Map<string, Route>();
  feed.forEachRowIfAny('routes.txt', ['route_id'], (row) => {
    const id = row.id('route_id');
    const digits = /^#?([\da-f]{6})$/i.exec(row('route_color'))?.[1];
    all.set(id, {
      id,
      ownId: row('route_id'),
      shortName: row('route_short_name'),
      longName: row('route_long_name'),
      colour: digits ? `#${digits.toLowerCase()}` : null,
      type: Number(row('route_type') || NaN),
    });
    checkLimit(all.size, IMPORT_LIMITS.trips, 'routes');
  });
  return all;
}

/** A route must fit both `--routes` and `--modes`. It then connects or is left out as the flags say, unless `--routes` names it. */
export function chooseRoutes(byId: ReadonlyMap<string, Route>, options: ImportOptions): ChosenRoutes {
  const { routes, modes, connect, without } = options;
  const all = [...byId.values()];
  const ofModes = modes ? routesOfModes(all, modes) : all;
  const named = idsOf(routes?.flatMap((name) => routesMeant(ofModes, name, '--routes')) ?? []);
  const meant = (names: readonly string[] | undefined, flag: string): string[] =>
    idsOf(names?.flatMap((name) => routesMeant(all, name, flag)) ?? []).filter((id) => !named.includes(id));
  const connecting = new Set(meant(connect, '--connect'));
  const kept = new Set([...(routes ? named : idsOf(ofModes)), ...connecting]);
  for (const id of meant(without, '--without')) kept.delete(id);
  return { kept: (routes ?? modes ?? without) ? kept : null, connecting };
}

const idsOf = (routes: readonly Route[]): string[] => routes.map(({ id }) => id);

export const nameOf = ({ ownId, shortName, longName }: Route): string => shortName || longName || ownId;

/** The mode with the most routes first. */
export function groupByMode(routes: Iterable<Route>): [mode: string, routes: Route[]][] {
  const groups = new Map<string, Route[]>();
  for (const route of routes) if (!Number.isNaN(route.type)) append(groups, modeOf(route.type), route);
  return [...groups].sort(([, a], [, b]) => b.length - a.length).slice(0, MOST_LISTED);
}

/** "1, 2, 3 and 40 others". */
export function printRoutes(routes: readonly Route[]): string {
  const names = [...new Set(routes.map(nameOf))];
  const more = names.length > MOST_LISTED ? ` and ${counted(names.length - MOST_LISTED, 'other')}` : '';
  return names.slice(0, MOST_LISTED).join(', ') + more;
}

function routesOfModes(routes: readonly Route[], names: readonly string[]): Route[] {
  const unknown = names.find((name) => !modeNamed(name));
  if (unknown !== undefined) {
    throw new ImportCallError(
      `--modes: ${quoted(unknown)} is no mode. There are ${MODES.join(', ')}, and the numbers of route_type.`,
    );
  }
  const chosen = routes.filter((route) => names.some((name) => isOfMode(route, name)));
  if (chosen.length > 0) return chosen;
  throw new ImportCallError(
    `--modes: the feed has no route by ${names.join(' or ')}.`,
    groupByMode(routes).map(([mode, { length }]) => ({
      label: `${counted(length, 'route')} by ${mode}`,
      flags: ['--modes', mode],
    })),
  );
}

function isOfMode({ type }: Route, name: string): boolean {
  return [modeOf(type), String(type)].includes(modeNamed(name) ?? '');
}

/** A route is known by its id, its short name or its long name. */
export function routesNamed(routes: readonly Route[], name: string): Route[] {
  const fold = (text: string): string => text.normalize('NFC').toLowerCase();
  return routes.filter(
    ({ id, ownId, shortName, longName }) => name && [id, ownId, shortName, longName].map(fold).includes(fold(name)),
  );
}

/** A word is first a mode, and a number first a route. */
function routesMeant(routes: readonly Route[], name: string, flag: string): Route[] {
  const named = routesNamed(routes, name);
  const ofMode = flag === '--routes' ? [] : routes.filter((route) => isOfMode(route, name));
  const found = (/^\d+$/.test(name) ? [named, ofMode] : [ofMode, named]).find(({ length }) => length > 0);
  if (found) return found;
  const modes = groupByMode(routes).map(([mode]) => mode);
  const among = modes.length > 0 ? ` by ${modes.join(' or ')}` : '';
  throw new ImportCallError(`${flag}: no route${among} is named ${quoted(name)}. There are ${printRoutes(routes)}.`);
}
