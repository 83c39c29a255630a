/** The cells of a workbook as text, straight from its XML: the libraries that were tried misread dates and formulas. */
import { decodeText } from '../../decode';
import { SERIAL_OF_1970 } from '../dates';
import { damaged } from '../errors';
import { CellText, checkLimit, IMPORT_LIMITS } from '../limits';
import type { Folder } from '../sources';
import { printDuration, printInstant } from '../typed-times';
import { walkXml, type Attributes } from '../xml';

export interface Sheet {
  readonly name: string;
  /** An empty row or cell is a hole. */
  readonly rows: readonly (readonly (string | undefined)[] | undefined)[];
  /** The first cell whose formula was saved without a value. */
  readonly unsaved?: string;
}

type Visit = (name: string, attributes: Attributes, text: string, parents: readonly string[]) => void;
type Style = 'date' | 'elapsed' | undefined;

const DAY_MS = 86_400_000;
/** A time without a date counts from the workbook's first day. */
const LONGEST_DURATION = 60;

export function readSheets(folder: Folder): Sheet[] {
  const walk = walkerOf(folder);
  const [targets, formats] = [new Map<unknown, string>(), new Map<unknown, string>()];
  const [listed, styles, strings]: [Attributes[], Style[], string[]] = [[], [], []];
  let daysTo1970 = SERIAL_OF_1970;
  walk('xl/_rels/workbook.xml.rels', (_, { Id, Target = '' }) =>
    targets.set(Id, Target.replace(/^(?:\/xl\/)?/, 'xl/')),
  );
  walk('xl/workbook.xml', (name, attributes) => {
    if (name === 'sheet') listed.push(attributes);
    if (name === 'workbookPr' && /^(?:1|true)$/.test(attributes.date1904 ?? '')) daysTo1970 = 24_107;
  });
  walk('xl/styles.xml', (name, { numFmtId, formatCode = '' }, _, parents) => {
    if (parents.at(-1) === 'numFmts') formats.set(numFmtId, formatCode);
    if (name === 'xf' && parents.at(-1) === 'cellXfs') styles.push(styleOf(Number(numFmtId), formats.get(numFmtId)));
  });
  let string = '';
  walk('xl/sharedStrings.xml', (name, _, text, parents) => {
    if (name === 't' && !parents.includes('rPh')) string += text;
    if (name === 'si') [strings[strings.length], string] = [string, ''];
  });
  const textOf = (value: string, { t: type = 'n', s: style = '0' }: Attributes): string => {
    if (type === 'b') return `${value === '1'}`;
    if (type === 'd') return value.replace(/^T|Z$/g, '');
    if (type === 'n') return printNumber(value, styles[Number(style)], daysTo1970);
    const text = type === 's' ? strings.at(Number(value)) : value;
    if (text === undefined) throw damaged('xlsx', 'a text of it is missing');
    return text.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  };
  const size = { text: new CellText(), cells: 0 };
  return listed.map((attributes) => {
    const part = targets.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1]);
    if (!part || !folder.names.includes(part)) throw damaged('xlsx', 'a part of it is missing');
    return { name: attributes.name ?? '', ...readCells((visit) => walk(part, visit), textOf, size) };
  });
}

/** Visits each element of a part as it ends. A part that is not there has none. */
function walkerOf(folder: Folder): (part: string, visit: Visit) => void {
  const xml = folder.names.filter((name) => /^xl\/(?:sharedStrings|worksheets\/[^/]+)\.xml$/.test(name));
  checkLimit(
    xml.reduce((sum, name) => sum + folder.sizeOf(name), 0),
    IMPORT_LIMITS.workbookBytes,
    'bytes once unpacked (CSV may have more)',
  );
  return (part, visit) => {
    const [names, open]: [string[], Attributes[]] = [[], []];
    let text = '';
    if (!folder.names.includes(part)) return;
    walkXml(decodeText(folder.read(part)), {
      enter(name, attributes) {
        names.push(name);
        open.push(attributes);
        text = '';
      },
      text: (content) => void (text += content),
      leave: () => visit(names.pop() ?? '', open.pop() ?? {}, text, names),
    });
  };
}

function readCells(
  walk: (visit: Visit) => void,
  textOf: (value: string, cell: Attributes) => string,
  size: { text: CellText; cells: number },
): Omit<Sheet, 'name'> {
  const rows: (string[] | undefined)[] = [];
  let cells: string[] = [];
  let [row, column, width] = [0, 0, 0];
  let [value, hasFormula] = ['', false];
  let unsaved: string | undefined;
  walk((name, attributes, text, parents) => {
    if (name === 'v' || (name === 't' && !parents.includes('rPh'))) value += text;
    else if (name === 'f') hasFormula = true;
    else if (name === 'c') {
      // A row or a cell without an address follows the one before.
      column = attributes.r ? columnOf(attributes.r) : column + 1;
      if (hasFormula && value === '' && attributes.t !== 'str')
        unsaved ??= attributes.r ?? `${column} of row ${row + 1}`;
      if (value !== '') size.text.add((cells[column - 1] = textOf(value, attributes)));
      [value, hasFormula] = ['', false];
    } else if (name === 'row') {
      row = Number(attributes.r) || row + 1;
      width = Math.max(width, cells.length);
      if (cells.length > 0)
        checkLimit(size.cells + row * width, IMPORT_LIMITS.cells, 'cells, counting the empty ones between');
      if (cells.length > 0) rows[row - 1] = cells;
      [cells, column] = [[], 0];
    } else if (name === 'mergeCell') {
      // A cell that is merged over several rows holds for each of them. One merged across columns is a heading.
      const [top, bottom] = attributes.ref?.match(/\d+/g)?.map(Number) ?? [];
      const at = columnOf(attributes.ref ?? '') - 1;
      const shared = rows[top - 1]?.[at];
      for (let next = top; shared && next < Math.min(bottom, rows.length); next++) {
        checkLimit(++size.cells, IMPORT_LIMITS.cells, 'merged cells');
        (rows[next] ??= [])[at] ??= shared;
      }
    }
  });
  size.cells += rows.length * width;
  return { rows, unsaved };
}

/** Of an address such as `AB12`, from 1. */
function columnOf(address: string): number {
  return [...(/^[a-z]{1,3}/i.exec(address)?.[0] ?? '')].reduce(
    (sum, letter) => 26 * sum + (letter.charCodeAt(0) & 31),
    0,
  );
}

/** By a format's code, or else by its number in ECMA-376. */
function styleOf(id: number, code: string | undefined): Style {
  if (code === undefined ? id === 46 : /\[(?:h+|m+|s+)\]/i.test(code)) return 'elapsed';
  const isBuiltIn = [
    [14, 22],
    [27, 36],
    [45, 47],
    [50, 58],
  ].some(([first, last]) => id >= first && id <= last);
  return (code === undefined ? isBuiltIn : /[ymdhs]/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '')))
    ? 'date'
    : undefined;
}

function printNumber(value: string, style: Style, daysTo1970: number): string {
  const number = Number(value);
  // A sheet shows 15 digits, and keeps the noise of its sums in the rest.
  if (!style || !(Math.abs(number) < 3e6)) return /^-?\d+$/.test(value) ? value : `${Number(number.toPrecision(15))}`;
  if (style === 'elapsed' || number < LONGEST_DURATION)
    return printDuration(BigInt(Math.round(number * DAY_MS)), 1000n);
  return printInstant(BigInt(Math.round((number - daysTo1970) * DAY_MS)), 1000n).replace(/T00:00:00$/, '');
}
