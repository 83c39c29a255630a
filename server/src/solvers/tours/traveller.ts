/** An agent that goes from waypoint to waypoint, each as soon as it can. Hops are remembered, as most are asked for again. */
import type { Journey, Step } from '../../graph/journey';
import { ANYWHERE } from '../../graph/query';
import { nextPresent, previousPresent } from '../../graph/schedule';
import type { Ground } from './ground';
import { HopSearch, SAME_RIDE } from './hop-search';
import { FAR, VISITS, type Legs } from './legs';
import { HOPS } from './parameters';
import { groundFlags, groundVertex, HAS_WALKED, onGround, UNPLACED } from './place';
import type { Waypoints } from './waypoints';

/** A remembered hop: from a place at a time to a waypoint, and then the place, time and legs ridden. */
const HOP_FIELDS = 6;

export class Traveller {
  place = UNPLACED;
  time = 0;
  /** The legs since boarding. */
  ridden = 0;
  private ownWork = 0;
  private readonly search: HopSearch;
  /** By waypoint: the vertex, if staying aboard until there is all that it takes. */
  private readonly passedAt: Int32Array;
  /** By waypoint: after this time it cannot be reached. */
  private readonly lastChance: Int32Array;
  private hops = new Int32Array(HOP_FIELDS * 2 ** 10).fill(-1);
  private mask = 2 ** 10 - 1;
  private misses = 0;

  constructor(
    private readonly waypoints: Waypoints,
    private readonly legs: Legs,
    ground: Ground,
    private readonly guides: readonly Int32Array[],
    private readonly memoryBytes: number,
  ) {
    const { graph } = waypoints.problem;
    const footVisits = waypoints.goals.visitsOn(-1);
    this.search = new HopSearch(graph, legs, ground, footVisits);
    this.passedAt = Int32Array.from(waypoints.all, ({ vertex, isMark, task }) =>
      isMark || task || vertex < 0 ? -2 : vertex,
    );
    const lastCall = new Int32Array(graph.names.length).fill(footVisits ? legs.length : -1);
    for (let leg = 0; leg < legs.count && !footVisits; leg++) {
      if (!(legs.flags[leg] & VISITS)) continue;
      const { from, to } = legs.tracks[legs.track[leg]];
      lastCall[from] = Math.max(lastCall[from], legs.depart[leg]);
      lastCall[to] = Math.max(lastCall[to], legs.arrive[leg]);
    }
    this.lastChance = Int32Array.from(waypoints.all, ({ vertex, isMark }) =>
      isMark || vertex < 0 ? legs.length : lastCall[vertex],
    );
  }

  /** Since the last call. */
  takeWork(): number {
    const work = this.ownWork + this.search.work;
    this.ownWork = this.search.work = 0;
    return work;
  }

  begin(agent: number, time: number): void {
    const { start } = this.waypoints.agents[agent];
    this.place = start === ANYWHERE ? UNPLACED : onGround(start, 0);
    this.time = time;
    this.ridden = 0;
  }

  /** Whether the vehicle's next call is the waypoint. If so, the agent is there. */
  staysAboardTo(waypoint: number): boolean {
    const { place, legs } = this;
    if (place < 0 || legs.nextVisit[place] !== this.passedAt[waypoint] || this.time !== legs.arrive[place])
      return false;
    this.place = place + 1;
    this.time = legs.arrive[place + 1];
    this.ridden++;
    return true;
  }

  /**
   * Returns 0, or by how much the agent is too late. It is then put there all the same, `expected` steps on or at the last
   * moment for the task, so that the rest of the order can be judged.
   */
  hopTo(waypoint: number, expected: number): number {
    const { place, time } = this;
    const followers = this.followers();
    const asked = 4 * waypoint + followers;
    const slot = this.slotOf(place, time, asked);
    const { hops, search } = this;
    this.ownWork += 30;
    if (hops[slot] !== place || hops[slot + 1] !== time || hops[slot + 2] !== asked) {
      const isFound = this.find(waypoint, followers);
      hops[slot] = place;
      hops[slot + 1] = time;
      hops[slot + 2] = asked;
      hops[slot + 3] = search.place;
      hops[slot + 4] = isFound ? search.time : -1;
      hops[slot + 5] = search.ridden;
      if (++this.misses > this.mask >> 1) this.grow();
    }
    if (hops[slot + 4] < 0) return this.miss(waypoint, expected);
    this.moveTo(hops[slot + 3], hops[slot + 4], hops[slot + 5]);
    return this.work(waypoint);
  }

