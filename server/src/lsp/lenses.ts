import type { CodeLens, Command } from 'vscode-languageserver';
import { lenses, type Lens, type LensAction } from '../service/lenses';
import type { ServerContext } from './context';
import { toRange } from './convert';
import type { LiveSolver } from './solving/live';

/** An editor keeps its old lenses until it is answered, so a short wait spares the user a flash of "outdated". */
const LIVE_WAIT_MS = 300;
/** VS Code asks again a quarter of a second or more after the last refresh, and so never during a quicker stream. */
const PROGRESS_INTERVAL_MS = 700;
/**
 * VS Code drops the request that it was about to make when the focus leaves the editor, as it does on a click in the
 * view. So a client that has not asked is reminded after these waits. For a hidden file it never asks.
 */
const REMINDER_WAITS_MS = [1500, 3000, 6000];

const COMMANDS: Record<LensAction, { readonly id: string; readonly icon?: string }> = {
  solve: { id: 'tvg.solve', icon: 'play' },
  solveAll: { id: 'tvg.solveAll', icon: 'run-all' },
  stop: { id: 'tvg.stop', icon: 'stop-circle' },
  keepGoing: { id: 'tvg.keepGoing', icon: 'debug-continue' },
  compare: { id: 'tvg.compare' },
  show: { id: 'tvg.showJourney' },
  preview: { id: 'tvg.showJourney' },
  play: { id: 'tvg.showJourney', icon: 'play' },
};

/** What a client has, or has been told to fetch. */
interface Served {
  readonly version: number;
  readonly lenses: readonly Lens[];
  readonly at: number;
}

export function registerLenses(context: ServerContext, live: LiveSolver): void {
  const { connection, documents } = context;
  const served = new Map<string, Served>();
  const timers = new Map<string, ReturnType<typeof setTimeout>>();
  const reminders = new Map<string, () => void>();

  const askToFetch = (): void => {
    if (!context.clientCapabilities.workspace?.codeLens?.refreshSupport) return;
    connection.sendRequest('workspace/codeLens/refresh').catch(() => undefined);
  };

  const stopReminding = (uri: string): void => {
    reminders.get(uri)?.();
    reminders.delete(uri);
  };

  const remind = (uri: string, [wait, ...later]: readonly number[]): void => {
    stopReminding(uri);
    if (wait === undefined) return;
    const again = (): void => {
      askToFetch();
      remind(uri, later);
    };
    reminders.set(uri, context.shell.solvers.later(wait, again));
  };

  const current = (uri: string): Served | undefined => {
    const analysis = context.analysisOf(uri);
    const found = analysis && lenses(analysis.model, analysis.results, 1000 * context.settings.solver.timeLimit);
    return found && { version: analysis.document.version, lenses: found, at: performance.now() };
  };

  const refresh = (uri: string): void => {
    clearTimeout(timers.get(uri));
    timers.delete(uri);
    const before = served.get(uri);
    // After opening or an edit, the client should ask by itself.
    if (!before || before.version !== documents.get(uri)?.version) {
      if (!reminders.has(uri)) remind(uri, REMINDER_WAITS_MS);
      return;
    }
    const now = current(uri);
    if (!now || agree(before, now, 'title')) return;
    const wait = agree(before, now, 'action') ? before.at + PROGRESS_INTERVAL_MS - now.at : 0;
    if (wait > 0) return void timers.set(uri, setTimeout(refresh, wait, uri));
    served.set(uri, now);
    askToFetch();
    remind(uri, REMINDER_WAITS_MS);
  };

  context.addCapabilities({ codeLensProvider: {} });
  connection.onCodeLens(async (params): Promise<CodeLens[]> => {
    const uri = params?.textDocument?.uri;
    const document = documents.get(uri);
    if (!document) return [];
    if (served.get(uri)?.version !== document.version) {
      await context.guarded(() => context.analysisOf(uri) && live.catchUp(uri, LIVE_WAIT_MS), undefined);
    }
    const now = context.guarded(() => current(uri), undefined);
    stopReminding(uri);
    if (!now) return [];
    served.set(uri, now);
    return now.lenses
      .filter(({ title }) => context.clientRegistersCommands || title !== 'Play')
      .map((lens) => ({
        range: toRange(document, { start: lens.span.start, end: lens.span.start }),
        command: commandOf(lens, uri, context.clientRegistersCommands),
      }));
  });
  context.onDidChange(refresh);
  context.onDidChangeSettings(() => [...served.keys()].forEach(refresh));
  documents.onDidClose(({ document }) => {
    served.delete(document.uri);
    stopReminding(document.uri);
  });
}

function agree(a: Served, b: Served, key: keyof Lens): boolean {
  return a.lenses.length === b.lenses.length && a.lenses.every((lens, at) => lens[key] === b.lenses[at][key]);
}

/** Only the extension has icons and the panel. */
function commandOf({ title, action, index }: Lens, uri: string, isExtension: boolean): Command {
  if (action === null || (action === 'preview' && !isExtension)) return { title, command: '' };
  const { id, icon } = COMMANDS[action];
  const rest = action === 'play' ? [null, { journey: index, play: true }] : index === null ? [] : [index];
  return { title: icon && isExtension ? `$(${icon})\u00a0${title}` : title, command: id, arguments: [uri, ...rest] };
}
