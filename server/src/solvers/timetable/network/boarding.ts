/**
 * Which connections along one link are worth boarding. One is not, if an earlier one that can be caught
 *
 * - is of the same series, and so makes all the same calls sooner; or
 * - lets one alight so early that every change and every walk is open, the change to this very vehicle too.
 */
import type { Connections } from './connections';
import type { Departures } from './departures';
import type { Footpath, Footpaths } from './footpaths';

/** Later than any time of a network. */
export const NEVER: number = 2 ** 31 - 1;

/** A footpath and the link after it, for those who arrive on one line. They must come by rising time. */
export interface Choice {
  readonly footpath: Footpath;
  readonly departures: Departures;
  /** The time to be ready for a line that has a rule, for any other, and the least of all. */
  readonly rules: ReadonlyMap<number, number> | undefined;
  readonly usual: number;
  readonly shortest: number;
  /** The first departure that the last arrival could hope for. */
  place: number;
  /** -1 until an arc needs it. */
  transition: number;
}

export class Boarding {
  /** After `choose`: the connections worth taking. */
  readonly chosen: Int32Array;
  /** By connection: the time from which its passengers can do whatever anyone can do at its head. */
  readonly freeFrom: Int32Array;
  /** The connections looked at so far. */
  work = 0;
  /** By series: the last call of `choose` that took one of it, and when that one leaves. */
  private readonly takenIn: Int32Array;
  private readonly takenAt: Int32Array;
  private readonly lineOf: Int32Array;
  private calls = 0;

  constructor(
    private readonly all: Connections,
    private readonly isReplaceable: Uint8Array,
    footpaths: Footpaths,
  ) {
    const { series, seriesOf, arrive } = all;
    const delays = footpaths.from.map(([staying, ...others]) => ({
      change: timesOf(staying).reduce((most, time) => Math.max(most, time)),
      walk: others.reduce((most, footpath) => Math.max(most, spreadOf(footpath)), 0),
    }));
    const delayOf = Float64Array.from(series, ({ alights, line, to }) =>
      alights ? Math.max(delays[to].walk, line < 0 ? 0 : delays[to].change) : Infinity,
    );
    this.freeFrom = arrive.map((time, connection) => Math.min(NEVER, time + delayOf[seriesOf[connection]]));
    this.chosen = new Int32Array(arrive.length);
    this.lineOf = Int32Array.from(series, ({ line }) => line);
    this.takenIn = new Int32Array(series.length);
    this.takenAt = new Int32Array(series.length);
  }

  /** For someone who alights at `time`, and could stay aboard along the link for `onward`, or -1. Returns how many it has chosen. */
  choose(choice: Choice, time: number, onward: number): number {
    const { chosen, freeFrom, isReplaceable, takenIn, takenAt } = this;
    const { seriesOf, arrive, continues } = this.all;
    const { footpath, departures, rules, usual, shortest } = choice;
    const { connections, times, nextIrreplaceable } = departures;
    const call = ++this.calls;
    let free = NEVER;
    let count = 0;
    if (onward >= 0) {
      free = freeFrom[onward];
      takenIn[seriesOf[onward]] = call;
      takenAt[seriesOf[onward]] = arrive[onward];
    }
    let at = choice.place;
    while (at < times.length && times[at] < time + shortest) at++;
    choice.place = at;
    if (departures.isPlatform) {
      if (at < times.length) chosen[count++] = connections[at];
      return count;
    }
    for (; at < connections.length; at++) {
      if (times[at] >= free && (at = nextIrreplaceable[at]) === connections.length) break;
      const next = connections[at];
      const id = seriesOf[next];
      this.work++;
      if (arrive[next] >= free && isReplaceable[next]) continue;
      if (takenIn[id] === call && takenAt[id] <= arrive[next] && (!continues[next] || next === onward)) continue;
      const line = this.lineOf[id];
      if (times[at] < time + (line < 0 ? footpath.duration : (rules?.get(line) ?? usual))) continue;
      chosen[count++] = next;
      takenAt[id] = takenIn[id] === call ? Math.min(takenAt[id], arrive[next]) : arrive[next];
      takenIn[id] = call;
      free = Math.min(free, freeFrom[next]);
    }
    return count;
  }
}

function timesOf({ rules, usual }: Footpath): number[] {
  return [usual, ...[...rules.values()].flatMap((byLine) => [...byLine.values()])];
}

/** How much longer the footpath can take after one line than after another. */
function spreadOf(footpath: Footpath): number {
  const times = timesOf(footpath).sort((a, b) => a - b);
  return times[0] < Infinity ? times[times.length - 1] - times[0] : 0;
}
