/** Thrown through the search's loops to end the current attempt at once. */
export class Interrupted extends Error {}

/** Well under a millisecond of the inner loops. */
const WORK_BETWEEN_CHECKS = 20_000;

/** Counts work, in units of about one arc looked at, and keeps every loop interruptible. */
export class Pace {
  private checked = 0;
  private sinceCheck = 0;

  constructor(private readonly mustEnd: () => boolean) {}

  get work(): number {
    return this.checked + this.sinceCheck;
  }

  spend(work: number): void {
    this.sinceCheck += work;
    if (this.sinceCheck >= WORK_BETWEEN_CHECKS) this.check();
  }

  check(): void {
    this.checked += this.sinceCheck;
    this.sinceCheck = 0;
    if (this.mustEnd()) throw new Interrupted();
  }
}
