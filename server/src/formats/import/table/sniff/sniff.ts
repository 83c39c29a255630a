/**
 * Completes a reading. It takes what the flags give, what a format's signature says, and what the header or the types
 * plainly decide. About anything else it stops, with the choices in the order of their likelihood.
 */
import type { ImportOptions } from '../../options';
import type { Reporter } from '../../report';
import { profilesOf } from '../cells';
import type { Dialect } from '../dialects';
import type { Layout } from '../layout';
import { arrange, type Reading } from '../reading';
import { rolesAt, type Columns } from '../roles';
import { timeTextOf } from '../time-parts';
import { settleColumns } from './columns';
import { settleTwoSets } from './names';
import { askForUnit, settleDigits } from './notation';
import { areOneWay } from './words';

const PREVIEW_ROWS = 20;

export function sniff(layout: Layout, dialect: Dialect, given: ImportOptions, reporter: Reporter): Reading {
  const profiles = profilesOf(layout);
  const show = (found: Columns): void => {
    const roles = profiles.map(({ index }) => rolesAt(found, index));
    reporter.table = { header: layout.header, rows: layout.head.slice(0, PREVIEW_ROWS), roles };
  };
  show({});
  const found = settleColumns(layout, dialect, given);
  show(found);
  const { kind, roles, columns } = arrange(found, given);
  const at = (indexes: readonly number[] = []): typeof profiles => indexes.flatMap((index) => profiles.at(index) ?? []);
  const ends = [columns.source, columns.target].flatMap((indexes) => at(indexes).slice(0, 1));
  // Where a format declares its vertices, each name is one.
  const areDeclared = dialect.isOwn ?? dialect.hasAttributes;
  const hasPlainEnds = !areDeclared && !roles.station && at(columns.source).length + at(columns.target).length === 2;
  const bipartite =
    given.bipartite ?? dialect.isBipartite ?? (hasPlainEnds && !dialect.name && settleTwoSets(layout, ends));
  const isOneWay = areOneWay(ends, kind === 'contacts');
  const directed =
    given.directed ?? dialect.isDirected ?? (kind === 'trips' || roles.departure !== undefined || isOneWay);
  if (given.directed === undefined)
    reporter.directedBy = dialect.isDirected !== undefined ? dialect.name : isOneWay ? 'the header' : undefined;

  const [start, end] = [at(columns.start), at(columns.end)];
  const isStated = (given.times ?? given.timePattern ?? dialect.columns) !== undefined || start.length !== 1;
  const digits = isStated ? given.times : settleDigits([...start, ...end], kind === 'trips');
  const times = digits ?? (dialect.isOwn ? 'number' : undefined);
  const hasInstants = columns.duration !== undefined || /onset.*terminus/is.test(`${start[0]?.name}${end[0]?.name}`);
  const halfOpen = given.halfOpen ?? dialect.isHalfOpen ?? (hasInstants || /excl/i.test(end[0]?.name ?? ''));
  const options = { ...given, bipartite, directed, times, halfOpen };
  for (const role of ['duration', 'latency'] as const) {
    for (const length of at(columns[role]))
      askForUnit(length, role, layout.sample.map(timeTextOf(start, options)), options);
  }
  return { layout, dialect, kind, roles, columns, options, hasInstants, overridesType: given.directed !== undefined };
}
