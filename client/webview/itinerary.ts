import { agentName } from '../../server/src/graph/wording';
import { duration, legible, longTime, timeAfter } from '../../server/src/drawing/lettering';
import { causeOfWait } from '../../server/src/drawing/narration';
import { agentInk, clamp } from '../../server/src/drawing/shapes';
import type { Move } from '../../server/src/drawing/tour';
import { countUpTo } from '../../server/src/drawing/world';
import { element } from './dom';
import type { Show } from './show';

const ROW_HEIGHT = 22;
const COLUMNS = ['Move', 'Wait', 'Depart', 'Arrive', 'Visit'];

/** A row for each move. Only those in sight exist on the page. */
export class Itinerary {
  readonly root: HTMLElement;
  private readonly body = element('div', { role: 'rowgroup', class: 'moves' });
  private show: Show | null = null;
  private moves: readonly Move[] = [];
  private current = -1;
  private isDrawn = false;

  constructor(
    private readonly changed: () => void,
    private readonly picked: (move: Move, reveals: boolean) => void,
  ) {
    const head = element(
      'div',
      { role: 'row', class: 'head', 'aria-rowindex': '1' },
      ...COLUMNS.map((name) => element('span', { role: 'columnheader' }, name)),
    );
    this.root = element(
      'div',
      { class: 'itinerary', role: 'grid', tabindex: '0', 'aria-label': 'Itinerary' },
      head,
      this.body,
    );
    const redraw = (): void => {
      this.isDrawn = false;
      changed();
    };
    new ResizeObserver(redraw).observe(this.root);
    this.root.addEventListener('scroll', redraw);
    this.root.addEventListener('keydown', (event) => {
      const offset = ['ArrowUp', 'Enter', 'ArrowDown'].indexOf(event.key) - 1;
      if (offset < -1 || this.moves.length === 0) return;
      event.preventDefault();
      this.pick(clamp(this.current + offset, 0, this.moves.length - 1), offset === 0);
    });
    this.body.addEventListener('pointerdown', ({ clientY, button }) => {
      const index = Math.floor((clientY - this.body.getBoundingClientRect().top) / ROW_HEIGHT);
      if (button === 0 && index < this.moves.length) this.pick(index, true);
    });
  }

  setShow(show: Show): void {
    this.show = show;
    this.moves = show.tours
      .flatMap((tour) => tour?.moves.map((move) => ({ ...move, agent: move.agent + tour.firstAgent })) ?? [])
      .sort((a, b) => a.depart - b.depart);
    this.current = Math.min(this.current, this.moves.length - 1);
    const widest = (cell: (move: Move) => string): number =>
      this.moves.reduce((most, move) => Math.max(most, cell(move).length), 0);
    const { clock } = show.world;
    this.root.style.setProperty(
      '--wait',
      `${Math.max(
        4,
        widest(({ wait }) => duration(clock, wait)),
      )}ch`,
    );
    this.root.style.setProperty('--time', `${Math.max(6, timeAfter(clock, show.axis.last, show.axis.first).length)}ch`);
    this.root.setAttribute('aria-rowcount', String(this.moves.length + 1));
    this.body.style.height = `${this.moves.length * ROW_HEIGHT}px`;
    this.isDrawn = false;
  }

  draw(time: number): void {
    const { show, moves, root } = this;
    const isUnderWay = (move: Move | undefined): boolean =>
      !!move && (time === move.depart || (move.depart - move.wait <= time && time < move.arrive));
    const departed = countUpTo(moves.length, (index) => moves[index].depart, time);
    const current = [this.current, departed - 1, departed].find((index) => isUnderWay(moves[index])) ?? departed - 1;
    if (!show || (this.isDrawn && current === this.current)) return;
    const { clientHeight } = root;
    if (current !== this.current) this.scrollTo(current);
    this.current = current;
    this.isDrawn = true;
    if (clientHeight === 0) return;
    const first = Math.max(0, Math.floor(root.scrollTop / ROW_HEIGHT) - 2);
    const shown = moves.slice(first, first + Math.ceil(clientHeight / ROW_HEIGHT) + 4);
    this.body.style.paddingTop = `${first * ROW_HEIGHT}px`;
    this.body.replaceChildren(...shown.map((move, index) => this.row(show, move, first + index)));
    root.setAttribute('aria-activedescendant', current < 0 ? '' : `move-${current}`);
  }

  private pick(index: number, reveals: boolean): void {
    this.current = index;
    this.isDrawn = false;
    this.scrollTo(index);
    this.picked(this.moves[index], reveals);
    this.changed();
  }

  private scrollTo(index: number): void {
    const { root } = this;
    const top = index * ROW_HEIGHT;
    root.scrollTop = clamp(root.scrollTop, top + 3 * ROW_HEIGHT - root.clientHeight, Math.max(0, top - ROW_HEIGHT));
  }

  private row({ world, axis, namesAgents }: Show, move: Move, index: number): HTMLElement {
    const { graph, clock } = world;
    const cell = (content: string | Node, title: string = ''): HTMLElement =>
      element('span', { role: 'gridcell', title }, content);
    const route = `${legible(graph.names[move.from])} → ${legible(graph.names[move.to])}`;
    const way = cell(route, route);
    if (namesAgents) way.prepend(element('b', { class: 'agent-name' }, `${agentName(move.agent)} `));
    const row = element(
      'div',
      {
        role: 'row',
        id: `move-${index}`,
        'aria-rowindex': String(index + 2),
        'aria-selected': String(index === this.current),
      },
      way,
      move.wait > 0 ? cell(duration(clock, move.wait), causeOfWait(world, move, move.depart - move.wait)) : cell(''),
      ...[move.depart, move.arrive].map((step) => cell(timeAfter(clock, step, axis.first), longTime(clock, step))),
      cell(move.visit === null ? '' : element('b', { class: 'badge' }, String(move.visit))),
    );
    row.style.setProperty('--agent', `var(--${agentInk(move.agent)})`);
    return row;
  }
}
