import { expect, test } from 'vitest';
import { printDraft } from '../../../server/src/formats/import/draft';
import { Reporter } from '../../../server/src/formats/import/report';
import type { Grid } from '../../../server/src/formats/import/table/grid';
import { draftOf, tableOfGrid } from '../../../server/src/formats/import/parsed-table';

function read(lines: string[], rest: Partial<Grid> = {}) {
  const reporter = new Reporter();
  const grid = { rowCount: lines.length, cellsAt: (row: number) => (lines[row] ? lines[row].split('|') : []), ...rest };
  return printDraft(draftOf(tableOfGrid(grid, {}), {}, reporter), {}, reporter);
}

test('cells under a given header are read as a table is', () => {
  const { text, report } = read(['0|#a|b', '5|b|c', '6||c'], { header: ['time', 'src', 'dst'] });
  expect(text).toContain('"#a" -- b at 0\nb -- c at 5\n');
  expect(report.skipped).toEqual([{ reason: 'the source or the target is empty', count: 1, firstLine: 3 }]);
});

test("a sheet's header is found below its titles", () => {
  expect(read(['Ward 7', '', 'u|v|t', 'a|b|0', '', 'b|c|5']).text).toContain('a -- b at 0\nb -- c at 5\n');
});

test('an attribute is a time only if its name says so', () => {
  const dialect = { hasAttributes: true, isDirected: true };
  expect(read(['a|b|3'], { header: ['source', 'target', 'foo'], dialect }).text).toBe('a -> b\n');
  expect(read(['a|b|x|0'], { header: ['source', 'target', 'origin', 'time'], dialect }).text).toContain('a -> b at 0');
});
