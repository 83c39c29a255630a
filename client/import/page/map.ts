import { counted } from '../../../server/src/graph/wording';
import { element, pointIn, setText, svg } from '../../webview/dom';
import type { NetworkMap } from '../messages';

const PIECE_INKS = ['agentA', 'agentB', 'agentC', 'agentD', 'agentE', 'agentF'];
const MARGIN = 0.05;
const PIXELS_TO_POINT = 12;

/** The largest piece has its ink alone. */
const inkOf = (piece: number): string => `var(--${PIECE_INKS[piece && 1 + ((piece - 1) % (PIECE_INKS.length - 1))]})`;

/** Stations, lines and walks. A whole network has its lines' colours, and one in pieces a colour for each piece. */
export class MapView {
  private readonly picture = svg('svg', { role: 'img', 'aria-label': 'Map of the network' });
  private readonly pointed = element('span', { class: 'pointed' });
  private readonly legend = element('figcaption');
  readonly root = element('figure', { class: 'map', hidden: '' }, this.picture, this.pointed, this.legend);
  private stations: NetworkMap['stations'] = [];
  private whole = '';
  private box = [0, 0, 1, 1];

  constructor() {
    const { picture } = this;
    picture.addEventListener('wheel', (event) => {
      event.preventDefault();
      const { x, y } = this.placeOf(event);
      const [left, top, width, height] = this.box;
      const scale = Math.exp(event.deltaY / 400);
      this.look([x + (left - x) * scale, y + (top - y) * scale, width * scale, height * scale]);
    });
    picture.addEventListener('pointerdown', ({ pointerId }) => picture.setPointerCapture(pointerId));
    picture.addEventListener('pointermove', (event) => this.move(event));
    picture.addEventListener('pointerleave', () => setText(this.pointed, ''));
    picture.addEventListener('dblclick', () => this.look(this.whole.split(' ').map(Number)));
  }

  show(map: NetworkMap | null): void {
    this.root.hidden = !map;
    if (!map) return;
    const { stations, pieces, lines, walks } = map;
    this.stations = stations;
    const path = (kind: string, ink: string, parts: readonly string[]): SVGElement => {
      const made = svg('path', { class: kind, d: parts.join('') });
      made.style.stroke = ink;
      return made;
    };
    const links = (pairs: readonly number[]): string[] =>
      pairs.map((station, index) => `${index % 2 ? 'L' : 'M'}${stations[station].x} ${stations[station].y}`);
    const byPiece = Array.from({ length: pieces.length + 1 }, (): string[] => []);
    for (const { x, y, piece } of stations) byPiece[piece + 1].push(`M${x} ${y}h0`);
    const [stops, ...dots] = byPiece;
    const isWhole = pieces.length === 1;
    this.picture.classList.toggle('crowded', stations.length - stops.length > 600);
    this.picture.replaceChildren(
      path(
        'connecting',
        'var(--faint)',
        lines.flatMap(({ connects, pairs }) => (connects ? links(pairs) : [])),
      ),
      path('stops', 'var(--faint)', stops),
      path(walks.length > 1000 ? 'walks many' : 'walks', 'var(--focus)', links(walks)),
      ...lines
        .filter(({ connects, pairs }) => !connects && pairs.length > 0)
        .map(({ colour, pairs }) =>
          path('line', isWhole ? (colour ?? inkOf(0)) : inkOf(stations[pairs[0]].piece), links(pairs)),
        ),
      ...dots.map((parts, piece) => path('stations', isWhole ? 'var(--ink)' : inkOf(piece), parts)),
    );
    const key = (ink: string, words: string): HTMLElement => {
      const swatch = element('i');
      swatch.style.background = ink;
      return element('span', {}, swatch, words);
    };
    this.legend.replaceChildren(
      ...pieces
        .slice(0, PIECE_INKS.length)
        .map((size, piece) => key(isWhole ? 'var(--ink)' : inkOf(piece), counted(size, 'station'))),
      ...(pieces.length > PIECE_INKS.length ? [`and ${counted(pieces.length - PIECE_INKS.length, 'more piece')}`] : []),
      ...(stops.length > 0 ? [key('var(--faint)', counted(stops.length, 'connecting stop'))] : []),
      ...(walks.length > 0 ? [key('var(--focus)', 'walks')] : []),
    );
    this.fit();
  }

  /** The view stays where the user left it, unless the network has another extent. */
  private fit(): void {
    const visited = this.stations.filter(({ piece }) => piece >= 0);
    const [[left, right], [top, bottom]] = (['x', 'y'] as const).map((axis) =>
      visited.reduce(
        ([least, most], station) => [Math.min(least, station[axis]), Math.max(most, station[axis])],
        [Infinity, -Infinity],
      ),
    );
    const margin = MARGIN * Math.max(right - left, bottom - top, 0.1);
    const box = [left - margin, top - margin, right - left + 2 * margin, bottom - top + 2 * margin];
    if (box.join(' ') !== this.whole && visited.length > 0) this.look(box);
    this.whole = box.join(' ');
  }

  private look(box: number[]): void {
    this.box = box;
    this.picture.setAttribute('viewBox', box.join(' '));
  }

  private placeOf({ clientX, clientY }: MouseEvent): DOMPoint {
    return new DOMPoint(clientX, clientY).matrixTransform(this.picture.getScreenCTM()?.inverse());
  }

  /** Drags the map, or names the station under the pointer. */
  private move(event: PointerEvent): void {
    const scale = this.picture.getScreenCTM()?.a ?? 1;
    const [left, top, ...size] = this.box;
    if (event.buttons) return this.look([left - event.movementX / scale, top - event.movementY / scale, ...size]);
    const place = this.placeOf(event);
    let nearest = { name: '', distance: PIXELS_TO_POINT / scale };
    for (const { name, x, y } of this.stations) {
      const distance = Math.hypot(x - place.x, y - place.y);
      if (distance < nearest.distance) nearest = { name, distance };
    }
    setText(this.pointed, nearest.name);
    this.pointed.style.translate = pointIn(this.root, event)
      .map((pixels) => `${pixels + PIXELS_TO_POINT}px`)
      .join(' ');
  }
}
