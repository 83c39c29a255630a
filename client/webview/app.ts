import type { Subject } from '../../server/src/drawing/world';
import type { Reference, ToView, ViewState } from '../../server/src/view-protocol';
import { Controls } from './controls';
import { element, setText } from './dom';
import { Feed, type FedWorld } from './feed';
import { Header } from './header';
import { host, prefersStillness, type Saved } from './host';
import { Itinerary } from './itinerary';
import { bindKeys } from './keys';
import { MapView } from './map-view';
import { Panes } from './panes';
import { Places } from './places';
import { Player } from './player';
import { referenceTo, showOf, subjectsOf, type Show } from './show';
import { TimelineView } from './timeline-view';

const SAVE_DELAY_MS = 200;

/** Joins the parts of the view. Whatever changes asks for a frame, and the frame draws each part. */
export class App {
  private frame = 0;
  private saveTimer: number | undefined;
  private readonly changed = (): void => void (this.frame ||= requestAnimationFrame((now) => this.draw(now)));

  private readonly player = new Player(this.changed);
  private readonly header = new Header(() => this.sendExport());
  private readonly controls = new Controls(this.player);
  private readonly map = new MapView({
    changed: this.changed,
    clicked: (subject) => this.reveal(subject),
    dropped: (vertex, x, y) => this.drop(vertex, x, y),
    layOutAgain: () => {
      this.places.forget();
      this.arrange();
    },
  });
  private readonly timeline = new TimelineView({
    changed: this.changed,
    clicked: (subject) => this.reveal(subject),
    sought: (step) => this.player.seek(step),
  });
  private readonly itinerary = new Itinerary(this.changed, ({ depart, edge }, reveals) => {
    this.player.seek(depart);
    if (reveals) this.reveal({ kind: 'edge', id: edge });
  });
  private readonly panes = new Panes(this.timeline.root, this.timeline.tools, this.itinerary.root, this.changed);
  private readonly banner = element('p', { class: 'banner', role: 'status' });
  private readonly notice = element('p', { class: 'notice', role: 'status' });

  private uri = '';
  private restored: Partial<Saved> = host.load();
  private feed = new Feed(() => undefined);
  private places = new Places();
  private show: Show | null = null;
  /** The world that the map's points are for. */
  private arranged: Show['world'] | null = null;
  private references: readonly Reference[] = [];
  private highlighted: readonly Subject[] = [];
  private wantsPlay = false;

  constructor(private readonly root: HTMLElement) {
    this.map.root.append(this.banner, this.notice);
    root.append(this.header.root, this.map.root, this.controls.root, this.panes.root);
    root.classList.add('starting');
    this.player.speed = this.restored.speed ?? 1;
    this.panes.chosenHeight = this.restored.paneHeight ?? null;
    this.panes.select(this.restored.tab ?? 'timeline');
    bindKeys(this.player, this.map);
    setText(this.notice, 'Reading the file…');
  }

  receive(message: ToView): void {
    if (message.type === 'highlight') this.highlight(message.subjects);
    else if (message.type === 'trouble') this.warn(message.message, true);
    else if (message.type === 'unmoved') this.arrange();
    else if (message.type === 'export') this.sendExport();
    else if (message.type === 'state') {
      if (message.uri !== this.uri) this.open(message.uri);
      this.wantsPlay ||= message.play;
      this.warn(message.state.broken ?? '', this.feed.take(message.state));
    }
  }

  private open(uri: string): void {
    if (this.restored.uri !== uri) this.restored = {};
    this.uri = uri;
    this.feed.stop();
    this.feed = new Feed((world, state) => this.present(world, state));
    this.places.cancel();
    this.places = new Places(this.restored.places);
    this.map.camera = this.restored.camera ?? null;
    [this.show, this.arranged, this.references, this.wantsPlay] = [null, null, [], false];
  }

  private warn(problem: string, isStale: boolean): void {
    const isOld = isStale && this.show !== null;
    this.root.classList.toggle('stale', isOld);
    setText(this.banner, isOld ? `Last good picture. ${problem || 'A line has an error.'}` : problem);
  }

