/** What the names in the two columns of ends stand for: nobody, one set of vertices, or two. */
import { ImportCallError } from '../../errors';
import { profilesOf, type Profile } from '../cells';
import type { Layout } from '../layout';
import { nameTwoSets, twinsAmong } from './words';

const STAND_IN = /^(?:-[129]|-?9{2,}|65535|4294967295|2147483647)(?:\.0)?$/;
/** How many times the larger column's range must be the other's to raise a doubt, and to make two sets the likelier. */
const [UNEVEN, VERY_UNEVEN] = [1.25, 1.5];
const TELLING_ROWS = 20;

/** A number such as -1 or 999, outside the range of the others, would join its partners through a vertex that is not there. */
export function askAboutStandIns(names: readonly string[]): void {
  const suspects = names.filter((name) => STAND_IN.test(name));
  const others = suspects.length > 0 ? names.filter((name) => !STAND_IN.test(name)).map(Number) : [];
  const isApart = (name: string): boolean =>
    others.every((other) => other >= 0 && (name.startsWith('-') || 10 * other < Number(name)));
  const standIns = [...new Set(suspects)].filter(isApart).sort();
  if (others.length === 0 || standIns.length === 0) return;
  const shown = standIns.join(' and ');
  throw new ImportCallError(`${shown} may stand for nobody, or be a vertex. Say which with --nobody.`, [
    { label: `Nobody: rows with ${shown} make no edge`, flags: ['--nobody', standIns.join(',')] },
    { label: 'A vertex like the others', flags: ['--nobody', 'none'] },
  ]);
}

/** Two sets need marks only where their names may meet, as numbers do. */
export function settleTwoSets(layout: Layout, ends: readonly Profile[]): boolean {
  const [source, target] = ends;
  const doMeet = [...source.values].some((name) => target.values.has(name));
  const areNumbers = ends.every(({ kind }) => kind === 'number');
  const mayMeet = doMeet || (areNumbers && source.least <= target.most && target.least <= source.most);
  if (nameTwoSets(ends)) return mayMeet;
  const areNamedAlike = (source.role === 'source' && target.role === 'target') || twinsAmong(ends).length > 0;
  if (!areNumbers || !mayMeet || areNamedAlike) return false;
  const ratio = Math.max(source.most, target.most) / Math.min(source.most, target.most);
  // Ratings of one to five stars are of things by people.
  const third = profilesOf(layout).at(target.index + 1);
  const isHigh = ({ numbers }: Profile): boolean =>
    numbers.filter((value) => value >= 3).length > (2 / 3) * numbers.length;
  const areStars =
    third && layout.width > 3 && third.values.size > 2 && third.least > 0 && third.most <= 5 && isHigh(third);
  const areCounted = source.cells.length >= TELLING_ROWS && ends.every(({ least, most }) => least <= 2 + most / 10);
  if (!layout.header && !(areCounted && (areStars || ratio > UNEVEN))) return false;
  const choices = [
    { label: 'Two sets: a number in one column is not that number in the other', flags: ['--bipartite'] },
    { label: 'One set: a row with one number twice is a self loop', flags: ['--no-bipartite'] },
  ];
  const hasLoops = source.cells.some((cell, row) => cell === target.cells[row]);
  const areLikelyTwo = areStars || (areCounted && ratio > VERY_UNEVEN) || (layout.header !== null && hasLoops);
  throw new ImportCallError(
    'The two columns may number two sets of vertices, such as users and items. Give --bipartite or --no-bipartite.',
    areLikelyTwo ? choices : choices.reverse(),
  );
}
