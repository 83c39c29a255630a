import { counted } from '../graph/wording';
import type { Model } from '../language/model';
import type { Answer, Choice, ExportKind } from '../protocol/view';
import { answerOf, defaultChoice, findChoice } from '../service/view/choices';
import { exportAnswers, ExportRefusal } from '../service/view/export';
import { reachChoice } from '../service/view/reach';
import { InputError, UsageError } from './errors';
import type { ExportFormat, ExportSettings, ExportSolving, FileExport } from './export-format';
import { FORMULA_FORMAT } from './export-formula';
import { GRAPH_FORMATS } from './export-graph';
import { readPlayer } from './export-page';
import { reachQuestionOf } from './export-reach';
import { solveOptionsOf } from './solving';

/** `svg` and `tikz` draw a figure; `csv` and `json` list the itinerary; `html` is a page with both; `cnf` is a formula for a SAT solver; the rest hold the graph. */
export type ExportFormatName =
  'svg' | 'tikz' | 'csv' | 'json' | 'html' | 'contacts' | 'intervals' | 'gexf' | 'dot' | 'cnf';

export const EXPORT_FORMATS: Readonly<Record<ExportFormatName, ExportFormat>> = {
  svg: journeyFormat(['.svg'], ({ figure = 'map' }) => ({ format: 'svg', figure })),
  tikz: journeyFormat(['.tex', '.tikz'], ({ figure = 'map' }) => ({ format: 'tikz', figure })),
  csv: journeyFormat(['.csv'], ({ stations }) => ({ format: 'csv', stations })),
  json: journeyFormat(['.json'], () => ({ format: 'json' })),
  html: journeyFormat(['.html', '.htm'], ({ file }) => ({ format: 'html', player: readPlayer(), file })),
  ...GRAPH_FORMATS,
  cnf: FORMULA_FORMAT,
};

export function requireFitWidth({ width }: ExportSettings): void {
  if (width !== undefined && (width < 200 || width > 20_000)) throw new UsageError('--width must be from 200 to 20000');
}

function journeyFormat(extensions: readonly string[], kindOf: (settings: FileExport) => ExportKind): ExportFormat {
  return {
    extensions,
    async write(model, settings, solving): Promise<string> {
      const kind = kindOf(settings);
      if (settings.stations && kind.format !== 'csv') throw new UsageError('--stations is for --format csv');
      const answers: Answer[] = [];
      for (const choice of chosenBy(model, settings, kind))
        answers.push(await answerTo(model, choice, settings, solving));
      return exportAnswers(model, answers, kind, { step: settings.at, width: settings.width }).catch(
        (error: unknown) => {
          throw error instanceof ExportRefusal ? new InputError(error.message) : error;
        },
      );
    },
  };
}

function chosenBy(model: Model, settings: ExportSettings, kind: ExportKind): Choice[] {
  const question = reachQuestionOf(model, settings);
  if (question) return [reachChoice(model, question)];
  if (settings.graphOnly) return [{ kind: 'graph', index: 0 }];
  const nth = (of: 'query' | 'journey', number: number): Choice => {
    const choice = findChoice(model, { kind: of, index: number - 1 });
    const has =
      of === 'query' ? counted(model.queries.length, 'query', 'queries') : counted(model.journeys.length, 'journey');
    if (!choice) throw new UsageError(`there is no ${of} ${number}: the file has ${has}, counted from 1`);
    return choice;
  };
  const asked = (['query', 'journey'] as const).flatMap((of) =>
    settings[of] === undefined ? [] : [nth(of, settings[of])],
  );
  const usual = defaultChoice(model);
  // An itinerary needs a journey, so a file without a query is covered, as by `tvg solve`.
  const covers = usual.kind === 'graph' && !('figure' in kind) && model.queries.length > 0;
  return asked.length > 0 ? asked : [covers ? nth('query', 1) : usual];
}

async function answerTo(
  model: Model,
  choice: Choice,
  settings: ExportSettings,
  solving: ExportSolving,
): Promise<Answer> {
  if (choice.kind === 'journey' && !model.journeys[choice.index].isValid) {
    throw new InputError(`journey ${choice.index + 1} cannot be taken; tvg check says why`);
  }
  if (choice.kind !== 'query') return answerOf(model, choice);
  const { query, using } = model.queries[choice.index];
  if (!query) throw new InputError(`query ${choice.index + 1} has an error; tvg check says which`);
  const result = await solving.solve({ source: model.text, query, options: solveOptionsOf(settings, using) });
  const answer = answerOf(model, choice, { result });
  solving.onSolved?.(answer);
  return answer;
}