  private present(world: FedWorld, state: ViewState): void {
    const { show: before, player } = this;
    const { answers } = state;
    const [chosenBefore, wasAtEnd] = [this.header.chosen, player.isAtEnd];
    this.root.classList.remove('starting');
    this.header.update(state, world);
    this.map.root.setAttribute('aria-label', `Map of ${world.title ?? 'the graph'}: ${world.summary}`);
    const isEmpty = world.graph.names.length === 0;
    const remarks = answers.map(({ remark, result }) => (result?.status === 'optimal' ? null : remark));
    setText(
      this.notice,
      isEmpty
        ? 'Write an edge, such as a -- b, and it appears here.'
        : [state.excerpt, ...remarks].filter(Boolean).join(' '),
    );

    // Progress that leaves the journeys as they were changes the header only.
    const drawn = (list: Show['answers']): string =>
      JSON.stringify(list.map(({ choice, journeys, notes, after }) => [choice, journeys, notes, after]));
    const isAnother =
      !before ||
      answers.length !== chosenBefore.length ||
      answers.some(
        ({ choice }, at) =>
          choice.kind !== chosenBefore[at].kind ||
          (choice.index !== chosenBefore[at].index && choice.label !== chosenBefore[at].label),
      );
    const hasJourney = answers.some(({ journeys }) => journeys.length > 0);
    if (before?.world !== world || drawn(before.answers) !== drawn(answers)) {
      const show = (this.show = showOf(world, answers));
      const isFirstJourney = hasJourney && !before?.tours.some((tour) => tour) && player.time === player.axis.first;
      const showsEnd = hasJourney && (isAnother || wasAtEnd || isFirstJourney);
      if (isAnother) player.isPlaying = false;
      player.setAxis(show.axis, this.restored.step ?? (showsEnd ? show.axis.last : isAnother ? 0 : player.time));
      // After a reload the journey may come a moment later than the graph, and the step is for the journey.
      if (hasJourney || !answers[0].canSolve) this.restored = {};
      this.timeline.setShow(show, isAnother);
      this.itinerary.setShow(show);
      if (isAnother) this.panes.suit(this.timeline.height);
      if (before?.world !== world) this.arrange();
    }
    if (this.wantsPlay && !answers.some(({ isRunning }) => isRunning)) {
      if (hasJourney && !prefersStillness()) player.play(true);
      this.wantsPlay = false;
    }
  }

  private arrange(): void {
    const { show, map } = this;
    if (!show) return;
    const { world } = show;
    const known = new Set(this.arranged?.graph.names);
    const added = [...world.graph.names.keys()].filter((vertex) => !known.has(world.graph.names[vertex]));
    map.root.setAttribute('aria-busy', 'true');
    this.highlight(this.references);
    void this.places.arrange(world, (points, isFresh, isFinal) => {
      if (isFresh) map.camera = null;
      map.setPoints(points, isFresh || !this.arranged, added);
      map.root.setAttribute('aria-busy', String(!isFinal));
      this.arranged = world;
    });
  }

  private draw(now: number): void {
    const { show, player, highlighted } = this;
    this.frame = 0;
    if (!show) return;
    const isArranged = this.arranged === show.world;
    if (isArranged) player.tick(now);
    // What measures the page goes first, before anything has changed it.
    this.itinerary.draw(player.time);
    this.timeline.draw(player.time, highlighted);
    this.map.draw(isArranged ? show : null, player.time, highlighted);
    this.controls.draw(show);
    clearTimeout(this.saveTimer);
    this.saveTimer = setTimeout(() => this.save(), this.isSaved ? SAVE_DELAY_MS : 0);
  }

  private get isSaved(): boolean {
    const { uri, chosen } = host.load();
    return uri === this.uri && JSON.stringify(chosen) === JSON.stringify(this.header.chosen);
  }

  private save(): void {
    const { uri, player, panes } = this;
    const step = this.restored.step ?? (player.isPlaying ? null : player.step);
    host.save({
      uri,
      chosen: this.header.chosen,
      step,
      speed: player.speed,
      camera: this.map.camera,
      places: this.places.saved,
      tab: panes.tab,
      paneHeight: panes.chosenHeight,
    });
  }

  private highlight(references: readonly Reference[]): void {
    this.references = references;
    this.highlighted = this.show ? subjectsOf(this.show.world.graph, references) : [];
    this.changed();
  }

  private reveal(subject: Subject): void {
    if (!this.show) return;
    const reference = referenceTo(this.show.world.graph, subject);
    this.highlight([reference]);
    host.send({ type: 'reveal', subject: reference });
  }

  private drop(vertex: number, x: number, y: number): void {
    const name = this.show?.world.graph.names[vertex];
    if (name === undefined) return;
    this.places.notePin(name, x, y);
    host.send({ type: 'move', name, x, y });
  }

  private sendExport(): void {
    const { points } = this.map;
    const places =
      this.arranged?.graph.names.map((name, at) => [name, points[2 * at], points[2 * at + 1]] as const) ?? [];
    host.send({ type: 'export', pose: { step: this.player.step, places } });
  }
}
