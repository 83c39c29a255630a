/**
 * A journey as one HTML file that loads nothing. The player is the view itself, in a frame of its own. The itinerary is plain
 * markup, since the previews of phones and mail programs run no script; there, and on paper, a figure stands in for the player.
 */
import { withoutDepartures } from '../../drawing/excerpt';
import { mapFigure, USUAL_WIDTH, type Sitting } from '../../drawing/figures';
import type { Points } from '../../drawing/layout/points';
import { escapeXml, toSvg } from '../../drawing/svg';
import { packGraph } from '../../drawing/wire';
import { describeSummary } from '../../language/summary';
import type { Model } from '../../language/model';
import type { Answer, ExportKind, ViewState } from '../../protocol/view';
import { itineraryMarkup } from './page-itinerary';
import { PAGE_STYLE } from './page-style';
import { viewState } from './state';

const POLICY =
  "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";
const HEAD = `<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">`;

export function journeyPage(
  model: Model,
  answers: readonly Answer[],
  { player, file = '' }: Extract<ExportKind, { format: 'html' }>,
  sitting: Sitting,
  points: Points,
): string {
  const title = escapeXml(model.title ?? /([^/\\]+)\.tvg$/i.exec(file)?.[1] ?? 'Journey');
  const frame = `${HEAD}
<title>Player</title>
<style>${player.style}</style>
<body><script type="application/json" id="tvg-state">${JSON.stringify(stateOf(model, answers, sitting, points)).replaceAll('<', '\\u003c')}</script>
<script>${player.script}</script>`;
  return `${HEAD}
<title>${title}</title>
<style>${PAGE_STYLE}</style>
<noscript><style>iframe { display: none } figure { display: block }</style></noscript>
<header><h1>${title}</h1><a href="#itinerary">Itinerary</a></header>
<iframe title="Player" srcdoc="${frame.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"></iframe>
<figure>${toSvg(mapFigure({ ...sitting, step: undefined, width: sitting.width ?? USUAL_WIDTH }, points))}</figure>
<main id="itinerary">
${answers.map((answer) => itineraryMarkup(model, answer)).join('\n')}
</main>
</html>
`;
}

/** With every vertex pinned where the figure has it, and nothing to solve. */
function stateOf(model: Model, answers: readonly Answer[], sitting: Sitting, points: Points): ViewState {
  const settled = answers.map((answer) => ({ ...answer, canSolve: false, isRunning: false }));
  const world = withoutDepartures(sitting.world);
  const pins = world.graph.names.map((_, at) => [at, points[2 * at], points[2 * at + 1]] as const);
  return {
    ...viewState(model, [], settled, { uri: '', chosen: [] }),
    world: { ...world, pins, graph: packGraph(world.graph), summary: describeSummary(model) },
    choices: answers.map(({ choice }) => choice),
  };
}
