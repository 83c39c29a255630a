import { put, roundCoordinate, type Points } from '../../server/src/drawing/layout/points';
import { fitCamera, project, unproject, zoomed, type Camera } from '../../server/src/drawing/map/camera';
import { gapOf, MapGeometry } from '../../server/src/drawing/map/geometry';
import { clamp, type Size } from '../../server/src/drawing/shapes';
import type { Subject } from '../../server/src/drawing/world';
import { iconButton } from './buttons';
import { element, pointIn } from './dom';
import { onPress, wheelFactor, type Gesture } from './gestures';
import { host } from './host';
import { MapPane } from './map-pane';
import type { Show } from './show';
import { hideTooltip, showTooltip } from './tooltip';

export interface MapEvents {
  changed(): void;
  clicked(subject: Subject): void;
  doubleClicked(vertex: number): void;
  dropped(vertex: number, x: number, y: number): void;
  layOutAgain(): void;
}

const ZOOM_STEP = 1.4;
/** With more vertices than this, or smaller ones in pixels, a map is crowded: a drag pans it wherever it begins. */
const [FEW_VERTICES, EASY_RADIUS] = [40, 6];
/** A zoomed map turns to the traveller who comes within this share of its edge. */
const FOLLOWING_MARGIN = 0.15;

/** One map, or two side by side under one camera. */
export class MapView {
  readonly root: HTMLElement;
  /** Null while the map fits itself to the panel. */
  camera: Camera | null = null;
  points: Points = new Float64Array();
  /** The points that a fitted map frames. An edit leaves them alone, and so the camera. */
  private framed: Points = this.points;
  private size: Size = { width: 0, height: 0 };
  private geometry: MapGeometry | null = null;
  private show: Show | null = null;
  private time = NaN;
  private isPanning = false;
  private readonly panes: readonly MapPane[];

  constructor(private readonly events: MapEvents) {
    const tools = element(
      'div',
      { class: 'map-tools' },
      iconButton('zoomIn', 'Zoom in', '+', () => this.zoom(1)),
      iconButton('zoomOut', 'Zoom out', '-', () => this.zoom(-1)),
      iconButton('fit', 'Fit', '0', () => this.fit()),
      ...(host.hasFile ? [iconButton('layOut', 'Lay out again', '', events.layOutAgain)] : []),
    );
    this.panes = [new MapPane(0, tools), new MapPane(1, tools)];
    const attributes = { class: 'map', tabindex: '0', role: 'group', 'aria-roledescription': 'map' };
    this.root = element('div', attributes, ...this.panes.map(({ root }) => root), tools);
    for (const pane of this.panes) this.listenTo(pane);
    new ResizeObserver(() => this.changed()).observe(this.panes[0].root);
  }

  /** `added` are new vertices: a fitted map takes them in if they lie outside it. */
  setPoints(points: Points, isFresh: boolean, added: readonly number[] = []): void {
    const pixels = project(points, this.currentCamera(), this.size);
    const isInside = (at: number): boolean =>
      Math.min(
        pixels[2 * at],
        pixels[2 * at + 1],
        this.size.width - pixels[2 * at],
        this.size.height - pixels[2 * at + 1],
      ) > 15;
    if (isFresh || this.framed.length === 0 || !added.every(isInside)) this.framed = points;
    this.points = points;
    this.changed();
  }

  fit(): void {
    this.camera = null;
    this.setPoints(this.points, true);
  }

  zoom(direction: 1 | -1): void {
    this.zoomAt(ZOOM_STEP ** direction, this.size.width / 2, this.size.height / 2);
  }

  pan(dx: number, dy: number, { x, y, scale }: Camera = this.currentCamera()): void {
    this.camera = { x: x - dx / scale, y: y - dy / scale, scale };
    this.changed();
  }

  /** Without a show, the map is blank until its layout is ready. */
  draw(show: Show | null, time: number, highlighted: readonly Subject[]): void {
    const [first, second] = this.panes;
    if (show !== this.show) {
      this.root.classList.toggle('blank', !show);
      second.root.hidden = (show?.answers.length ?? 0) < 2;
      if (show?.world !== this.show?.world || show?.answers.length !== this.show?.answers.length) this.geometry = null;
    }
    this.show = show;
    const hasMoved = time !== this.time && !Number.isNaN(this.time);
    this.time = time;
    if (!show) return;
    if (hasMoved && !this.isPanning) this.follow(show, time);
    if (!this.geometry) {
      this.size = { width: first.root.clientWidth, height: first.root.clientHeight };
      this.geometry = new MapGeometry(show.world.graph, this.points, this.currentCamera(), this.size);
    }
    for (const pane of this.panes.slice(0, show.answers.length)) pane.draw(show, this.geometry, time, highlighted);
  }

