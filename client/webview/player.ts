import { clamp } from '../../server/src/drawing/shapes';
import { TimeAxis } from '../../server/src/drawing/timeline/axis';
import { prefersStillness } from './host';

export const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 4, 8] as const;
/** At speed 1: the pace in beats a second, unless the whole would then take longer than this many seconds. */
const [USUAL_PACE, LONGEST_PLAY] = [1.5, 90];

/** The playhead. It moves along the folded axis, so that a wait of 10^12 steps passes like one of four. */
export class Player {
  axis: TimeAxis = new TimeAxis([0]);
  time = 0;
  speed = 1;
  isPlaying = false;
  /** Under a clock a step may be a second, which is too little for an arrow key. */
  goesByEvents = false;
  /** Kept beside the time, which has no fractions near the largest step. */
  private place = 0;
  private lastTick: number | null = null;

  constructor(private readonly onChange: () => void) {}

  get step(): number {
    return Math.floor(this.time);
  }

  get isAtEnd(): boolean {
    return this.time >= this.axis.last;
  }

  setAxis(axis: TimeAxis, time: number): void {
    this.axis = axis;
    this.moveTo(time);
  }

  /** Pauses at a step. */
  seek(step: number): void {
    this.isPlaying = false;
    this.moveTo(step);
  }

  stepBy(direction: 1 | -1): void {
    this.seek(direction > 0 ? this.step + 1 : Math.ceil(this.time) - 1);
  }

  /** To the next or the previous departure or arrival; without a journey, change of the graph. */
  skip(direction: 1 | -1): void {
    this.seek(this.axis.eventBeyond(this.time, direction));
  }

  /** What an arrow key does: the usual one of a step and a skip, or with Shift the other. */
  go(direction: 1 | -1, isShifted: boolean = false): void {
    if (isShifted === this.goesByEvents) this.stepBy(direction);
    else this.skip(direction);
  }

  play(fromStart: boolean = this.isAtEnd): void {
    this.isPlaying = true;
    this.lastTick = null;
    this.moveTo(fromStart ? this.axis.first : this.time);
  }

  toggle(): void {
    this.isPlaying = !this.isPlaying;
    if (this.isPlaying) this.play();
    else this.onChange();
  }

  setSpeed(speed: number): void {
    this.speed = speed;
    this.onChange();
  }

  changeSpeed(direction: 1 | -1): void {
    const index = SPEEDS.findIndex((speed) => speed === this.speed);
    this.setSpeed(SPEEDS[clamp(index + direction, 0, SPEEDS.length - 1)]);
  }

  /** Advances to an animation frame's timestamp. */
  tick(now: number): void {
    if (!this.isPlaying) return;
    const { axis } = this;
    const seconds = Math.min(0.25, (now - (this.lastTick ?? now)) / 1000);
    this.lastTick = now;
    this.place += seconds * this.speed * Math.max(USUAL_PACE, axis.length / LONGEST_PLAY);
    const isOver = this.place >= axis.placeOf(axis.last);
    const time = prefersStillness() ? Math.floor(axis.timeAt(Math.floor(this.place))) : axis.timeAt(this.place);
    this.time = isOver ? axis.last : Math.max(this.time, time);
    this.isPlaying = !isOver;
    this.onChange();
  }

  private moveTo(time: number): void {
    this.time = clamp(time, this.axis.first, this.axis.last);
    this.place = this.axis.placeOf(this.time);
    this.onChange();
  }
}
