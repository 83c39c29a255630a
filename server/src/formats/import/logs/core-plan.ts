import { faultAt, ImportCallError, ImportError } from '../errors';
import type { Format } from '../format';
import { unitQuestion } from '../lengths';
import { IMPORT_LIMITS } from '../limits';
import type { ImportOptions } from '../options';
import { tableOfGrid, type ParsedTable } from '../parsed-table';
import { cellOf, Records } from '../records';
import type { Reporter } from '../report';
import { Lines } from '../rows';

/** What ION lacks: a loop, a fixed link, or a loss, a delay and a jitter after the rate. */
const OWN_COMMAND =
  /^[ \t]*(?:s[ \t]+loop[ \t]+\w+[ \t]*$|a[ \t]+(?:fixed|contact(?:[ \t]+\+?[\d.]+){2})(?:[ \t]+[^\s#]+){2}[ \t]+\d\w*(?:[ \t]+[\d.]+){3})/m;
const COLUMNS = ['start', 'end', 'source', 'target', 'rate', 'loss', 'delay'];

/** The plans of the CORE emulator's contact manager and of PONS, which borrow ION's `a contact`. */
export const CORE_PLAN: Format<string> = {
  id: 'core',
  title: 'a CORE contact plan',
  row: 'contact',
  refuses: ['columns', 'separator', 'header', 'matrix', 'trips'],
  isLog: true,
  recognises(_, text, { columns }) {
    const start = text.slice(0, IMPORT_LIMITS.recordLength);
    return !columns && OWN_COMMAND.test(start) && !/^[ \t]*a[ \t]+range\b/m.test(start);
  },
  read: readPlan,
};

function readPlan(text: string, options: ImportOptions, reporter: Reporter): ParsedTable {
  const records = new Records(COLUMNS);
  for (const lines = new Lines(text); lines.next();) {
    const [verb, kind, ...written] = lines.text.replace(/#.*/, '').trim().split(/\s+/, 9);
    if (verb === 's' && kind === 'loop' && /^(?:1|true)$/i.test(written[0] ?? ''))
      reporter.warn('The plan loops, and only its first round is read. In the .tvg file, "every" repeats a schedule.');
    if (verb !== 'a' || (kind !== 'contact' && kind !== 'fixed')) continue;
    const fields = kind === 'fixed' ? ['0', '', ...written] : written;
    if (fields.length < 5)
      throw faultAt(lines.line, 'expected "a contact START STOP FROM TO RATE" or "a fixed FROM TO RATE"');
    records.add(lines.line);
    COLUMNS.forEach((name, index) => records.set(name, fields[index]));
  }
  if (records.count === 0) throw new ImportError('The plan has no contacts.');
  if (options.directed === undefined && !listsBothWays(records)) {
    throw new ImportCallError('A contact may hold both ways, or one way. Give --undirected or --directed.', [
      { label: 'Both ways, as a link in CORE does', flags: ['--undirected'] },
      { label: 'One way, as in ION', flags: ['--directed'] },
    ]);
  }
  const delay = options.latency === undefined ? records.column('delay').find((cell) => Number(cell) > 0) : undefined;
  // Versions of PONS differ in the unit.
  if (delay && !options.durationUnit)
    throw unitQuestion(`A delay such as ${delay} may be in seconds or in milliseconds.`, ['s', 'ms']);
  if (!delay && options.latency === undefined)
    reporter.warn('The plan has no delays, so a crossing takes one step (--latency).');
  const columns = { start: [0], end: [1], source: [2], target: [3], ...(delay && { latency: [6] }) };
  return tableOfGrid(
    records.toGrid({ name: 'the file', columns, isDirected: true, isHalfOpen: true, timeUnit: 1 }),
    options,
  );
}

function listsBothWays(records: Records): boolean {
  const [starts, ends, sources, targets] = COLUMNS.map((name) => records.column(name));
  const key = (row: number, ...pair: unknown[]): string => cellOf([starts[row], ends[row], ...pair]);
  const contacts = new Set(sources.map((source, row) => key(row, source, targets[row])));
  return sources.every((source, row) => contacts.has(key(row, targets[row], source)));
}
