import { stringify } from 'csv-stringify/sync';
import type { Clock } from '../../graph/clock';
import { TEXT_CELLS } from './csv';

const COLUMNS = ['name', 'reaches', 'reachedBy', 'eccentricity', 'closeness'] as const;

type Row = Readonly<Record<(typeof COLUMNS)[number], string | number | null> & { eccentricity: number | null }>;

export interface MeasuresCsvOptions {
  /** Fills a last column, for a table of several files. */
  readonly file?: string;
  readonly header?: boolean;
  /** If its steps have a length, the eccentricity is also given in seconds. */
  readonly clock?: Clock | null;
}

/** A row for each vertex. An infinite eccentricity is an empty cell. */
export function measuresCsv(rows: readonly Row[], { file, header = true, clock }: MeasuresCsvOptions = {}): string {
  const length = clock?.kind === 'date' ? clock.step : null;
  const columns = [
    ...COLUMNS,
    ...(length === null ? [] : ['eccentricitySeconds']),
    ...(file === undefined ? [] : ['file']),
  ];
  const seconds = (steps: number | null): number | null =>
    steps === null || length === null ? null : Number((steps * length).toPrecision(15));
  return stringify(
    rows.map((row) => ({ ...row, eccentricitySeconds: seconds(row.eccentricity), file })),
    { header, columns, ...TEXT_CELLS },
  );
}
