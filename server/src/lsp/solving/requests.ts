import type { CancellationToken } from 'vscode-languageserver';
import type { QueryTarget } from '../../protocol/server';
import { Runner } from '../../runner/runner';
import { queryAt } from '../../service/results/query-at';
import { unlessCancelled } from '../connection';
import type { ServerContext } from '../context';
import { registerLenses } from '../lenses';
import { field } from '../settings';
import { registerServerCommands } from './commands';
import { Comparisons } from './comparisons';
import { registerExpectations } from './expectations';
import type { Handlers } from './handlers';
import { Jobs } from './jobs';
import { LiveSolver } from './live';
import { keepGoing, solveQuery } from './work';

/** Solving on request and while typing, and the lenses that show it. */
export function registerSolving(context: ServerContext): void {
  const runner = new Runner(context.shell.solvers);
  const jobs = new Jobs(context, runner);
  const comparisons = new Comparisons(context);

  const indexOf = ({ uri, queryIndex, line = 0 }: QueryTarget): number => {
    const analysis = context.analysisOf(uri);
    if (queryIndex !== undefined || !analysis) return queryIndex ?? -1;
    return queryAt(analysis.results, analysis.document.offsetAt({ line, character: Number.MAX_SAFE_INTEGER }));
  };
  const handlers: Handlers = {
    'tvg/solve': (target, token) => jobs.start(target.uri, indexOf(target), solveQuery, token),
    'tvg/keepGoing': (target, token) => jobs.start(target.uri, indexOf(target), keepGoing, token),
    'tvg/compare': async (target, token) => {
      const index = indexOf(target);
      const kind = context.analysisOf(target.uri)?.results.problem(index)?.query.kind ?? 'cover';
      if (kind === 'cover') return jobs.start(target.uri, index, comparisons.compare, token);
      return { outcome: 'refused', message: `Compare is for cover queries: a ${kind} journey has one algorithm.` };
    },
    'tvg/solveAll': ({ uri }, token) => jobs.solveAll(uri, token),
    'tvg/stop': async ({ uri, queryIndex }) => {
      jobs.stop(uri, queryIndex);
      return null;
    },
  };
  for (const [method, handler] of Object.entries(handlers)) {
    context.connection.onRequest(method, (params: unknown, token: CancellationToken) =>
      unlessCancelled<unknown>(token, handler(readTarget(params), token)),
    );
  }
  context.onDidChange((uri) => void context.recalled(uri));
  context.connection.onRequest('tvg/clearAnswers', () => context.keeper.clear());
  context.connection.onShutdown(() => {
    runner.dispose();
    return context.keeper.store.flush();
  });
  registerServerCommands(context, handlers);
  registerExpectations(context, runner);
  registerLenses(context, new LiveSolver(context, runner));
}

function readTarget(params: unknown): QueryTarget {
  const whole = (name: string): number | undefined => {
    const value = field(params, name);
    return typeof value === 'number' && Number.isInteger(value) ? value : undefined;
  };
  return { uri: String(field(params, 'uri')), queryIndex: whole('queryIndex'), line: whole('line') };
}
