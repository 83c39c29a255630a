import { MessageType, type CancellationToken } from 'vscode-languageserver';
import type { QueryTarget, SolveReply } from '../../protocol/server';
import { itinerary, outcomeLine } from '../../service/results/itinerary';
import { unlessCancelled } from '../connection';
import type { ServerContext } from '../context';
import type { Handlers } from './handlers';

/**
 * The commands behind the lenses, for editors that have none of their own. The extension registers the same ids, so
 * they are advertised only to others.
 */
export function registerServerCommands(context: ServerContext, handlers: Handlers): void {
  const describe = (uri: string, index: number, wording: typeof itinerary): string => {
    const analysis = context.analysisOf(uri);
    return analysis ? wording(analysis.model, analysis.results, index) : 'The file is not open.';
  };
  const tell = (uri: string, replies: readonly SolveReply[], tellsResult: boolean = true): void => {
    const faults = new Set(replies.flatMap((reply) => ('message' in reply ? reply.message : [])));
    const ended = tellsResult ? replies.flatMap((reply) => ('queryIndex' in reply ? reply.queryIndex : [])) : [];
    if (ended.length > 0) context.tell(ended.map((index) => describe(uri, index, outcomeLine)).join('\n'));
    if (faults.size > 0) context.tell([...faults].join('\n'), MessageType.Error);
  };
  const commands = new Map<string, (target: QueryTarget, token: CancellationToken) => unknown>([
    ['tvg.solve', async (target, token) => tell(target.uri, [await handlers['tvg/solve'](target, token)])],
    ['tvg.keepGoing', async (target, token) => tell(target.uri, [await handlers['tvg/keepGoing'](target, token)])],
    ['tvg.compare', async (target, token) => tell(target.uri, [await handlers['tvg/compare'](target, token)], false)],
    ['tvg.solveAll', async (target, token) => tell(target.uri, await handlers['tvg/solveAll'](target, token))],
    ['tvg.stop', handlers['tvg/stop']],
    ['tvg.showJourney', ({ uri, queryIndex = 0 }) => context.tell(describe(uri, queryIndex, itinerary))],
  ]);

  context.onInitialize(() => {
    if (context.clientRegistersCommands) return;
    for (const [id, run] of commands) {
      context.addCommand(id, ([uri, index], token) => {
        const target = { uri: String(uri), queryIndex: typeof index === 'number' ? index : undefined };
        return unlessCancelled(token, Promise.resolve(run(target, token)));
      });
    }
  });
}
