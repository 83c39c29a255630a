import * as vscode from 'vscode';
import type { ExportKind, Figure, Player, Pose, Selection, Shown } from '../../../server/src/protocol/view';
import type { ServerHandle } from '../server';
import { ask, warn } from './requests';
import { loadDocument } from './source';

interface Offer extends vscode.QuickPickItem {
  /** Ends the name of the file. */
  readonly subject: string;
  readonly what: Exclude<ExportKind, { format: 'html' }> | 'page';
  readonly isOfStep?: boolean;
}

const EXTENSIONS = { svg: 'svg', tikz: 'tex', csv: 'csv', json: 'json', html: 'html' } as const;

function figures(name: string, description: string, figure: Figure, isOfStep: boolean = false): Offer[] {
  const subject = name.toLowerCase().replace(/ .*/, '');
  return [
    { label: `${name} as SVG`, description, subject, what: { format: 'svg', figure }, isOfStep },
    { label: `${name} as TikZ`, subject, what: { format: 'tikz', figure }, isOfStep },
  ];
}

function rows(name: string, description: string): Offer[] {
  const subject = name.toLowerCase();
  return [
    { label: `${name} as CSV`, description, subject, what: { format: 'csv' } },
    { label: `${name} as JSON`, subject, what: { format: 'json' } },
  ];
}

function offersFor({ chosen }: Selection, hasStep: boolean): Offer[] {
  const kind = chosen.at(0)?.kind;
  if (kind === 'reach') {
    return [
      ...figures('Map', 'the reach at the current step, with its legend', 'map', true),
      ...figures('Curve', 'how many are reached by each step', 'timeline'),
      ...figures('Snapshots', 'a small map for each colour', 'snapshots'),
      ...rows('Times', 'a line for each vertex'),
    ].map((offer) => ({ ...offer, subject: `reach-${offer.subject}` }));
  }
  const charts = [
    ...figures('Timeline', 'a row for each edge or line, and the journey across them', 'timeline'),
    ...figures('Snapshots', 'a small map for each stretch of time', 'snapshots'),
  ];
  if (kind === 'graph') return [...figures('Map', 'the graph at the current step', 'map', true), ...charts];
  return [
    ...figures('Map', 'the whole journey', 'map'),
    ...(hasStep ? figures('Map at this step', 'the journey so far', 'map', true) : []),
    ...charts,
    ...rows('Itinerary', 'a line for each move or ride'),
    {
      label: 'Stations as CSV',
      description: 'a line for each station on the way',
      subject: 'stations',
      what: { format: 'csv', stations: true },
    },
    {
      label: 'Page as HTML',
      description: 'one file with the player and the itinerary, to send or print',
      subject: 'page',
      what: 'page',
    },
  ];
}

/** Asks what to export and where to. With a view, `pose` and `shown` are what it had on screen when it was asked. */
export async function exportSelection(
  server: ServerHandle,
  extensionUri: vscode.Uri,
  selection: Selection,
  pose?: Pose,
  shown?: Shown,
): Promise<void> {
  const offers = offersFor(selection, pose !== undefined);
  const offer = await vscode.window.showQuickPick(offers, { title: 'Export', placeHolder: 'What to export' });
  if (!offer) return;
  const kind: ExportKind =
    offer.what === 'page' ? { format: 'html', player: await readPlayer(extensionUri) } : offer.what;
  await loadDocument(selection.uri);
  const posed = pose && { places: pose.places, step: offer.isOfStep ? pose.step : undefined };
  const reply = await ask(server, 'tvg/view/export', { ...selection, kind, pose: posed, shown });
  if (!reply || 'refusal' in reply)
    return warn(`Nothing was exported. ${reply?.refusal ?? 'The file is not open as TVG.'}`);
  await saveBeside(selection.uri, offer.subject, EXTENSIONS[kind.format], reply.content);
}

async function readPlayer(extensionUri: vscode.Uri): Promise<Player> {
  const read = async (name: string): Promise<string> =>
    new TextDecoder().decode(await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extensionUri, 'dist', name)));
  return { script: await read('webview.js'), style: await read('webview.css') };
}

/** Asks where to save, and suggests the source's name with the subject after it. */
export async function saveBeside(source: string, subject: string, extension: string, content: string): Promise<void> {
  const target = await vscode.window.showSaveDialog({
    defaultUri: suggestedName(vscode.Uri.parse(source), `-${subject}.${extension}`),
    filters: { [extension.toUpperCase()]: [extension] },
  });
  if (!target) return;
  await vscode.workspace.fs.writeFile(target, new TextEncoder().encode(content));
  vscode.window.setStatusBarMessage(`Exported ${vscode.workspace.asRelativePath(target)}`, 5000);
}

function suggestedName(source: vscode.Uri, ending: string): vscode.Uri | undefined {
  if (source.scheme !== 'untitled') return source.with({ path: source.path.replace(/\.[^./]*$/, '') + ending });
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  return folder && vscode.Uri.joinPath(folder, `journey${ending}`);
}
