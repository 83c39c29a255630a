/**
 * Covers on timetables where a missed vehicle costs hours, so that an order of stations says little. It proves nothing.
 *
 * The agents keep journeys that can be ridden within a deadline, and that may miss some stops. A stretch of one journey is
 * routed anew for the stops that only it visits and for those that are missed (see `PrizeScan`). A stop is worth more each
 * time that it is still missed, as in row weighting for set cover (Gao, Yao, Weise and Li, 2015), so rare services end up
 * being planned first. When nothing is missed, the journeys are offered and the deadline is drawn in.
 */
import { beginOf, endOf, type Journey, type Step } from '../../graph/journey';
import { stepOfWalk } from '../../graph/moves';
import { ANYWHERE } from '../../graph/query';
import { LAST_STEP } from '../../graph/time';
import type { Problem } from '../frame/problem';
import type { Strategy, StrategyRun } from '../frame/strategy';
import { firstLegs } from './first-legs';
import { Ground } from './ground';
import { ALIGHTS, BOARDS, runStarts, VISITS, type Legs } from './legs';
import { RACES, REROUTING } from './parameters';
import { PrizeScan } from './prize-scan';
import { Waypoints } from './waypoints';

export const rerouting: Strategy = {
  name: 'rerouting',
  finds: 'journeys',
  supports: ['runs', 'walks', 'team', 'freeStart', 'return', 'fastest', 'on', 'ends', 'startTimes'],
  memoryShare: 2,
  suits: ({ graph, stops }) => !!graph.timetable?.patterns.length && stops.length > 0,
  *run(run) {
    const { budget } = run;
    yield* run.sleep(REROUTING.patience);
    const isSuited = hasRareStop(run.problem);
    if (run.incumbent.journeys && !isSuited) return;
    const waypoints = new Waypoints(run.problem, run.random);
    const ground = new Ground(run.graph);
    const wanted = RACES.legsForEachGoal * waypoints.goals.count;
    const first = yield* firstLegs(run, (line) => waypoints.goals.visitsOn(line), ground, wanted, run.memoryBytes / 2);
    if (!first) return;
    const search = new Rerouting(run, waypoints, first.legs, ground);
    if (budget.spend(60 * first.legs.count)) yield;
    for (let gainedAt = budget.work; search.canCover;) {
      const { cost } = run.incumbent;
      search.improve();
      if (run.incumbent.cost < cost || cost === Infinity) gainedAt = budget.work;
      run.share =
        ((isSuited ? RACES.leadingShare : 1) * gainedAt) / (gainedAt + REROUTING.decay * (budget.work - gainedAt));
      if (budget.isDue) yield;
    }
  },
};

/** Whether few runs call at some stop. Where many call at each, a stretch has too many prizes for one scan to order well. */
function hasRareStop({ graph, query, stops }: Problem): boolean {
  const calls = new Int32Array(graph.names.length);
  for (const pattern of graph.timetable?.patterns ?? []) {
    const starts = runStarts(pattern, query.after, Math.min(query.by, LAST_STEP));
    let runs = 0;
    while (runs < REROUTING.rareCalls && !starts.next().done) runs++;
    for (const { vertex } of pattern.calls) calls[vertex] += runs;
  }
  return stops.some((stop) => calls[stop] < REROUTING.rareCalls);
}

class Rerouting {
  /** False if some stop is visited by no leg. */
  readonly canCover: boolean;
  private readonly scan: PrizeScan;
  private readonly stops: readonly number[];
  /** By vertex. */
  private readonly weight: Float64Array;
  private readonly visits: Int32Array;
  /** The legs of each agent; null until a way to its end is known. */
  private routes: (number[] | null)[];
  private from = 0;
  private until: number;
  private lastSeen: readonly Journey[] | null = null;

  constructor(
    private readonly run: StrategyRun,
    private readonly waypoints: Waypoints,
    private readonly legs: Legs,
    private readonly ground: Ground,
  ) {
    this.scan = new PrizeScan(run.graph, legs, ground);
    this.stops = waypoints.goals.stops;
    this.routes = waypoints.agents.map(() => null);
    this.visits = new Int32Array(run.graph.names.length);
    this.count(
      Array.from({ length: legs.count }, (_, leg) => leg),
      1,
    );
    this.canCover = this.stops.every((stop) => this.visits[stop] > 0);
    const fewest = this.stops.reduce((least, stop) => Math.min(least, this.visits[stop]), Infinity);
    this.weight = Float64Array.from(this.visits, (calls) => REROUTING.firstWeight * (fewest / calls) + 1);
    this.visits.fill(0);
    this.until = legs.arrive.reduce((a, b) => Math.max(a, b), 0);
    if (waypoints.agents.some(({ end }) => end !== ANYWHERE)) this.until = legs.length;
  }

  improve(): void {
    const { run, stops, visits, weight } = this;
    if (run.incumbent.journeys && run.incumbent.journeys !== this.lastSeen) this.adopt(run.incumbent.journeys);
    const unrouted = this.routes.indexOf(null);
    this.reroute(unrouted >= 0 ? unrouted : run.random.below(this.routes.length));
    run.budget.spend(this.scan.work + 4 * stops.length);
    this.scan.work = 0;
    const missed = stops.filter((stop) => visits[stop] === 0);
    if (missed.length === 0 && !this.routes.includes(null)) {
      const journeys = this.routes.map((route, agent) => this.journeyOf(route ?? [], agent));
      run.offer(journeys);
      this.adopt(run.incumbent.journeys ?? journeys);
    }
    for (const stop of missed) weight[stop] += REROUTING.step / missed.length;
    if (missed.some((stop) => weight[stop] > REROUTING.mostWeight))
      for (const stop of stops) weight[stop] = 1 + weight[stop] / 2;
  }

