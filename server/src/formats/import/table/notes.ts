/** What the report says of a table's reading, each time with the flag that says otherwise. */
import { counted } from '../../../graph/wording';
import { quoted } from '../errors';
import { unixUnitOf } from '../numbers';
import type { Reporter } from '../report';
import { profilesOf, type Profile } from './cells';
import type { Reading } from './reading';
import { ROLES, rolesAt, type Role } from './roles';

const MOST_SHOWN = 12;

export function noteReading({ layout, kind, roles, columns, options, hasInstants }: Reading, reporter: Reporter): void {
  const { found, header, titleLines, comments } = layout;
  const profiles = profilesOf(layout);
  const shown: Partial<Record<Role, Role>> = kind === 'trips' ? { start: 'departure', end: 'arrival' } : {};
  reporter.columns = profiles.map(({ index, name }) => {
    const own = rolesAt(roles, index).map((role) => ROLES[shown[role] ?? role]);
    return { column: index + 1, name: name || null, role: own.join(' and ') || 'ignored' };
  });
  const left = profiles.filter(({ index, filled }) => filled.length > 0 && reporter.columns[index].role === 'ignored');
  const more = left.length > MOST_SHOWN ? ` and ${left.length - MOST_SHOWN} more` : '';
  const names = left.slice(0, MOST_SHOWN).map(nameOf).join(', ');
  reporter.lead('columns', names ? `Left out: ${names}${more} (--columns).` : 'No column is left out.');
  for (const column of left) warnOfLeftOut(column, reporter);

  if (found?.separator)
    reporter.note(
      `The separator is ${found.separator}, and there is ${header ? 'a header (--no-header)' : 'no header (--header)'}.`,
    );
  if (titleLines.length > 0)
    reporter.note(
      `Above the table: ${counted(titleLines.length, 'title line')}, from line ${titleLines[0]} (--first-line).`,
    );
  if (comments.length > 0) reporter.note(`Above the table: ${counted(comments.length, 'comment line')}.`);
  if (options.bipartite)
    reporter.note('The graph is bipartite: sources begin with L, and targets with R (--no-bipartite).');
  if (roles.station)
    reporter.note('Each row is a call at a stop, and makes a leg from the call before it on its trip.');
  if (kind === 'events') reporter.note('An edge is present from an up until just before the next down.');
  if (kind === 'intervals' && !options.halfOpen) reporter.note('Both ends of an interval count (--half-open).');
  else if (kind === 'intervals')
    reporter.note(
      `An interval stops before its end${hasInstants ? ', and one of no length is an instant' : ''} (--closed).`,
    );
  const { numbers = [] } = profiles.at(columns.start?.[0] ?? Infinity) ?? {};
  const others = numbers.filter((value) => value !== 0);
  if (!options.times && others.length > 1 && others.length < numbers.length && others.every(unixUnitOf))
    reporter.warn(
      'A time of 0 among Unix times is read as the start of 1970. If it means "unknown", remove those rows.',
    );
  if (kind === 'trips' && header?.some((name) => /flight|carrier|airline|airport/i.test(name)))
    reporter.warn(
      "Times that give no zone are read on one clock. Where they are each airport's own, add columns of zones.",
    );
}

function nameOf({ index, name }: Profile): string {
  return name ? quoted(name) : `column ${index + 1}`;
}

/** A column that would change the edges if it were used. */
function warnOfLeftOut(column: Profile, reporter: Reporter): void {
  const { name, numbers, filled } = column;
  const warn = (sentence: string): void => reporter.warn(sentence.replace('%', () => nameOf(column)));
  if (/^weights?$/i.test(name) && numbers.includes(0)) warn('A row makes an edge even where % is 0.');
  if (/^cancell?ed$/i.test(name) || filled.some((cell) => /^cancell?ed$/i.test(cell)))
    warn('A row makes an edge whatever % says. Give it the role cancelled.');
  if (/^(?:is.?)?(?:one.?way|two.?way|bidirectional|symmetric)$/i.test(name))
    warn('The direction of an edge is not taken from %.');
  if (/^(?:every|headway|repeat|cycle)/i.test(name))
    warn('No row is repeated, whatever % says. In the .tvg file, "every" repeats a schedule.');
}

export function noteRows(unbounded: number, nights: number, { columns }: Reading, reporter: Reporter): void {
  if (unbounded > 0)
    reporter.note(
      `${counted(unbounded, 'interval has', 'intervals have')} no start or no end, and so no bound on that side.`,
    );
  if (nights === 0) return;
  const undated =
    columns.start?.length === 1
      ? ' A trip that starts at 00:30 is of the first morning: write 24:30 for the next.'
      : '';
  reporter.warn(
    `${counted(nights, 'row is', 'rows are')} taken to end after midnight, since the time of day falls back.${undated}`,
  );
}
