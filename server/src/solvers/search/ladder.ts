/** The work of a rung should be about this many times that of the one before, so that all before it cost little. */
const GROWTH = +(process.env.G ?? 4);
/** The top is taken at once if it is expected to cost no more than this many times the last rung. */
const LEAP = +(process.env.LEAP ?? 20);

/** Picks the deadlines to refute, from below. The work of a proof grows about exponentially with its deadline. */
export class Ladder {
  private last: { deadline: number; work: number } | null = null;
  private step = 1;
  /** The logarithm of the growth in work for each step of time; 0 until it is known. */
  private slope = 0;

  /** The next deadline to try, from `lowest` to `highest`, within `affordableWork` if that can be had. */
  next(lowest: number, highest: number, affordableWork: number): number {
    const { last, slope } = this;
    if (!last) return lowest;
    if (slope === 0) return Math.min(highest, lowest + Math.floor((highest - lowest) / 8));
    const reach = (growth: number): number =>
      last.deadline + Math.floor(Math.log(Math.min(growth, affordableWork / last.work)) / slope + 0.3);
    if (reach(LEAP) >= highest) return highest;
    return Math.max(lowest, Math.min(highest, reach(GROWTH), last.deadline + 2 * this.step));
  }

  expectedWork(deadline: number): number {
    return this.last ? this.last.work * Math.exp(this.slope * (deadline - this.last.deadline)) : 0;
  }

  refuted(deadline: number, work: number): void {
    const { last } = this;
    if (last && deadline > last.deadline) {
      this.step = deadline - last.deadline;
      this.slope = Math.log(Math.max(1.5, work / last.work)) / this.step;
    }
    this.last = { deadline, work: Math.max(1, work) };
  }
}
