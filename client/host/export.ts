import type { ExportKind, Figure, Player, Pose, Selection, Shown } from '../../server/src/protocol/view';
import { ask } from './server';
import type { ExportHost } from './view-host';

interface Offer {
  readonly label: string;
  readonly description?: string;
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
  host: ExportHost,
  selection: Selection,
  pose?: Pose,
  shown?: Shown,
): Promise<void> {
  const offer = await host.pick(offersFor(selection, pose !== undefined));
  if (!offer) return;
  const kind: ExportKind =
    offer.what === 'page'
      ? { format: 'html', player: await readPlayer(host), file: host.nameOf(selection.uri) }
      : offer.what;
  await host.load(selection.uri);
  const posed = pose && { places: pose.places, step: offer.isOfStep ? pose.step : undefined };
  const reply = await ask(host.server, 'tvg/view/export', { ...selection, kind, pose: posed, shown });
  if (!reply || 'refusal' in reply)
    return host.warn(`Nothing was exported. ${reply?.refusal ?? 'The file is not open as TVG.'}`);
  await host.save(selection.uri, offer.subject, EXTENSIONS[kind.format], reply.content);
}

async function readPlayer(host: ExportHost): Promise<Player> {
  return { script: await host.readBundle('webview.js'), style: await host.readBundle('webview.css') };
}
