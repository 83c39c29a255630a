import { excerptOf } from '../../drawing/excerpt';
import { mapFigure, timelineFigure, type Sitting } from '../../drawing/figures';
import { layOut } from '../../drawing/layout/layout';
import { runSliced, type Points } from '../../drawing/layout/points';
import { reachCurveFigure, reachMapFigure, reachStripFigure } from '../../drawing/reach/figures';
import { Spread } from '../../drawing/reach/reach';
import type { Scene } from '../../drawing/shapes';
import { snapshotsFigure } from '../../drawing/snapshots';
import { toSvg } from '../../drawing/svg';
import { toTikz } from '../../drawing/tikz';
import { toursOf } from '../../drawing/tour';
import type { World } from '../../drawing/world';
import { agentName } from '../../graph/wording';
import type { Model } from '../../language/model';
import type { Answer, ExportKind, Figure, Pose } from '../../protocol/view';
import { itineraryCsv, itineraryJson } from './itinerary-rows';
import { journeyPage } from './page';
import { reachRows } from './reach';
import { worldOf } from './world';

/** There is nothing of this kind to export. */
export class ExportRefusal extends Error {}

export interface ExportOptions extends Partial<Pose> {
  readonly width?: number;
}

/** A figure, an itinerary or a page of the answers. It lets other tasks run while it lays the graph out. */
export async function exportAnswers(
  model: Model,
  answers: readonly Answer[],
  kind: ExportKind,
  options: ExportOptions = {},
): Promise<string> {
  if (!model.isSound) throw new ExportRefusal('The errors in the file leave the graph in doubt.');
  if (model.graph.names.length === 0) throw new ExportRefusal('The file has no vertices.');
  const [{ notes, after, choice, reach, remark }] = answers;
  if (choice.kind === 'reach' && !reach) throw new ExportRefusal(remark ?? 'There is no reach to show.');
  if (!('figure' in kind)) {
    if (reach && kind.format === 'html') throw new ExportRefusal('A page is of a journey, and not of a reach.');
    if (reach) return reachRows(model, reach, kind.format === 'csv' ? 'csv' : 'json');
    const lacking = answers.find(({ journeys }) => journeys.length === 0);
    if (lacking)
      throw new ExportRefusal(`There is no journey to list${lacking.verdict ? ` (${lacking.verdict})` : ''}.`);
    if (kind.format === 'csv') return itineraryCsv(model, answers, kind.stations ?? false);
    if (kind.format === 'json') return itineraryJson(model, answers);
  }

  const excerpt = excerptOf(
    worldOf(model),
    answers.flatMap((one) => one.notes.starts),
    answers.flatMap(({ journeys }) => journeys),
    reach,
  );
  const { world, notice } = excerpt;
  const tours = toursOf(answers.map((one) => ({ ...one, ...excerpt.travels(one) }))).filter((tour) => tour !== null);
  const sitting: Sitting = {
    world,
    tours,
    titles: answers.length > 1 ? titlesOf(answers) : undefined,
    notes: excerpt.notes(notes),
    after,
    notice,
    step: options.step,
    width: options.width,
  };
  if (!('figure' in kind)) return journeyPage(model, answers, kind, sitting, await pointsFor(world, options.places));
  const scene = await sceneOf(kind.figure, sitting, reach && new Spread(excerpt.reach(reach)), options.places);
  return kind.format === 'svg' ? toSvg(scene) : toTikz(scene);
}

/** Of the answers that have a journey: its agents' letters, its line in the file, and its value. */
function titlesOf(answers: readonly Answer[]): string[][] {
  return toursOf(answers).flatMap((tour, at) => {
    const agents = tour?.journeys.slice(0, 6).map((_, agent) => agentName(tour.firstAgent + agent));
    const { choice, verdict } = answers[at];
    return agents ? [[`${agents.join(', ')}: ${choice.label ?? ''}`, verdict ?? '']] : [];
  });
}

async function sceneOf(figure: Figure, sitting: Sitting, spread?: Spread, places?: Pose['places']): Promise<Scene> {
  if (figure === 'timeline') return spread ? reachCurveFigure(sitting, spread) : timelineFigure(sitting);
  const points = await pointsFor(sitting.world, places);
  if (spread) return (figure === 'map' ? reachMapFigure : reachStripFigure)(sitting, spread, points);
  return (figure === 'map' ? mapFigure : snapshotsFigure)(sitting, points);
}

async function pointsFor(world: World, places: Pose['places'] = []): Promise<Points> {
  const byName = new Map(places.map(([name, x, y]) => [name, [x, y]]));
  const kept =
    byName.size > 0 ? Float64Array.from(world.graph.names.flatMap((name) => byName.get(name) ?? [NaN, NaN])) : null;
  const points = await runSliced(layOut(world, kept), () => new Promise((resolve) => setTimeout(resolve, 0, true)));
  return points ?? new Float64Array();
}