  private reroute(agent: number): void {
    const { legs, scan, visits, weight, run } = this;
    const { random } = run;
    const { start, end, from: ready } = this.waypoints.agents[agent];
    const route = this.routes[agent];
    const [earliest, latest] = [Math.max(this.from, ready - legs.origin), this.until];
    const length = route ? (latest - earliest) * REROUTING.longest * (0.1 + 0.9 * random.next() ** 2) : Infinity;
    const aim = route && random.chance(REROUTING.aimed) ? this.missedChance() : undefined;
    const middle =
      aim === undefined ? earliest + random.next() * (latest - earliest) : aim + ((random.next() - 0.5) * length) / 2;
    const old = route ?? [];
    const first = old.findLastIndex((leg) => legs.arrive[leg] < middle - length / 2) + 1;
    const next = old.findIndex((leg) => legs.depart[leg] > middle + length / 2);
    const last = next < 0 ? old.length : next;
    const replaced = old.slice(first, last);
    this.count(replaced, -1);
    for (const stop of this.stops)
      scan.worth[stop] = visits[stop] > 0 ? 0 : Math.ceil(8 * weight[stop] * (1 + REROUTING.noise * random.next()));
    const [legBefore, legAfter] = [old[first - 1] ?? -1, old[last] ?? -1];
    const found = scan.run({ legBefore, start, legAfter, end, from: earliest, until: latest });
    const isBetter = found && (!route || this.worthOf(found) >= this.worthOf(replaced));
    if (isBetter) this.routes[agent] = [...old.slice(0, first), ...found, ...old.slice(last)];
    this.count(isBetter ? found : replaced, 1);
    run.budget.spend(20 * replaced.length + 4 * old.length);
  }

  /** A time at which a missed stop could be visited, drawn at random. */
  private missedChance(): number | undefined {
    const { legs, visits, run } = this;
    const missed = this.stops.filter((stop) => visits[stop] === 0);
    const stop = missed.at(run.random.below(missed.length));
    const chances = legs.tracks
      .flatMap((track, id) => (track.visits && (track.from === stop || track.to === stop) ? legs.departuresOn(id) : []))
      .filter((time) => time >= this.from && time <= this.until);
    run.budget.spend(4 * (legs.tracks.length + chances.length));
    return chances.at(run.random.below(chances.length));
  }

  private count(route: readonly number[], change: number): void {
    const { tracks, track, flags } = this.legs;
    for (const leg of route) {
      if (!(flags[leg] & VISITS)) continue;
      this.visits[tracks[track[leg]].from] += change;
      this.visits[tracks[track[leg]].to] += change;
    }
  }

  private worthOf(route: readonly number[]): number {
    const { tracks, track, flags } = this.legs;
    const stops = route.flatMap((leg) => (flags[leg] & VISITS ? [tracks[track[leg]].from, tracks[track[leg]].to] : []));
    return [...new Set(stops)].reduce((sum, stop) => sum + this.scan.worth[stop], 0);
  }

  /** Goes on from these journeys, cut down to a deadline that would beat them. */
  private adopt(journeys: readonly Journey[]): void {
    const { legs, run } = this;
    this.lastSeen = run.incumbent.journeys;
    const end = Math.max(...journeys.map((journey) => endOf(journey, legs.origin))) - legs.origin;
    const isFastest = run.problem.objective === 'duration';
    const isStartPutOff = isFastest && run.random.chance(0.5);
    this.from = isFastest ? Math.min(end, beginOf(journeys[0]) - legs.origin) + Number(isStartPutOff) : 0;
    this.until = Math.min(legs.length, end - Number(!isStartPutOff));
    this.visits.fill(0);
    this.routes = journeys.map((journey, agent) => this.routeOf(journey, agent));
    for (const route of this.routes) this.count(route ?? [], 1);
  }

  /** The part of the journey that keeps to the deadline; null if what is left would not do for the agent. */
  private routeOf({ start, steps }: Journey, agent: number): number[] | null {
    const { legs, ground } = this;
    const given = this.waypoints.agents[agent];
    const all = steps.flatMap((step) => (step.ride ? legs.legOf(step) : []));
    const route = all.filter((leg) => leg >= 0 && legs.depart[leg] >= this.from && legs.arrive[leg] <= this.until);
    while (route.length > 0 && !(legs.flags[route[route.length - 1]] & ALIGHTS)) route.pop();
    while (route.length > 0 && !(legs.flags[route[0]] & BOARDS)) route.shift();
    const isPlain = steps.every((step) => step.ride || (step.isWalk && ground.plainWalk(step.from, step.to)));
    const keepsStart =
      given.start === ANYWHERE || (given.start === start && steps[0]?.depart >= legs.origin + this.from);
    const keepsEnd =
      given.end === ANYWHERE || (route.length === all.length && endOf({ start, steps }, 0) <= legs.origin + this.until);
    return isPlain && !all.includes(-1) && keepsStart && keepsEnd ? route : null;
  }

  private journeyOf(route: readonly number[], agent: number): Journey {
    const { start, end, from } = this.waypoints.agents[agent];
    const rides = route.map((leg) => this.legs.stepOf(leg));
    const first = start !== ANYWHERE ? start : (rides.at(0)?.from ?? Math.max(0, end));
    const steps: Step[] = [];
    const walkTo = (vertex: number, arrival?: number): void => {
      const last = steps.at(-1);
      const walk = this.ground.plainWalk(last?.to ?? first, vertex);
      if (walk) steps.push(stepOfWalk(walk, last?.arrive ?? (arrival === undefined ? from : arrival - walk.time)));
    };
    for (const ride of rides) {
      walkTo(ride.from, ride.depart);
      steps.push(ride);
    }
    walkTo(end);
    return { start: first, steps };
  }
}
