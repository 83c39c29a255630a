/**
 * Transfers become change times and walks. A transfer may name platforms and trips, and the graph knows only stations
 * and lines. So the most specific transfer is found for each pair of services, and a pair of lines gets the longest time
 * of its pairs. That is exact where they agree, and cautious where they do not.
 */
import { append } from '../../../graph/multimap';
import type { ChangeRule, WalkRule } from '../../../graph/timetable';
import { ImportCallError } from '../errors';
import type { Walk } from '../runs';
import { metresBetween, PlaceIndex, type Place } from './geography';
import type { Network, Service } from './network';
import { ticksIn, type Pace } from './pace';
import type { Pathways } from './pathways';
import { withParents, type Stations } from './stations';
import { MINIMUM_TIME, NOT_POSSIBLE, TIMED, type Transfer, type TransferEnd, type Transfers } from './transfers';
import { checkKept } from './trips';

const MOST_WALKS = 500_000;
const MOST_RULES = 500_000;
const MOST_WORK = 100_000_000;
const MOST_PAIRS_OF_SERVICES = 1_000_000;

/** A service that arrives, one that leaves, and what holds between them. */
interface Connection {
  readonly from: Service;
  readonly to: Service;
  /** The most specific transfer that holds for all their trips. */
  transfer: Transfer | null;
  specificity: number;
  /** Those that hold for some of their trips. */
  exceptions: Transfer[] | null;
}

/** The time that a transfer, or the lack of one, asks between two stops. */
type Timing = (transfer: Transfer | null, from: number, to: number) => number;

/** All times are in ticks. */
export class Changes {
  readonly changeRules: ChangeRule[] = [];
  readonly walks: Walk[] = [];
  /** The pairs of lines whose times the graph cannot say exactly. */
  cautious = 0;
  /** By vertex. */
  readonly places: readonly (Place | null)[];
  /** Ordered pairs of vertices for which the feed says whether one can walk. */
  private readonly settled = new Set<number>();
  private work = 0;
  private rules = 0;

  constructor(
    private readonly stations: Stations,
    private readonly network: Network,
    private readonly pace: Pace,
    private readonly pathways: Pathways,
  ) {
    this.places = [...network.vertexOf.keys()].map((station) => stations.stops[station].place);
  }

  get changeTime(): number {
    return this.pace.change;
  }

  addTransfers({ between }: Transfers): void {
    const { stationOf } = this.stations;
    const pairs = new Map([...between].map(([from, onward]) => [from, new Map(onward)]));
    for (const [start, ends] of this.pathways) {
      const onward = pairs.get(stationOf[start]) ?? new Map<number, Transfer[]>();
      for (const end of ends.keys()) if (!onward.has(stationOf[end])) onward.set(stationOf[end], []);
      pairs.set(stationOf[start], onward);
    }
    for (const [fromStation, onward] of pairs) {
      for (const [toStation, transfers] of onward) {
        const from = this.network.vertexOf.get(fromStation);
        const to = this.network.vertexOf.get(toStation);
        if (from === undefined || to === undefined) continue;
        if (from === to) this.addChanges(from, transfers);
        else this.addWalk(from, to, transfers);
      }
    }
  }

  /** Where the feed does not speak of a walk, one by distance. */
  addWalksByDistance(): void {
    const { radius } = this.pace;
    if (radius < 0) return;
    const most = this.walks.length + MOST_WALKS;
    const tooMany = (): ImportCallError =>
      new ImportCallError(`Too many stations are within ${radius} m of each other. Give a shorter --walk.`);
    const isDone = new PlaceIndex(this.places).forEachNear(
      () => radius,
      () => true,
      (from, to, metres) => {
        if (!this.isLeftOpen(from, to)) return;
        if (this.walks.push({ from, to, time: Math.max(this.changeTime, this.pace.outside(metres)) }) > most)
          throw tooMany();
      },
    );
    if (!isDone) throw tooMany();
  }

