import { clamp } from '../../server/src/drawing/shapes';
import { Chart, Frame, isTask } from '../../server/src/drawing/timeline/frame';
import { drawPlayhead, drawTimeline } from '../../server/src/drawing/timeline/timeline';
import type { Subject } from '../../server/src/drawing/world';
import { iconButton } from './buttons';
import { element, Layer, pointIn, svg } from './dom';
import { onPress, wheelFactor } from './gestures';
import type { Show } from './show';
import { hideTooltip, showTooltip } from './tooltip';

export interface TimelineEvents {
  changed(): void;
  clicked(subject: Subject): void;
  sought(step: number): void;
}

/** In pixels to a beat: a chart that would have less than the first scrolls, at the second. */
const [LEAST_FITTED_ZOOM, SCROLLING_ZOOM] = [6, 14];
/** Browsers scroll no further than some 33 million pixels. */
const MOST_PIXELS = 20_000_000;

/** The timeline. It draws only what is in sight, in a box that scrolls as if it held it all. */
export class TimelineView {
  readonly root: HTMLElement;
  readonly tools: HTMLElement;
  private readonly layers = { under: new Layer(), playhead: new Layer(), over: new Layer() };
  private readonly window = element('div', { class: 'window' });
  private readonly extent = element('div', {}, this.window);
  private readonly dutyKeys = element(
    'span',
    { class: 'legend duty-legend', 'aria-hidden': 'true' },
    ...['work', 'hours'].map((name) => element('span', { class: `key-${name}` }, name)),
  );
  private show: Show | null = null;
  private chart: Chart | null = null;
  private frame: Frame | null = null;
  private highlighted: readonly Subject[] = [];
  private chosenZoom: number | 'fit' | null = null;
  /** A time to keep at an x while zooming. */
  private anchor: readonly [number, number] | null = null;
  private followed = NaN;
  private isScrubbing = false;

  constructor(private readonly events: TimelineEvents) {
    const label =
      'Timeline: a row for each edge, with bars where it is present, or for each line ridden. The itinerary has the journey as text.';
    this.window.append(...Object.values(this.layers).map(({ group }) => svg('svg', { class: 'sheet' }, group)));
    this.root = element('div', { class: 'timeline', tabindex: '0', role: 'img', 'aria-label': label }, this.extent);
    const keys = ['present', 'travel', 'wait'].map((name) => element('span', { class: `key-${name}` }, name));
    this.tools = element(
      'div',
      { class: 'row timeline-tools' },
      element('span', { class: 'legend', 'aria-hidden': 'true' }, ...keys),
      element(
        'span',
        { class: 'legend ride-legend', 'aria-hidden': 'true' },
        element('span', { class: 'key-wait' }, 'wait'),
        element('span', { class: 'key-tight' }, 'tight change'),
      ),
      this.dutyKeys,
      iconButton('zoomIn', 'Stretch time', 'Ctrl+wheel', () => this.zoom(1.6)),
      iconButton('zoomOut', 'Shrink time', 'Ctrl+wheel', () => this.zoom(1 / 1.6)),
      iconButton('fit', 'Fit time', '', () => this.setZoom('fit')),
    );
    new ResizeObserver(() => this.changed()).observe(this.root);
    this.root.addEventListener('scroll', () => this.changed());
    this.listen();
  }

  /** What the whole chart needs. */
  get height(): number {
    return this.chart?.extent(0, 0).height ?? 0;
  }

  setShow(show: Show, isAnother: boolean): void {
    this.show = show;
    this.chart = new Chart(
      show.world,
      show.axis,
      show.tours.filter((tour) => tour !== null),
    );
    this.dutyKeys.hidden = this.chart.rowOfTask.size === 0;
    if (isAnother) {
      [this.chosenZoom, this.followed] = [null, NaN];
      this.root.scrollTo(0, 0);
    }
    this.changed();
  }

  draw(time: number, highlighted: readonly Subject[]): void {
    const { chart, show } = this;
    if (!chart || !show) return;
    const edges = highlighted.flatMap(({ kind, id }) => (kind === 'edge' ? [id] : []));
    let frame = this.frame ?? this.measure(chart);
    if (frame.size.width === 0) return;
    if (highlighted !== this.highlighted && edges.length > 0)
      frame = this.bringIntoSight(frame, null, chart.rowOf[edges[0]]);
    if (time !== this.followed && !this.isScrubbing) frame = this.bringIntoSight(frame, time, chart.rowFollowed(time));
    if (frame !== this.frame || highlighted !== this.highlighted) {
      const { under, over } = drawTimeline(frame, show.answers[0].notes.faults, edges);
      this.layers.under.draw(under);
      this.layers.over.draw(over);
    }
    this.layers.playhead.draw(drawPlayhead(frame, time));
    [this.frame, this.highlighted, this.followed] = [frame, highlighted, time];
  }

