import { agentName } from '../../server/src/graph/wording';
import type { Box } from '../../server/src/drawing/map/boxes';
import type { MapGeometry } from '../../server/src/drawing/map/geometry';
import { MapDrawing } from '../../server/src/drawing/map/map';
import { ReachDrawing } from '../../server/src/drawing/reach/reach-map';
import type { Subject } from '../../server/src/drawing/world';
import { element, Layer, setText, svg } from './dom';
import type { Show } from './show';

/** The map of one answer. Each layer is drawn again only when what it shows has changed. */
export class MapPane {
  readonly root: HTMLElement;
  drawing: MapDrawing | null = null;
  private readonly title = element('div', { class: 'pane-title' });
  private readonly layers = {
    glow: new Layer(),
    ground: new Layer(),
    step: new Layer(),
    names: new Layer(),
    agents: new Layer(),
  };
  private drawn: { show: Show; step: number; highlighted: readonly Subject[] } | null = null;

  constructor(
    private readonly index: number,
    private readonly buttons: HTMLElement,
  ) {
    const { glow, ground, step, names, agents } = this.layers;
    // Sheets of their own, so that a moving agent does not make the browser paint thousands of edges again.
    const sheets = [[glow, ground], [step, names], [agents]].map((layers) =>
      svg('svg', { class: 'sheet', 'aria-hidden': 'true' }, ...layers.map(({ group }) => group)),
    );
    this.root = element('div', { class: 'map-pane' }, ...sheets, this.title);
  }

  draw(show: Show, geometry: MapGeometry, time: number, highlighted: readonly Subject[]): void {
    const { layers, index } = this;
    const step = Math.floor(time);
    const [tour, { notes, choice }] = [show.tours[index], show.answers[index]];
    if (this.drawn?.show !== show || this.drawing?.geometry !== geometry) {
      this.drawing = show.spread
        ? new ReachDrawing(show.world, geometry, show.spread)
        : new MapDrawing(show.world, geometry, tour, notes, show.namesAgents, [this.boxOf(this.buttons)]);
      this.drawn = null;
      layers.ground.draw(this.drawing.ground());
      layers.names.draw(this.drawing.names());
      const agents = tour?.journeys.slice(0, 6).map((_, agent) => agentName(tour.firstAgent + agent));
      setText(this.title, show.answers.length > 1 ? `${agents ? `${agents.join(', ')}: ` : ''}${choice.label}` : '');
    }
    if (this.drawn?.step !== step) layers.step.draw(this.drawing.atStep(step));
    if (this.drawn?.highlighted !== highlighted) layers.glow.draw(this.drawing.highlight(highlighted));
    layers.agents.draw(this.drawing.atMoment(time));
    this.drawn = { show, step, highlighted };
  }

  private boxOf(other: HTMLElement): Box {
    const [{ x, y }, { left, top, right, bottom }] = [this.root, other].map((part) => part.getBoundingClientRect());
    return { left: left - x, top: top - y, right: right - x, bottom: bottom - y };
  }
}