  isLeftOpen(from: number, to: number): boolean {
    return !this.settled.has(from * this.places.length + to);
  }

  /** In a station, a time for the very platforms wins over their pathways, and a time for all of it does not. */
  private addChanges(vertex: number, transfers: readonly Transfer[]): void {
    const rules = this.timesByLines(vertex, vertex, transfers, (transfer, from, to) => {
      const given = transfer && this.givenTime(transfer);
      const way = this.pathways.get(from)?.get(to) ?? 0;
      if (transfer?.type === TIMED && given === null) return Math.max(this.pace.least, way);
      // A mere recommendation may ask for more time, and does not grant less.
      if (!transfer || given === null || transfer.type < TIMED) return Math.max(given ?? 0, this.changeTime, way);
      return transfer.from.stop === from && transfer.to.stop === to ? given : Math.max(given, way);
    });
    const usual = this.commonest(rules.map(({ time }) => time));
    if (usual !== this.changeTime) this.changeRules.push({ vertex, lines: null, time: usual });
    for (const rule of rules) if (rule.time !== usual) this.changeRules.push({ vertex, ...rule });
    this.keepRules(rules.filter(({ time }) => time !== usual).length);
  }

  private addWalk(from: number, to: number, transfers: readonly Transfer[]): void {
    const { pace, changeTime } = this;
    const { arriving, leaving } = this.network;
    const metres = metresBetween(this.places[from], this.places[to]);
    const [starts, ends] = [from, to].map(
      (vertex) => new Set([...arriving[vertex], ...leaving[vertex]].map(({ stop }) => stop)),
    );
    const ways = [...starts].flatMap((stop) =>
      [...(this.pathways.get(stop) ?? [])].flatMap(([end, time]) => (ends.has(end) ? time : [])),
    );
    const onFoot = ways.length > 0 ? ways.reduce((a, b) => Math.max(a, b)) : pace.outside(metres || 0);
    const timeOf = (transfer: Transfer, way: number = onFoot): number =>
      this.givenTime(transfer) ?? Math.max(way, transfer.type === TIMED ? pace.least : changeTime);
    const general = transfers.filter((transfer) => specificityOf(transfer) === 0);
    const open = general.filter(({ type }) => type !== NOT_POSSIBLE);
    const longest = open.reduce((most, transfer) => Math.max(most, timeOf(transfer)), 0);
    const isJoined = metres <= pace.radius || ways.length > 0 || transfers.some(({ type }) => type !== NOT_POSSIBLE);
    // A time for other platforms says more about the way than the distance does.
    const isTimed = open.some(({ type }) => type === MINIMUM_TIME);
    const otherwise = isJoined ? Math.max(changeTime, isTimed ? longest : onFoot) : Infinity;
    const time = open.length > 0 ? longest : general.length > 0 ? Infinity : otherwise;
    const rules = this.timesByLines(from, to, transfers, (transfer, start, end) => {
      const way = this.pathways.get(start)?.get(end);
      return transfer ? timeOf(transfer, way) : way === undefined ? otherwise : Math.max(changeTime, way);
    }).filter((rule) => rule.time !== time);
    if (isJoined || general.length > 0) this.settled.add(from * this.places.length + to);
    if (time < Infinity || rules.length > 0) this.walks.push({ from, to, time, rules });
    this.keepRules(rules.length);
  }

  /** For each line that arrives at one vertex and each that leaves the other, the longest time of their services. */
  private timesByLines(from: number, to: number, transfers: readonly Transfer[], timeOf: Timing): WalkRule[] {
    const { arriving, leaving, lineOf } = this.network;
    const byLines = new Map<number, Connection[]>();
    for (const connection of this.connect(arriving[from], leaving[to], transfers, timeOf)) {
      append(byLines, connection.from.line * lineOf.size + connection.to.line, connection);
    }
    return [...byLines.values()].map((connections) => {
      const times = new Set(
        connections.flatMap((each) =>
          [each.transfer, ...(each.exceptions ?? [])].map((transfer) => timeOf(transfer, each.from.stop, each.to.stop)),
        ),
      );
      if (times.size > 1) this.cautious++;
      return {
        lines: [connections[0].from.line, connections[0].to.line],
        time: [...times].reduce((a, b) => Math.max(a, b)),
      };
    });
  }

