import { expandCompact, isCompactKind, type CompactKind } from './compact-dates';
import { ImportCallError, quoted } from './errors';
import { UNIX_KINDS, unixUnitOf } from './numbers';
import type { TimeKind } from './options';
import { PLAIN_NUMBERS, type TimeAxis, type TimeRange } from './time-scale';

const [SERIAL_OF_1990, SERIAL_OF_2050] = [32_874, 54_789];

/** What times written as numbers count. Unix time changes only the clock, so it is assumed; what would change the steps is asked. */
export function numberAxis(
  range: TimeRange,
  times: TimeKind | undefined,
  example: string,
  compactKinds: readonly CompactKind[],
): TimeAxis {
  if (isCompactKind(times) || times === 'hhmm')
    throw new ImportCallError(`--times ${times} does not fit ${quoted(example)}.`);
  if (times === 'number') return PLAIN_NUMBERS;
  const stated = times && UNIX_KINDS[times];
  if (stated) return { ...stated, zone: 'Z' };
  const asNumbers = { label: 'Plain numbers', flags: ['--times', 'number'] };
  const { earliest, latest, places } = range;
  // The months, weeks or quarters of one year count rightly as numbers.
  const [kind] = compactKinds;
  if (kind === 'yyyymmdd' || (kind && `${earliest}`.slice(0, 4) !== `${latest}`.slice(0, 4))) {
    const asDates = compactKinds.map((each) => ({
      label: `Dates: ${example} is ${expandCompact(example, each)}`,
      flags: ['--times', each],
    }));
    const message = `Times such as ${example} may be dates or plain numbers. Give --times ${kind} or --times number.`;
    throw new ImportCallError(message, [...asDates, asNumbers]);
  }
  // Whole days are the same steps either way. Only times of day have this many places.
  if (earliest >= SERIAL_OF_1990 && latest < SERIAL_OF_2050 && places > 4) {
    throw new ImportCallError(
      `Times such as ${example} may be a spreadsheet's dates or plain numbers. Give --times spreadsheet or --times number.`,
      [{ label: "A spreadsheet's dates: days since 1900", flags: ['--times', 'spreadsheet'] }, asNumbers],
    );
  }
  const [low, high] = [unixUnitOf(earliest), unixUnitOf(latest)];
  if (low && high && low !== high) {
    throw new ImportCallError(
      `The times seem to mix ${low.name} (${earliest}) and ${high.name} (${latest}). ` +
        'Bring them to one unit, or give --times number to take them as they stand.',
      [asNumbers],
    );
  }
  return low && low === high ? { ...low, zone: 'Z' } : PLAIN_NUMBERS;
}
