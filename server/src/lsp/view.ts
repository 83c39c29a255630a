import type { CancellationToken } from 'vscode-languageserver';
import { measuresCsv } from '../formats/export/measures';
import { answerOf, defaultChoice, findChoice } from '../service/view/choices';
import { exportAnswers, ExportRefusal } from '../service/view/export';
import { replan } from '../service/view/replan';
import { writeJourneys } from '../service/view/write-journeys';
import { locate, moveVertex, subjectsAt } from '../service/view/source';
import { isOfWholeGraph, viewState } from '../service/view/state';
import type { Clock } from '../graph/clock';
import type { TextEdit } from '../language/diagnostic';
import type { MeasureRow } from '../protocol/reach';
import type { Answer, Selection, VersionedEdit, ViewRequests } from '../protocol/view';
import { unlessCancelled } from './connection';
import type { Analysis, ServerContext } from './context';
import { toRange, toSpan } from './convert';
import { measureInThread } from './measure';

type Reply<Method extends keyof ViewRequests> = ViewRequests[Method][1] | null;

/** The server keeps nothing for the view: it says that a file has changed, and the panel asks. So a restart loses nothing. */
export function registerView(context: ServerContext): void {
  const { connection } = context;
  const answer = <Method extends keyof ViewRequests>(
    method: Method,
    handle: (
      analysis: Analysis,
      params: ViewRequests[Method][0],
      token: CancellationToken,
    ) => Reply<Method> | Promise<Reply<Method>>,
  ): void => {
    connection.onRequest(
      method,
      async (params: ViewRequests[Method][0], token: CancellationToken): Promise<unknown> => {
        if ('chosen' in params) await context.recalled(params.uri);
        const analysis = context.analysisOf(params.uri);
        return analysis ? unlessCancelled(token, Promise.resolve(handle(analysis, params, token))) : null;
      },
    );
  };

  context.onDidChange((uri) => {
    if (context.clientRegistersCommands) void connection.sendNotification('tvg/view/changed', { uri });
  });
  answer('tvg/view/state', (analysis, params) =>
    viewState(analysis.model, analysis.diagnostics, answersFor(analysis, params), params),
  );
  answer('tvg/view/subjects', ({ model, document }, { position }) => subjectsAt(model, document.offsetAt(position)));
  answer('tvg/view/locate', ({ model, document }, { subject }) => {
    const span = locate(model, subject);
    return span && toRange(document, span);
  });
  answer('tvg/view/move', (analysis, { name, x, y }) => {
    const edit = moveVertex(analysis.model, name, x, y);
    return edit && versioned(analysis, edit);
  });
  answer('tvg/view/replan', (analysis, params) => {
    const plan = replan(analysis.model, answersFor(analysis, params)[0], params.step);
    if ('refusal' in plan) return plan;
    analysis.results.suggest(plan.journeys);
    return { ...versioned(analysis, plan.edit), queryIndex: plan.queryIndex };
  });
  answer('tvg/view/writeJourney', (analysis, params) => {
    const edit = writeJourneys(analysis.model, answersFor(analysis, params)[0]);
    return 'refusal' in edit ? edit : versioned(analysis, edit);
  });
  answer('tvg/view/measure', ({ model }, { id, after, by }, token) =>
    measureInThread(
      context.shell.startTask,
      model,
      { after, by },
      token,
      (share) => void connection.sendNotification('tvg/view/measuring', { id, share }),
    ),
  );
  connection.onRequest('tvg/view/measuresCsv', ({ rows, clock }: { rows: MeasureRow[]; clock: Clock | null }) =>
    measuresCsv(rows, { clock }),
  );
  answer('tvg/view/export', async (analysis, params) => {
    const { kind, pose, shown } = params;
    const { model } = analysis;
    const answers = shown && isOfWholeGraph(model, shown) ? shown.answers : answersFor(analysis, params);
    const lost = answers.find(
      ({ choice, journeys, result }) => choice.kind === 'query' && journeys.length === 0 && !result,
    );
    if (lost && model.isSound)
      return { refusal: `“${lost.choice.label}” has no answer yet. Solve it, or choose Graph only in the view.` };
    try {
      return { content: await exportAnswers(model, answers, kind, pose) };
    } catch (error) {
      if (error instanceof ExportRefusal) return { refusal: error.message };
      throw error;
    }
  });
}

function versioned({ document }: Analysis, { span, text }: TextEdit): VersionedEdit {
  return { version: document.version, range: toRange(document, span), newText: text };
}

function answersFor({ model, document, results }: Analysis, { chosen, line }: Selection): Answer[] {
  const lineSpan =
    line === undefined
      ? undefined
      : toSpan(document, { start: { line, character: 0 }, end: { line: line + 1, character: 0 } });
  const [first, second] = chosen.map((choice) => findChoice(model, choice));
  return [first ?? defaultChoice(model, lineSpan), ...(second && first?.kind !== 'reach' ? [second] : [])].map(
    (choice) => answerOf(model, choice, choice.kind === 'query' ? results.get(choice.index) : undefined),
  );
}
