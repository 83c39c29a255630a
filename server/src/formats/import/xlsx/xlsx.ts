import { ImportCallError, ImportError, quoted } from '../errors';
import type { Format } from '../format';
import { MOST_TITLE_ROWS } from '../limits';
import { parseGrid } from '../matrix/matrix';
import type { ImportOptions } from '../options';
import { tableOfGrid } from '../parsed-table';
import type { Reporter } from '../report';
import type { Folder } from '../sources';
import type { Grid } from '../table/grid';
import { namesBothEnds } from '../table/roles';
import { readSheets, type Sheet as Cells } from './sheets';

export const WORKBOOK: Format<Folder> = {
  id: 'xlsx',
  title: 'a workbook',
  row: 'row',
  place: 'row',
  refuses: ['separator', 'encoding'],
  recognises: ({ names }) => names.includes('xl/workbook.xml'),
  read(folder, options, reporter) {
    const sheets = chooseSheets(readSheets(folder).map(withGrid), options, reporter);
    const stale = sheets.find(({ unsaved }) => unsaved);
    if (stale) {
      throw new ImportCallError(
        `The formula in cell ${stale.unsaved} of ${quoted(stale.name)} was saved without its value. Open the workbook in a spreadsheet, and save it again.`,
      );
    }
    if (sheets.length === 1) return parseGrid(sheets[0].grid, options, reporter);
    return { parts: sheets.map(({ name, grid }) => ({ name, content: tableOfGrid(grid, options) })) };
  },
};

type Sheet = Cells & { readonly grid: Grid };

function withGrid(sheet: Cells): Sheet {
  // A table need not begin in column A.
  const first = sheet.rows.reduce(
    (least, row = []) =>
      Math.min(
        least,
        row.findIndex((cell) => cell !== undefined),
      ),
    Infinity,
  );
  const length = sheet.rows.reduce((most, row = []) => Math.max(most, row.length - first), 0);
  const cellsAt = (row: number): string[] =>
    Array.from({ length }, (_, index) => sheet.rows[row]?.[first + index] ?? '');
  return { ...sheet, grid: { rowCount: sheet.rows.length, cellsAt } };
}

function chooseSheets(all: readonly Sheet[], options: ImportOptions, reporter: Reporter): Sheet[] {
  const filled = all.filter(({ grid }) => grid.rowCount > 0);
  const listed = (sheets: readonly Sheet[]): string =>
    sheets
      .slice(0, 20)
      .map(({ name }) => quoted(name))
      .join(', ');
  if (filled.length === 0) throw new ImportError('The workbook is empty.');
  const { sheet } = options;
  if (sheet === '*') return filled;
  if (sheet !== undefined) {
    const chosen = all.find(({ name }) => name.toLowerCase() === sheet.toLowerCase()) ?? all[Number(sheet) - 1];
    if (!chosen) throw new ImportCallError(`--sheet: no sheet is named ${quoted(sheet)}. There are ${listed(all)}.`);
    return [chosen];
  }
  const named = filled.filter(({ grid }) => headerOf(grid) !== undefined);
  if (filled.length === 1) return filled;
  if (named.length === 1) {
    reporter.warn(
      `The sheet ${listed(named)} is read, and not ${listed(filled.filter((other) => other !== named[0]))} (--sheet).`,
    );
    return named;
  }
  const areAlike = filled.every(
    ({ grid }) =>
      headerOf(grid) === headerOf(filled[0].grid) && grid.cellsAt(0).length === filled[0].grid.cellsAt(0).length,
  );
  throw new ImportCallError('The workbook has several sheets. Say which to read with --sheet.', [
    ...(areAlike ? [{ label: 'All sheets, as one graph', flags: ['--sheet', '*'] }] : []),
    ...[...new Set([...named, ...filled])].map(({ name }) => ({
      label: `The sheet ${name}`,
      flags: ['--sheet', name],
    })),
  ]);
}

/** The first of the top rows that names both ends of an edge. */
function headerOf(grid: Grid): string | undefined {
  for (let row = 0; row < Math.min(grid.rowCount, MOST_TITLE_ROWS); row++) {
    if (namesBothEnds(grid.cellsAt(row))) return grid.cellsAt(row).join();
  }
  return undefined;
}
