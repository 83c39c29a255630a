/** Where no name and no type gives a time. A bare number is one only if an edge has many, as no weight does. */
import { SPACES } from '../../rows';
import type { Profile } from '../cells';
import { isNeverTime, type Columns } from '../roles';
import { bestFirst, indexesOf, isAttribute, UNTIMED, type Proposals, type Sniffed } from './proposals';
import { areBounds, proposeSpan, rises } from './spans';

const MOST_NUMBERS = 6;
/** Fewer different values may be ratings, or kinds of edge. */
const TELLING_VALUES = 12;

export function proposeNumbers(table: Sniffed, untimed: readonly Columns[]): Proposals {
  const { free, layout, dialect, edges, options } = table;
  // Digits may be a time in a notation that is not known. pandas numbers the rows in a first column without a name.
  const holdsDigits = ({ kind, filled }: Profile): boolean =>
    kind === 'number' || (kind === 'text' && filled.every((cell) => /^\D?\d[^a-z]*$/i.test(cell)));
  const mayBeTime = (it: Profile): boolean =>
    holdsDigits(it) && !it.role && (it.name ? !isNeverTime(it.name) : !layout.header || it.index > 0);
  const numbers = free
    .filter((it) => !dialect.hasAttributes && mayBeTime(it) && !isAttribute(it, table))
    .slice(0, MOST_NUMBERS);
  if (numbers.length === 0) return { readings: [UNTIMED] };
  const [first] = numbers;
  const isRepeated = new Set(edges).size < 0.9 * edges.length;
  const chanceOf = (column: Profile): number => {
    const { values, least, most, name } = column;
    const isWeight = most !== 0 && (values.size === 1 || (least >= -1 && most <= 1));
    const signs = [
      rises(column),
      !name && least === 0,
      !name && isRepeated,
      least > Math.max(1000, 10 * (most - least)),
    ];
    return (
      signs.filter(Boolean).length -
      2 * Number(isWeight) +
      Math.min(0.4, values.size / 1000) -
      (numbers.length > 1 && !name ? 0.1 : 0.5)
    );
  };
  const ranked = bestFirst(numbers, chanceOf);
  const spansOf = (areLikely: boolean): Columns[] =>
    numbers
      .slice(1)
      .flatMap((end, at) =>
        areLikely === (options.trips ?? areBounds(numbers[at], end))
          ? proposeSpan(table, [numbers[at]], { end: [end.index] }, false).readings
          : [],
      );
  const isRagged = !layout.header && new Set(layout.sample.map(({ length }) => length)).size > 2;
  const hasCommas = layout.separator === SPACES && !options.decimal && first.filled.some((cell) => cell.includes(','));
  const list = [{ timeset: [first.index] }];
  const likely = [...(isRagged ? list : []), ...calendarsAmong(numbers), ...spansOf(true)];
  const timed = [
    ...likely,
    ...(options.trips ? [] : ranked.map(({ index }) => ({ time: [index] }))),
    ...(hasCommas ? list : []),
  ];
  const isLikely = likely.length > 0 || chanceOf(ranked[0]) > 0;
  const readings = [...(isLikely ? [...timed, ...untimed] : [...untimed, ...timed]), ...spansOf(false)];
  const isPlain =
    timed.length === 1 &&
    !first.name &&
    isRepeated &&
    first.values.size > TELLING_VALUES &&
    first.numbers.every(Number.isInteger);
  return {
    readings,
    doubt: isPlain || readings.length === 1 ? undefined : 'No header says which column is the time, if any is.',
  };
}

/** Three neighbours that may be a year, a month and a day. */
function calendarsAmong(numbers: readonly Profile[]): Columns[] {
  return numbers.flatMap((year, at) => {
    const [month, day] = numbers.slice(at + 1);
    return year.least >= 1900 && year.most < 2100 && month?.most <= 12 && day?.most <= 31
      ? [{ time: indexesOf([year, month, day]) }]
      : [];
  });
}
