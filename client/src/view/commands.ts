import * as vscode from 'vscode';
import type { ReachQuestion } from '../../../server/src/protocol/reach';
import type { Choice, Selection } from '../../../server/src/protocol/view';
import { exportSelection } from '../../host/export';
import { includes, namedSelection, reachSelection, selectionToShow, type ShowOptions } from '../../host/selections';
import type { ServerHandle } from '../server';
import { exportHost } from './export';
import { JourneyPanel } from './panel';
import { vertexAtCursor } from './source';

export const VIEW_TYPE = 'tvg.journey';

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
      return current?.view.selection;
    }
    const line = editor?.document.uri.toString() === uri ? editor.selection.active.line : undefined;
    return namedSelection(uri, queryIndex, journey) ?? { uri, chosen: [], line };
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
    const wanted = selectionFor(target, queryIndex, options.journey);
    const selection = wanted && selectionToShow(current?.view, wanted, options.since);
    if (selection) open(selection, options.preserveFocus).show(selection, { play: options.play });
  };

  /** Without a vertex, it is about the one at the cursor. */
  const showReach = async (
    target: string | vscode.Uri | undefined,
    asked: Partial<ReachQuestion>,
    measures: boolean,
  ): Promise<void> => {
    const uri = selectionFor(target)?.uri;
    if (uri === undefined) return;
    const vertex = asked.vertex ?? (await vertexAtCursor(server, uri));
    const selection = reachSelection(current?.view, uri, { ...asked, vertex });
    open(selection).show(selection, { measures });
  };

  const exportShown = async (target?: string | vscode.Uri, queryIndex?: unknown): Promise<void> => {
    const selection = selectionFor(target, queryIndex);
    if (!selection) return;
    const isShown =
      current?.view.selection.uri === selection.uri &&
      (typeof queryIndex !== 'number' || includes(current.view.selection, selection.chosen[0]));
    const view = isShown ? current?.view : undefined;
    if (!view?.requestExport())
      await exportSelection(exportHost(server, context.extensionUri), view?.selection ?? selection);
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
      if (!current || uri === undefined || uri === current.view.selection.uri) return;
      lastChosen.set(current.view.selection.uri, current.view.selection.chosen);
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
