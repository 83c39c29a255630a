/** Lists and runs the tests of the Testing view. A run is on the text as it was when the run began. */
import type { CancellationToken } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { questionOf } from '../../answers/question';
import { decodeText } from '../../formats/decode';
import { analyse } from '../../language/analyse';
import type { Model } from '../../language/model';
import { bytesOf } from '../../protocol/base64';
import type { ExpectationRun, ListedExpectation, RunVerdict, TestedFile, Verdict } from '../../protocol/expectations';
import type { Runner } from '../../runner/runner';
import { expectationsOf, verdictOn, type Expectation } from '../../service/expectations';
import { errorInTheWay, whyUsingFails } from '../../service/results/runs';
import { unlessCancelled } from '../connection';
import type { ServerContext } from '../context';
import { toRange } from '../convert';
import { messageOf } from './job';

export function registerExpectations(context: ServerContext, runner: Runner): void {
  const { connection } = context;

  const modelOf = ({ uri, base64 }: TestedFile): Model =>
    base64 === undefined ? (context.analysisOf(uri)?.model ?? analyse('')) : analyse(decodeText(bytesOf(base64)));

  async function judge(model: Model, { index, span }: Expectation, token: CancellationToken): Promise<Verdict> {
    const { text, graph, queries } = model;
    const query = index === null ? null : queries[index].query;
    if (index === null || !query)
      return { state: 'errored', message: errorInTheWay(model, span) ?? 'The query has an error.' };
    const { using } = queries[index];
    const objection = whyUsingFails({ graph, query, using });
    if (objection !== null) return { state: 'errored', message: objection };

    const { timeLimit, memoryLimit, seed, threads } = context.settings.solver;
    const limits = { timeLimitMs: 1000 * timeLimit, memoryBytes: memoryLimit * 2 ** 20, threads: threads || undefined };
    const run = runner.start({ source: text, query, options: { using: using ?? undefined, seed, ...limits } });
    const listener = token.onCancellationRequested(() => run.stop());
    try {
      const result = await run.result;
      await context.keeper.keep(questionOf(graph, query, using), result);
      return verdictOn(queries[index], query, result);
    } catch (error) {
      return { state: 'errored', message: `The solver failed: ${messageOf(error)}` };
    } finally {
      listener.dispose();
    }
  }

  async function runInTurn(params: ExpectationRun, token: CancellationToken): Promise<null> {
    const model = modelOf(params);
    const wanted = new Set(params.ids);
    const tell = (id: string, verdict: Verdict): Promise<void> =>
      connection.sendNotification('tvg/expectations/verdict', { run: params.run, id, verdict } satisfies RunVerdict);
    for (const expectation of expectationsOf(model).filter(({ id }) => wanted.has(id))) {
      void tell(expectation.id, { state: 'started' });
      const verdict = await judge(model, expectation, token);
      // A run that was cut short says nothing about its test.
      if (token.isCancellationRequested) break;
      void tell(expectation.id, verdict);
    }
    return null;
  }

  connection.onRequest('tvg/expectations/list', (file: TestedFile): ListedExpectation[] => {
    const model = modelOf(file);
    const document = TextDocument.create(file.uri, 'tvg', 0, model.text);
    return expectationsOf(model).map(({ id, label, clause, span }) => ({
      id,
      label,
      clause,
      range: toRange(document, span),
    }));
  });
  connection.onRequest('tvg/expectations/run', (params: ExpectationRun, token: CancellationToken) =>
    unlessCancelled(token, runInTurn(params, token)),
  );
}
