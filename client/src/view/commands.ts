import * as vscode from 'vscode';
import type { ReachQuestion } from '../../../server/src/protocol/reach';
import type { Choice, Selection } from '../../../server/src/protocol/view';
import type { ServerHandle } from '../server';
import { exportSelection } from './export';
import { JourneyPanel } from './panel';
import { vertexAtCursor } from './source';

export const VIEW_TYPE = 'tvg.journey';

interface ShowOptions {
  readonly play?: boolean;
  readonly preserveFocus?: boolean;
  /** When the search began whose result this is. It yields to what the user has chosen since. */
  readonly since?: number;
  /** The index of a hand-written journey. */
  readonly journey?: number;
}

/** There is one panel, which follows the active TVG editor. */
export function registerView(context: vscode.ExtensionContext, server: ServerHandle): void {
  let current: JourneyPanel | undefined;
  const lastChosen = new Map<string, readonly Choice[]>();

  const adopt = (panel: vscode.WebviewPanel, selection: Selection): JourneyPanel => {
    const adopted = (current = new JourneyPanel(panel, server, context.extensionUri, selection));
    panel.onDidDispose(() => current === adopted && (current = undefined));
    return adopted;
  };

  const selectionFor = (
    target?: string | vscode.Uri,
    queryIndex?: unknown,
    journey?: number,
  ): Selection | undefined => {
    const editor =
      vscode.window.activeTextEditor?.document.languageId === 'tvg' ? vscode.window.activeTextEditor : undefined;
    // The title bar of the panel passes the panel's own address.
    const named =
      typeof target === 'string' ? vscode.Uri.parse(target) : target?.scheme === 'webview-panel' ? undefined : target;
    const uri = (named ?? editor?.document.uri)?.toString();
    if (uri === undefined) {
      if (!current) void vscode.window.showInformationMessage('Open a .tvg file first.');
      return current?.selection;
    }
    if (journey !== undefined) return { uri, chosen: [{ kind: 'journey', index: journey }] };
    if (typeof queryIndex === 'number') return { uri, chosen: [{ kind: 'query', index: queryIndex }] };
    return {
      uri,
      chosen: [],
      line: editor?.document.uri.toString() === uri ? editor.selection.active.line : undefined,
    };
  };

  const open = (selection: Selection, preserveFocus: boolean = false): JourneyPanel => {
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus };
    if (current) current.panel.reveal(current.panel.visible ? undefined : place.viewColumn, preserveFocus);
    return (
      current ??
      adopt(vscode.window.createWebviewPanel(VIEW_TYPE, 'Journey', place, { retainContextWhenHidden: true }), selection)
    );
  };

  const show = (target?: string | vscode.Uri, queryIndex?: unknown, options: ShowOptions = {}): void => {
    const selection = selectionFor(target, queryIndex, options.journey);
    if (!selection) return;
    // Solving one side of a comparison keeps the other.
    const kept =
      current?.selection.uri === selection.uri &&
      includes(current.selection, selection.chosen.at(0)) &&
      current.selection;
    if (!kept && current && current.chosenAt > (options.since ?? Infinity)) return;
    open(selection, options.preserveFocus).show(kept ? { ...kept } : selection, { play: options.play });
  };

  /** The window of time stays as the view has it. Without a vertex, it is about the one at the cursor. */
  const showReach = async (
    target: string | vscode.Uri | undefined,
    asked: Partial<ReachQuestion>,
    measures: boolean,
  ): Promise<void> => {
    const uri = selectionFor(target)?.uri;
    if (uri === undefined) return;
    const shown = current?.selection.uri === uri ? current.selection.chosen.at(0)?.question : undefined;
    const vertex = asked.vertex ?? (await vertexAtCursor(server, uri)) ?? shown?.vertex;
    const question: ReachQuestion = { direction: 'from', ...shown, ...asked, vertex };
    const selection: Selection = { uri, chosen: [{ kind: 'reach', index: 0, question }] };
    open(selection).show(selection, { measures });
  };

  const exportShown = async (target?: string | vscode.Uri, queryIndex?: unknown): Promise<void> => {
    const selection = selectionFor(target, queryIndex);
    if (!selection) return;
    const isShown =
      current?.selection.uri === selection.uri &&
      (typeof queryIndex !== 'number' || includes(current.selection, selection.chosen[0]));
    const view = isShown ? current : undefined;
    if (!view?.requestExport()) await exportSelection(server, context.extensionUri, view?.selection ?? selection);
  };

  context.subscriptions.push(
    vscode.commands.registerCommand('tvg.showJourney', show),
    // A menu passes the editor's group as the second argument.
    vscode.commands.registerCommand('tvg.showReach', (target?: string | vscode.Uri, asked?: Partial<ReachQuestion>) =>
      showReach(target, asked?.direction || asked?.vertex ? asked : {}, false),
    ),
    vscode.commands.registerCommand('tvg.measure', (target?: string | vscode.Uri) => showReach(target, {}, true)),
    vscode.commands.registerCommand('tvg.export', exportShown),
    vscode.window.onDidChangeActiveTextEditor((editor) => {
      const uri = editor?.document.languageId === 'tvg' ? editor.document.uri.toString() : undefined;
      if (!current || uri === undefined || uri === current.selection.uri) return;
      lastChosen.set(current.selection.uri, current.selection.chosen);
      current.show({ uri, chosen: lastChosen.get(uri) ?? [] });
    }),
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      async deserializeWebviewPanel(panel, saved: Partial<Selection> | undefined) {
        if (current || !saved?.uri) panel.dispose();
        else adopt(panel, { uri: saved.uri, chosen: saved.chosen ?? [] });
      },
    }),
  );
}

function includes({ chosen }: Selection, choice: Choice | undefined): boolean {
  return chosen.some(({ kind, index }) => kind === choice?.kind && index === choice.index);
}
