/** The scheduler's tuning numbers. Work is in the units of `WorkBudget`. */

export const TURN = {
  /** A turn is this part of all the work so far, so that a tiny proof waits for nobody and a long one keeps the caches. */
  part: 1 / 16,
  leastWork: 5e4,
  mostWork: 2e6,
  /** What it costs to hand a turn over. */
  overhead: 200,
};

/** A strategy that has gained in the later half of its work has its share multiplied by this. */
export const FAVOUR = 2;

/** The work in which a quick proof may come, before a strategy that is costly to set up begins. */
export const QUICK_PROOF_WORK = 4e7;

/** A strategy in reserve holds next to no memory back. When it starts, it shares what the others have freed. */
export const RESERVE_MEMORY_SHARE = 1 / 64;

/** Beside the timetable search's 8. */
export const TOURS_MEMORY_SHARE = 3;