  /** Turns the page, since all of the map is drawn again for a new camera. */
  private follow({ tours: [tour] }: Show, time: number): void {
    const { camera, size, points } = this;
    if (!tour || !camera || camera.scale <= fitCamera(points, size).scale) return;
    const activities = tour.journeys.map((_, agent) => tour.activity(agent, time));
    const activity = activities.find(({ kind }) => kind !== 'resting') ?? activities[0];
    const [from, to, share] =
      activity.kind === 'moving'
        ? [activity.step.from, activity.step.to, activity.progress]
        : [activity.vertex, activity.vertex, 0];
    const [x, y] = [0, 1].map((axis) => points[2 * from + axis] * (1 - share) + points[2 * to + axis] * share);
    const offset = Math.max(Math.abs(x - camera.x) / size.width, Math.abs(y - camera.y) / size.height) * camera.scale;
    if (offset <= 0.5 - FOLLOWING_MARGIN) return;
    this.camera = { ...camera, x, y };
    this.geometry = null;
  }

  private changed(): void {
    this.geometry = null;
    this.events.changed();
  }

  private currentCamera(): Camera {
    return this.camera ?? fitCamera(this.framed, this.size);
  }

  private zoomAt(factor: number, x: number, y: number): void {
    const camera = this.currentCamera();
    const fitting = fitCamera(this.points, this.size).scale;
    const scale = clamp(camera.scale * factor, fitting / 4, Math.max(4 * fitting, 2000 / gapOf(this.points)));
    this.camera = zoomed(camera, this.size, scale / camera.scale, x, y);
    this.changed();
  }

  private listenTo(pane: MapPane): void {
    const { root } = pane;
    const subjectAt = (x: number, y: number): Subject | null => (this.show && pane.drawing?.subjectAt(x, y)) ?? null;
    const onWheel = (event: WheelEvent): void => {
      event.preventDefault();
      this.zoomAt(wheelFactor(event), ...pointIn(root, event));
    };
    root.addEventListener('wheel', onWheel, { passive: false });
    root.addEventListener('dblclick', (event) => {
      const subject = subjectAt(...pointIn(root, event));
      if (subject?.kind === 'vertex') this.events.doubleClicked(subject.id);
    });
    root.addEventListener('pointerleave', hideTooltip);
    root.addEventListener('pointermove', (event) => {
      const subject = event.buttons ? null : subjectAt(...pointIn(root, event));
      root.classList.toggle('pointing', subject !== null);
      if (this.show) showTooltip(this.show, subject, Math.floor(this.time), event);
    });
    onPress(root, (x, y, { shiftKey, altKey }) => {
      const [subject, camera] = [subjectAt(x, y), this.currentCamera()];
      const click = (): void => void (subject && this.events.clicked(subject));
      if (subject?.kind === 'vertex' && host.hasFile && (shiftKey || altKey || !this.isCrowded()))
        return { ...this.vertexDrag(subject.id, x, y), click };
      const end = (): void => void (this.isPanning = false);
      const drag = (toX: number, toY: number): void => {
        this.isPanning = true;
        this.pan(toX - x, toY - y, camera);
      };
      return { click, drag, drop: end, cancel: end };
    });
  }

  private isCrowded(): boolean {
    return this.points.length / 2 > FEW_VERTICES || (this.geometry?.radius ?? 0) < EASY_RADIUS;
  }

  private vertexDrag(vertex: number, x: number, y: number): Gesture {
    const { points: before, size } = this;
    const [camera, world] = [this.currentCamera(), this.show?.world];
    const [[grabX, grabY], gap] = [unproject(camera, size, x, y), Math.min(gapOf(before), 80 / camera.scale)];
    // An edit in the middle of a drag may have renumbered the vertices.
    const holds = (): boolean => this.show?.world === world;
    return {
      drag: (toX, toY) => {
        if (!holds()) return;
        const [atX, atY] = unproject(camera, size, clamp(toX, 0, size.width), clamp(toY, 0, size.height));
        const points = before.slice();
        put(
          points,
          vertex,
          roundCoordinate(before[2 * vertex] + atX - grabX, gap),
          roundCoordinate(before[2 * vertex + 1] + atY - grabY, gap),
        );
        this.setPoints(points, false);
      },
      drop: () => holds() && this.events.dropped(vertex, this.points[2 * vertex], this.points[2 * vertex + 1]),
      cancel: () => holds() && this.setPoints(before, false),
    };
  }
}
