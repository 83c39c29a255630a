import { NO_BREAK_SPACES } from '../../../graph/wording';
import { LIMITS } from '../../../language/limits';
import { unguardName } from '../../contact-table';
import { checkLimit } from '../limits';
import type { Reporter } from '../report';
import { isSpreadsheetError } from '../rows';
import { cellAt, holdsOnly, isMissing, profilesOf, type Profile } from './cells';
import type { Layout } from './layout';
import type { Reading } from './reading';

/** Says which vertex each of a row's two ends stands for. */
export class EndNames {
  private readonly columns: readonly (readonly number[])[];
  private readonly isOwn: boolean;
  private readonly nobodies: ReadonlySet<string>;
  private readonly hasNumberedNobody: boolean;
  private readonly areNumbers: boolean;
  private readonly dropsErrors: boolean;
  private readonly dropsPoint: boolean;
  /** With `--ignore-case`, the one spelling of each name, by its lower case. */
  private readonly spellings: Map<string, string> | undefined;

  constructor({ layout, dialect, columns: { source = [], target = [] }, options }: Reading, reporter: Reporter) {
    const { nobody, ignoreCase } = options;
    this.isOwn = dialect.isOwn === true;
    this.columns = [source, target];
    const ends = [...source, ...target].map((index) => profilesOf(layout)[index]);
    // Where a format declares its vertices, each name is one.
    const isExact = dialect.isOwn === true || dialect.hasAttributes === true;
    const isWhole = (end: Profile): boolean => holdsOnly(end, /^-?\d+$/);
    // pandas writes a column of whole numbers with `.0` once one of its cells is empty.
    this.dropsPoint = !isExact && ends.some((end) => holdsOnly(end, /^-?\d+\.0$/)) && ends.some(isWhole);
    if (this.dropsPoint) reporter.note('A name such as 7.0 in one column is the 7 of the other.');
    this.dropsErrors = !isExact && nobody !== 'none';
    this.areNumbers = this.dropsErrors && (this.dropsPoint || ends.every(isWhole));
    this.nobodies = new Set(nobody === 'none' ? [] : nobody?.split(',').map((name) => name.trim()));
    this.hasNumberedNobody = [...this.nobodies].some((name) => /^\d/.test(name));
    const zeros = ends[1].numbers.filter((value) => value === 0).length;
    if (this.areNumbers && !nobody && ends[0].least > 0 && zeros > Math.max(2, ends[1].numbers.length / 4))
      reporter.warn('0 is only ever a target, and is taken for a vertex. If it stands for nobody, give --nobody 0.');
    if (ignoreCase) this.spellings = this.findSpellings(layout);
  }

  /** `side` is 0 for the source and 1 for the target. */
  nameAt(cells: readonly string[], side: 0 | 1): string {
    const indexes = this.columns[side];
    const cell = indexes.length === 1 ? (cells[indexes[0]] ?? '') : cellAt(cells, indexes);
    if (this.isOwn) return unguardName(cell);
    const name = isBareAscii(cell) ? cell : cell.trim().replace(NO_BREAK_SPACES, ' ');
    if (this.dropsPoint && name.endsWith('.0')) return name.slice(0, -2);
    return this.spellings?.get(foldCase(name)) ?? name;
  }

  /** A spreadsheet's error is nobody too. So are `NA` and its like, among numbers. */
  isNobody(name: string): boolean {
    if (name[0] >= '0' && name[0] <= '9' && !this.hasNumberedNobody) return false;
    if (name[0] === '#' && this.dropsErrors && isSpreadsheetError(name)) return true;
    return (this.nobodies.size > 0 && this.nobodies.has(name)) || (this.areNumbers && isMissing(name));
  }

  /** Of the spellings of a name, the first by code, so that the order of the rows does not matter. */
  private findSpellings(layout: Layout): Map<string, string> {
    const spellings = new Map<string, string>();
    for (const { cells } of layout.rows()) {
      for (const name of [this.nameAt(cells, 0), this.nameAt(cells, 1)]) {
        const key = foldCase(name);
        if (name <= (spellings.get(key) ?? name)) spellings.set(key, name);
      }
      checkLimit(spellings.size, LIMITS.vertices, 'vertices');
    }
    return spellings;
  }
}

/** Most names are, and this costs far less than tidying them. */
function isBareAscii(name: string): boolean {
  for (let i = 0; i < name.length; i++) {
    const code = name.charCodeAt(i);
    if (code <= 32 || code > 126) return false;
  }
  return true;
}

export function foldCase(name: string): string {
  return name.normalize('NFC').toLowerCase();
}
