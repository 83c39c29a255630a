import { nameMoment, narrate } from '../../server/src/drawing/narration';
import { narrateReach } from '../../server/src/drawing/reach/wording';
import type { Size } from '../../server/src/drawing/shapes';
import { numeral } from '../../server/src/graph/wording';
import { iconButton, setIcon } from './buttons';
import { element, setText } from './dom';
import { host } from './host';
import { SPEEDS, type Player } from './player';
import type { Show } from './show';

const ARROWS = [
  { icon: 'previousMove', label: 'Previous move', direction: -1, isSkip: true },
  { icon: 'back', label: 'Previous step', direction: -1, isSkip: false },
  { icon: 'forward', label: 'Next step', direction: 1, isSkip: false },
  { icon: 'nextMove', label: 'Next move', direction: 1, isSkip: true },
] as const;

/** The player's buttons and slider, under a line that tells what is happening. */
export class Controls {
  readonly root: HTMLElement;
  private readonly moment = element('strong', { class: 'moment' });
  private readonly story = element('span', { class: 'story' });
  private readonly caption = element('p', { class: 'caption', 'aria-atomic': 'true' }, this.moment, ' ', this.story);
  private readonly slider = element('input', { type: 'range', min: '0', step: 'any', 'aria-label': 'Time' });
  private readonly speed = element('select', { 'aria-label': 'Speed', title: 'Speed ([ and ])' });
  private readonly playButton: HTMLButtonElement;
  private readonly replan: HTMLButtonElement;
  private readonly arrows: readonly HTMLButtonElement[];
  /** The caption's tallest height at its width. It keeps that, so that the map does not jump with each sentence. */
  private room = { width: 0, height: 0 };
  private told: { show: Show; step: number; isPlaying: boolean } | null = null;

  constructor(private readonly player: Player) {
    this.playButton = iconButton('play', 'Play', 'Space', () => player.toggle());
    this.playButton.classList.add('play');
    this.speed.append(...SPEEDS.map((speed) => new Option(`${speed}×`, String(speed))));
    this.speed.addEventListener('change', () => player.setSpeed(Number(this.speed.value)));
    this.slider.addEventListener('input', () => player.seek(Math.round(player.axis.timeAt(this.slider.valueAsNumber))));
    this.arrows = ARROWS.map(({ icon, label, direction, isSkip }) =>
      iconButton(icon, label, '', () => (isSkip ? player.skip(direction) : player.stepBy(direction))),
    );
    this.replan = iconButton('replan', 'Plan from here', '', () => {
      player.seek(player.step);
      host.send({ type: 'replan', step: player.step });
    });
    this.replan.classList.add('worded');
    this.replan.append(element('span', {}, 'Plan from here'));
    new ResizeObserver(([{ contentRect }]) => this.keepRoom(contentRect)).observe(this.caption);
    const bar = element(
      'div',
      { class: 'row', role: 'group', 'aria-label': 'Player' },
      ...this.arrows.toSpliced(2, 0, this.playButton),
      this.slider,
      this.speed,
      this.replan,
    );
    this.root = element('div', { class: 'controls' }, this.caption, bar);
  }

  draw(show: Show): void {
    const { axis, time, step, isPlaying, speed } = this.player;
    const { told, slider } = this;
    const [place, end] = [axis.placeOf(time), axis.placeOf(axis.last)];
    if (told?.show !== show) {
      slider.max = String(end);
      this.replan.hidden = !host.hasFile || !show.tours[0];
      ARROWS.forEach(({ icon, label, direction, isSkip }, at) => {
        const shift = isSkip === this.player.goesByEvents ? '' : 'Shift+';
        setIcon(this.arrows[at], icon, label, shift + (direction < 0 ? 'Left' : 'Right'));
      });
      if (told?.show.world !== show.world) this.keepRoom({ width: 0, height: 0 });
    }
    slider.valueAsNumber = place;
    slider.style.setProperty('--played', `${end > 0 ? (100 * place) / end : 0}%`);
    if (this.speed.value !== String(speed)) this.speed.value = String(speed);
    if (told?.isPlaying !== isPlaying) {
      setIcon(this.playButton, isPlaying ? 'pause' : 'play', isPlaying ? 'Pause' : 'Play', 'Space');
      this.caption.setAttribute('aria-live', isPlaying ? 'off' : 'polite');
    }
    if (told?.show !== show || told.step !== step) {
      const tours = show.hasJourney ? show.tours.filter((tour) => tour) : [null];
      const isCut = show.answers.some(({ spent }, at) => (spent?.moves ?? 0) > (show.tours[at]?.moves.length ?? 0));
      const moment = nameMoment(show.world, step);
      setText(this.moment, moment);
      const stories = show.spread
        ? [narrateReach(show.spread, step)]
        : tours.map((tour) => narrate(show.world, tour, step, show.namesAgents, isCut));
      setText(this.story, stories.join(' '));
      slider.setAttribute('aria-valuetext', `${moment}, of ${numeral(axis.last)}`);
    }
    this.told = { show, step, isPlaying };
  }

  private keepRoom({ width, height }: Size): void {
    const isSameWidth = width === this.room.width;
    this.room = { width, height: isSameWidth ? Math.max(height, this.room.height) : 0 };
    // In the next frame, since a size must not change while sizes are being observed.
    requestAnimationFrame(() => this.caption.style.setProperty('--tallest', `${this.room.height}px`));
  }
}