  private changed(): void {
    this.frame = null;
    this.events.changed();
  }

  private measure(chart: Chart): Frame {
    const { root } = this;
    const size = { width: root.clientWidth, height: root.clientHeight };
    const fitting = chart.fittingZoom(size.width);
    const usual =
      chart.lineRows.length > 0
        ? Math.max(fitting, chart.legibleZoom)
        : fitting >= LEAST_FITTED_ZOOM
          ? fitting
          : SCROLLING_ZOOM;
    const wanted = this.chosenZoom ?? (usual === fitting ? 'fit' : usual);
    const most = Math.min(200 * chart.axis.stepsPerBeat, MOST_PIXELS / chart.axis.length);
    const zoom = wanted === 'fit' ? fitting : clamp(wanted, fitting, most);
    const extent = chart.extent(size.width, zoom);
    Object.assign(this.extent.style, {
      width: `${Math.floor(extent.width)}px`,
      height: `${Math.max(extent.height, size.height)}px`,
    });
    Object.assign(this.window.style, { width: `${size.width}px`, height: `${size.height}px` });
    if (this.anchor) root.scrollLeft = new Frame(chart, size, zoom).x(this.anchor[0]) - this.anchor[1];
    this.anchor = null;
    return new Frame(chart, size, zoom, root.scrollLeft, root.scrollTop);
  }

  /** Turns the page, rather than scrolling all the time. */
  private bringIntoSight(frame: Frame, time: number | null, row: number): Frame {
    const { chart, left, top, size } = frame;
    const [x, y] = [time === null ? left : frame.x(time), row < 0 ? top : frame.y(row)];
    const dx = x < left || x > size.width - 0.12 * (size.width - left) ? x - left - 0.15 * (size.width - left) : 0;
    const isOut = row >= 0 && (y < top + 6 || y > size.height - 6);
    // Under way, the rows to come matter; at the end, those that led there.
    const rowsAbove =
      time !== null && time >= chart.axis.last ? Math.floor((size.height - top) / chart.rowHeight) - 1.5 : 1.5;
    const dy = isOut ? Math.round((y - top) / chart.rowHeight - rowsAbove) * chart.rowHeight : 0;
    if (dx === 0 && dy === 0) return frame;
    const { scrollLeft, scrollTop } = this.root;
    this.root.scrollBy(dx, dy);
    return scrollLeft === this.root.scrollLeft && scrollTop === this.root.scrollTop ? frame : this.measure(chart);
  }

  private zoom(factor: number, at?: number): void {
    if (!this.frame) return;
    const x = at ?? clamp(this.frame.x(this.followed), this.frame.left, this.frame.right);
    this.anchor = [this.frame.timeAt(x), x];
    this.setZoom(this.frame.zoom * factor);
  }

  private setZoom(zoom: number | 'fit'): void {
    this.chosenZoom = zoom;
    this.changed();
  }

  private listen(): void {
    const { window: target, events } = this;
    const subjectAt = (frame: Frame, y: number): Subject | null => {
      const row = y > frame.top ? frame.chart.rows[frame.rowAt(y)] : undefined;
      return !row ? null : isTask(row) ? { kind: 'vertex', id: row.vertex } : { kind: 'edge', id: row.id };
    };
    const onWheel = (event: WheelEvent): void => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.zoom(wheelFactor(event), pointIn(target, event)[0]);
    };
    target.addEventListener('wheel', onWheel, { passive: false });
    target.addEventListener('pointerleave', hideTooltip);
    target.addEventListener('pointermove', (event) => {
      const [[x, y], { frame, show }] = [pointIn(target, event), this];
      if (!frame || !show) return;
      const step = Math.floor(x < frame.left ? this.followed : frame.timeAt(x));
      showTooltip(show, event.buttons ? null : subjectAt(frame, y), step, event);
    });
    onPress(target, (x, y) => {
      const { frame } = this;
      if (!frame) return null;
      const subject = subjectAt(frame, y);
      if (x < frame.left) return { drag: () => undefined, click: () => subject && events.clicked(subject) };
      const seek = (to: number): void => events.sought(Math.floor(frame.timeAt(to + 3)));
      const end = (): void => void (this.isScrubbing = false);
      this.isScrubbing = true;
      seek(x);
      return { drag: seek, drop: end, cancel: end, click: end };
    });
  }
}
