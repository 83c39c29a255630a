import type { ReachQuestion } from '../../server/src/protocol/reach';
import type { Notifications, SolveReply } from '../../server/src/protocol/server';
import { queryToShow } from '../host/replies';
import { namedSelection, reachSelection, selectionToShow, type ShowOptions } from '../host/selections';
import type { Server } from '../host/server';
import type { ViewSession } from '../host/view-session';
import { notify, notifyOfFailure, part, showPane } from './page';

export type Commands = Record<string, (uri: string, ...rest: never[]) => Promise<void>>;

/** The commands that the server's lenses and hovers, and the view, name. */
export function commandsFor(server: Server, view: ViewSession): Commands {
  async function show(uri: string, queryIndex?: number | null, options: ShowOptions = {}): Promise<void> {
    const wanted = namedSelection(uri, queryIndex, options.journey) ?? { uri, chosen: [] };
    const selection = uri === view.selection.uri && selectionToShow(view, wanted, options.since);
    if (!selection) return;
    view.show(selection, options);
    // The end of a search must not take the text from under the user's fingers.
    if (options.since === undefined) showPane('journey');
  }

  const asking =
    (method: string, showsAnswer: boolean) =>
    async (uri: string, queryIndex?: number): Promise<void> => {
      const since = Date.now();
      const replies = [
        (await server.request<SolveReply | SolveReply[] | null>(method, { uri, queryIndex })) ?? [],
      ].flat();
      const fault = replies.find((reply) => 'message' in reply);
      if (fault) notify(fault.message);
      const solved = queryToShow(replies);
      if (showsAnswer && solved !== undefined) await show(uri, solved, { play: true, since });
    };
  const stop = asking('tvg/stop', false);

  part('#stop').onclick = () => notifyOfFailure(stop(view.selection.uri));
  server.onNotification<Notifications['tvg/running']>('tvg/running', ({ uris }) => {
    part('#stop').hidden = uris.length === 0;
  });
  part('#comparison button').onclick = () => (part('#comparison').hidden = true);
  server.onNotification<Notifications['tvg/comparison']>('tvg/comparison', ({ text, isNew }) => {
    part('#comparison pre').textContent = text;
    if (isNew) part('#comparison').hidden = false;
  });

  return {
    'tvg.solve': asking('tvg/solve', true),
    'tvg.keepGoing': asking('tvg/keepGoing', true),
    'tvg.solveAll': asking('tvg/solveAll', true),
    'tvg.compare': asking('tvg/compare', false),
    'tvg.stop': stop,
    'tvg.showJourney': show,
    'tvg.showReach': async (uri: string, asked: Partial<ReachQuestion>) => {
      view.show(reachSelection(view, uri, asked));
      showPane('journey');
    },
  };
}