  private givenTime({ type, seconds }: Transfer): number | null {
    if (type === NOT_POSSIBLE) return Infinity;
    return Number.isNaN(seconds) ? null : Math.max(this.pace.least, ticksIn(seconds));
  }

  private connect(
    arriving: readonly Service[],
    leaving: readonly Service[],
    transfers: readonly Transfer[],
    timeOf: Timing,
  ): Connection[] {
    const pairs = arriving.length * leaving.length;
    checkKept(pairs, MOST_PAIRS_OF_SERVICES, 'pairs of lines and platforms at one station');
    this.spend(10 * pairs + transfers.length * (arriving.length + leaving.length));
    const connections = arriving.flatMap((from) =>
      leaving.map((to): Connection => ({ from, to, transfer: null, specificity: -Infinity, exceptions: null })),
    );
    const fromStops = arriving.map(({ stop }) => withParents(this.stations, stop));
    const toStops = leaving.map(({ stop }) => withParents(this.stations, stop));
    for (const transfer of transfers) {
      const ends = matches(transfer.to, leaving, toStops);
      for (const start of matches(transfer.from, arriving, fromStops)) {
        this.spend(ends.length);
        for (const end of ends) {
          const connection = connections[start.index * leaving.length + end.index];
          // Between rows that the reference ranks alike, one for a platform wins over one for its station.
          const specificity = 100 * specificityOf(transfer) - start.depth - end.depth;
          const isTie = specificity === connection.specificity;
          const timed = (some: Transfer | null): number => timeOf(some, connection.from.stop, connection.to.stop);
          if (start.isPartial || end.isPartial) (connection.exceptions ??= []).push(transfer);
          else if (isTie ? timed(transfer) > timed(connection.transfer) : specificity > connection.specificity) {
            connection.transfer = transfer;
            connection.specificity = specificity;
          }
        }
      }
    }
    return connections;
  }

  /** The time that leaves the fewest pairs of lines to be listed. */
  private commonest(times: readonly number[]): number {
    const counts = new Map([[this.changeTime, 0.5]]);
    for (const time of times) counts.set(time, (counts.get(time) ?? 0) + 1);
    return [...counts].sort(([a, first], [b, second]) => second - first || (a < b ? 1 : -1))[0][0];
  }

  private keepRules(count: number): void {
    checkKept((this.rules += count), MOST_RULES, 'times for stations and pairs of lines');
  }

  private spend(work: number): void {
    checkKept((this.work += work), MOST_WORK, 'combinations of transfers, lines and platforms');
  }
}

/** The services that one end of a transfer is about. `depth` counts the parents between their stop and its stop. */
function matches(
  { stop, route, trip }: TransferEnd,
  services: readonly Service[],
  stops: readonly (readonly number[])[],
): { index: number; depth: number; isPartial: boolean }[] {
  const found = [];
  for (let index = 0; index < services.length; index++) {
    const service = services[index];
    const depth = stops[index].indexOf(stop);
    if (depth < 0 || (route && route !== service.route) || (trip && !service.namedTrips?.has(trip))) continue;
    found.push({ index, depth, isPartial: trip !== null && service.onlyTrip !== trip });
  }
  return found;
}

/** As the GTFS reference ranks them: one trip is above two routes. */
function specificityOf({ from, to }: Transfer): number {
  return [from, to].reduce((sum, { trip, route }) => sum + (trip ? 3 : route ? 1 : 0), 0);
}
