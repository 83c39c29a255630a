export const ROUNDS = {
  /** Each beam is this much wider than the one before. */
  widthGrowth: 3,
  /** What one state takes, with its labels and the ways to them. */
  stateBytes: 2500,
} as const;
