import { exportCnf } from '../formats/export/cnf/cnf';
import { ExportError } from '../formats/export/presence';
import { InputError, UsageError } from './errors';
import type { ExportFormat } from './export-format';

/** `--format cnf`: a query as a question for a SAT solver. Nothing is solved. */
export const FORMULA_FORMAT: ExportFormat = {
  extensions: ['.cnf'],
  write({ graph, queries }, { query: number = 1 }): string {
    if (!(number - 1 in queries)) throw new UsageError(`there is no query ${number}: queries are counted from 1`);
    const { query } = queries[number - 1];
    if (!query) throw new InputError(`query ${number} has an error; tvg check says which`);
    try {
      return exportCnf(graph, query);
    } catch (error) {
      throw error instanceof ExportError ? new InputError(error.message) : error;
    }
  },
};
