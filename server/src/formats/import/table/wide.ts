import { roughNumber } from '../numbers';
import { isMissing, kindOfCell } from './cells';
import { withFirstRowAsHeader, type Layout } from './layout';
import { roleOfHeader } from './roles';
import type { Row } from './sample';

/** `t3`, `week_12`, and the `X2019` that R makes of a year. */
const NUMBERED = /^(?:t|time|step|day|week|month|year|wave|round|period|snapshot|x)[ _.]?(\d+)$/i;
/** Two, as in `t1,t2`, are more likely a start and an end. */
const FEWEST_TIMES = 3;

/** Whether two ends are followed by a column for each time, with a mark or a weight where the edge is there. */
export function isWide(layout: Layout): boolean {
  const { header, sample } = withFirstRowAsHeader(layout);
  const [source = '', target = '', ...names] = header;
  if (names.length < FEWEST_TIMES || roleOfHeader(source) !== 'source' || roleOfHeader(target) !== 'target')
    return false;
  const areNumbered = names.every((name) => NUMBERED.test(name));
  const fits = (cell: string): boolean =>
    isMissing(cell) || (areNumbered ? [0, 1].includes(valueOf(cell)) : valueOf(cell) >= 0);
  const areTimes =
    names.every((name) => kindOfCell(timeOf(name)) !== 'text' && !name.includes(',')) &&
    new Set(names).size === names.length;
  return areTimes && sample.every((row) => row[0] !== source && row[0] !== target && row.slice(2).every(fits));
}

function timeOf(name: string): string {
  return NUMBERED.exec(name)?.[1] ?? name;
}

/** Such a table as one with a list of times for each edge. */
export function withTimesInRows(wide: Layout): Layout {
  const layout = withFirstRowAsHeader(wide);
  const { header, head, sample } = layout;
  const times = header.slice(2).map(timeOf);
  const narrow = (cells: readonly string[]): string[] => {
    const present = times.filter(
      (_, place) => !isMissing(cells[place + 2]?.trim() ?? '') && valueOf(cells[place + 2].trim()) !== 0,
    );
    return [cells[0], cells[1], `[${present.join(', ')}]`];
  };
  function* rows(): Generator<Row> {
    for (const row of layout.rows())
      yield row.cells.some((cell) => cell.trim()) ? { ...row, cells: narrow(row.cells) } : row;
  }
  const names = [header[0], header[1], 'timestamps'];
  return { ...layout, header: names, width: 3, head: head.map(narrow), sample: sample.map(narrow), rows };
}

function valueOf(cell: string): number {
  return /^(?:x|true|yes)$/i.test(cell) ? 1 : /^(?:false|no)$/i.test(cell) ? 0 : roughNumber(cell);
}
