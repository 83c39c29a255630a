/** Hashtags and chat channels begin with the mark of a comment, so a line such as `#rain,#wind,3` may be either. */
import { LIMITS } from '../../../language/limits';
import { quoted } from '../errors';
import { HEAD_ROWS } from '../limits';
import type { ImportOptions } from '../options';
import type { Reporter } from '../report';
import { cellsOfLine, isSpreadsheetError, Lines } from '../rows';
import { kindOfCell, profilesOf } from './cells';
import type { Layout } from './layout';
import { namesBothEnds } from './roles';

const NAME = String.raw`#[^\s#,;|"]{1,200}`;
const FIRST_CELL = new RegExp(String.raw`^ {0,9}(${NAME})[\t ,;|].*`, 'gm');
const SECOND_CELL = new RegExp(String.raw`^ {0,9}[^\s,;|]{1,200}(?<!^ *[#%/]+)[\t ,;|]{1,9}(${NAME})`, 'gm');

/** Whether a `#` that has no space after it begins a name in this text. */
export function hasHashNames(
  text: string,
  options: ImportOptions,
  reporter: Reporter,
  mayHaveHeader: boolean = true,
): boolean {
  if (options.hashNames !== undefined) return options.hashNames;
  const name = text.includes('#') ? (nameOfEveryRow(text, mayHaveHeader) ?? nameAtBothEnds(text)) : undefined;
  if (name) reporter.note(`${quoted(name)} is a name, so a comment needs a space after its # (--no-hash-names).`);
  return name !== undefined;
}

/** Without these lines, the text would have a header at most. */
function nameOfEveryRow(text: string, mayHaveHeader: boolean): string | undefined {
  let body = 0;
  let isHeaderKnown = !mayHaveHeader;
  for (const lines = new Lines(text); lines.next();) {
    if (lines.isComment) continue;
    const words = lines.text.split(/[\s,;|]+/);
    if (!mayHaveHeader || body > 0 || words.some((word) => kindOfCell(word) !== 'text')) return undefined;
    body = text.indexOf(lines.text) + lines.text.length;
    isHeaderKnown = namesBothEnds(words);
  }
  const [first, second] = firstCells(text.slice(body));
  return second || isHeaderKnown ? first?.[1] : undefined;
}

export function nameAtBothEnds(text: string): string | undefined {
  const sources = new Set<string>();
  for (const [, name] of firstCells(text)) if (sources.add(name).size > LIMITS.vertices) break;
  if (sources.size === 0) return undefined;
  for (const [, name] of text.matchAll(SECOND_CELL)) if (sources.has(name)) return name;
  return undefined;
}

/** The lines that would begin with such a name, and the name. */
function* firstCells(text: string): Generator<RegExpExecArray> {
  for (const match of text.matchAll(FIRST_CELL)) if (!isSpreadsheetError(match[1])) yield match;
}

/** Such a line is a row that was struck out, or has a name that gave no other sign. */
export function noteRowsInComments(text: string, layout: Layout, reporter: Reporter): void {
  const { separator, width } = layout;
  if (!separator || !text.includes('#')) return;
  const fits = (cell: string, index: number): boolean =>
    index === 0 || [kindOfCell(cell.trim()), 'empty'].includes(profilesOf(layout)[index].kind);
  warnOfFirstRow(firstCells(text), reporter, (line) => {
    const cells = cellsOfLine(line, separator);
    return cells.length === width && !namesBothEnds(cells) && cells.every(fits);
  });
}

/** The same decision and warning for networkx's lists, which have no header. */
export function listHasHashNames(
  text: string,
  options: ImportOptions,
  reporter: Reporter,
  mayBeRow: (line: string) => boolean,
): boolean {
  const hashNames = hasHashNames(text, options, reporter, false);
  // A name alone on its line counts too: it is an isolated vertex.
  const doubtful = text.matchAll(/^#[^\s#].*/gm);
  if (!hashNames && options.hashNames === undefined) warnOfFirstRow(doubtful, reporter, mayBeRow);
  return hashNames;
}

/** In those lists, only `#` marks a comment. */
export function isListComment(line: string, hashNames: boolean): boolean {
  return line.startsWith('#') && !(hashNames && /^#[^\s#]/.test(line));
}

function warnOfFirstRow(
  lines: Iterable<RegExpExecArray>,
  reporter: Reporter,
  mayBeRow: (line: string) => boolean,
): void {
  let tried = 0;
  for (const [line] of lines) {
    if (++tried > HEAD_ROWS) return;
    if (!mayBeRow(line)) continue;
    return reporter.warn(`${quoted(line)} is taken for a comment. If its # begins a name, give --hash-names.`);
  }
}