  /** The journey through these waypoints, of which none is missed, from where `begin` put the agent. */
  journeyThrough(waypoints: Iterable<number>): Journey {
    const { legs, search } = this;
    const steps: Step[] = [];
    let start = groundVertex(this.place);
    for (const waypoint of waypoints) {
      if (this.staysAboardTo(waypoint)) {
        steps.push(legs.stepOf(this.place));
        continue;
      }
      this.find(waypoint, this.followers());
      const hop = search.trace();
      if (this.place === UNPLACED) start = hop.source;
      if (this.place >= 0 && hop.source !== this.place) {
        for (let back = 0; back < this.ridden; back++) steps[steps.length - 1 - back] = legs.stepOf(hop.source - back);
      }
      for (const step of hop.steps) steps.push(step);
      this.moveTo(search.place, search.time, search.ridden);
      this.work(waypoint);
    }
    this.ownWork += 50 * steps.length;
    return { start, steps };
  }

  /** How many of the vehicles just behind could have been boarded instead, for the whole of this ride. */
  private followers(): number {
    const { legs, place, ridden } = this;
    let count = 0;
    if (place < 0 || this.time !== legs.arrive[place]) return 0;
    for (let leg = place; count < HOPS.mostFollowers && legs.followedFor[leg] >= ridden; leg = legs.follower[leg])
      count++;
    return count;
  }

  private find(waypoint: number, followers: number): boolean {
    const { place, time, waypoints, guides, lastChance } = this;
    return this.search.run(place, time, followers, waypoints.all[waypoint], guides[waypoint], lastChance[waypoint]);
  }

  private moveTo(place: number, time: number, ridden: number): void {
    this.place = place;
    this.time = time;
    this.ridden = ridden >= SAME_RIDE ? this.ridden + ridden - SAME_RIDE : ridden;
  }

  private work(waypoint: number): number {
    const { task, vertex } = this.waypoints.all[waypoint];
    if (!task) return 0;
    const { origin, length } = this.legs;
    const arrival = origin + this.time;
    const begin = nextPresent(task.schedule, arrival);
    // No follower can stand in for a ride on which hours were met.
    this.ridden = SAME_RIDE - 1;
    if (begin + task.duration - origin > length) {
      const last = Math.max(origin, previousPresent(task.schedule, Math.min(arrival, origin + length - task.duration)));
      this.place = onGround(vertex, 0);
      this.time = Math.min(FAR, last - origin + task.duration);
      return Math.max(1, arrival - last);
    }
    this.time = begin + task.duration - origin;
    if (this.place < 0 && task.duration > 0) this.place = onGround(vertex, groundFlags(this.place) & ~HAS_WALKED);
    return 0;
  }

  private miss(waypoint: number, expected: number): number {
    const { vertex, corridor } = this.waypoints.all[waypoint];
    const at = corridor ? this.waypoints.problem.graph.edges[corridor.edges[0]].to : Math.max(0, vertex);
    this.moveTo(onGround(at, 0), Math.min(FAR, this.time + Math.ceil(expected)), 0);
    return Math.max(1, this.time - this.lastChance[waypoint]);
  }

  private slotOf(place: number, time: number, asked: number): number {
    const mixed = Math.imul(place, 0x9e3779b1) ^ Math.imul(time, 0x85ebca6b) ^ Math.imul(asked, 0xc2b2ae35);
    return HOP_FIELDS * ((mixed ^ (mixed >>> 15)) & this.mask);
  }

  /** The old table lives on for a while, so the two together must fit. */
  private grow(): void {
    const old = this.hops;
    this.misses = 0;
    if (6 * old.byteLength > this.memoryBytes || this.mask + 1 >= HOPS.mostRemembered) return;
    this.mask = 4 * this.mask + 3;
    const hops = (this.hops = new Int32Array(4 * old.length).fill(-1));
    for (let from = 0; from < old.length; from += HOP_FIELDS) {
      if (old[from + 2] < 0) continue;
      const slot = this.slotOf(old[from], old[from + 1], old[from + 2]);
      for (let field = 0; field < HOP_FIELDS; field++) hops[slot + field] = old[from + field];
    }
    this.ownWork += 3 * old.length;
  }
}
