import type { Clock } from '../graph/clock';
import { nameLength, nameStep, notationOf } from './times';

/** A name with a space is in quotes, so these are the note's own words wherever no quotes are around them. */
const QUOTED_OR_STEPS = /"(?:[^"\\]|\\.)*"|\bstep (\d+(?:,\d{3})*)|\b(\d+(?:,\d{3})*) steps?\b/g;

/** Solvers know no clock, and a kept answer outlasts a change of it. So their notes count steps until they are shown. */
export function noteOnClock(note: string, clock: Clock | null): string {
  if (clock?.kind !== 'date') return note;
  const notation = notationOf(clock);
  const valueOf = (numeral: string): number => Number(numeral.replaceAll(',', ''));
  return note.replace(QUOTED_OR_STEPS, (quoted, step?: string, length?: string) => {
    if (step) return nameStep(notation, valueOf(step));
    return length ? nameLength(notation, valueOf(length)) : quoted;
  });
}
