import { ImportCallError } from '../errors';
import type { ImportOptions } from '../options';
import { DEFAULT_CHANGE_SECONDS } from '../runs';

/** Fine enough for any `--step`, and coarse enough that a thousand hours are counted exactly. */
export const TICKS_IN_SECOND = 1_000_000;

export const ticksIn = (seconds: number): number => Math.round(seconds * TICKS_IN_SECOND);

/** How the traveller changes and walks. */
export class Pace {
  /** In ticks: a change for which the feed has no time, and the least of any change or walk. */
  readonly change: number;
  readonly least: number;
  /** In metres; negative without walks by distance. */
  readonly radius: number;
  readonly speed: number;
  readonly detour: number;
  /** In seconds. */
  readonly doors: number;

  constructor({ change, minChange, walk = -1, walkSpeed = 1.25, detour = 1, doors }: ImportOptions) {
    if (detour < 1) throw new ImportCallError('--detour is at least 1: no way is shorter than the straight line.');
    this.least = ticksIn(minChange?.amount ?? 0);
    this.change = Math.max(this.least, ticksIn(change?.amount ?? DEFAULT_CHANGE_SECONDS));
    this.radius = walk;
    this.speed = walkSpeed;
    this.detour = detour;
    this.doors = doors?.amount ?? 0;
  }

  /** The ticks from one station to another. Never nothing, even where they have the same coordinates. */
  outside(metres: number): number {
    return ticksIn(Math.max(1, Math.ceil(this.doors + (metres * this.detour) / this.speed)));
  }
}
