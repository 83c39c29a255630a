export const ROUNDS = {
  /** Each beam is this much wider than the one before. */
  widthGrowth: 3,
  /** With so few goals the second beam is this wide, and nearly always the last. */
  fewGoals: 9,
  widthForFew: 3000,
  /** What one state takes, with its labels and the ways to them. */
  stateBytes: 2500,
} as const;
