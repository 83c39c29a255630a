import type { Subject } from '../../server/src/drawing/world';
import type { Reference, ToView, ViewState } from '../../server/src/protocol/view';
import { Controls } from './controls';
import { Feed, type FedWorld } from './feed';
import { Header } from './header';
import { host, prefersStillness, type Saved } from './host';
import { Itinerary } from './itinerary';
import { bindKeys } from './keys';
import { MapView } from './map-view';
import { Memory } from './memory';
import { Messages } from './messages';
import { Panes } from './panes';
import { Places } from './places';
import { Player } from './player';
import { ReachView } from './reach/reach-view';
import { drawsAlike, isAnotherChoice, referenceTo, showOf, subjectsOf, type Show } from './show';
import { TimelineView } from './timeline-view';

/** Joins the parts of the view. Whatever changes asks for a frame, and the frame draws each part. */
export class App {
  private frame = 0;
  private readonly changed = (): void => void (this.frame ||= requestAnimationFrame((now) => this.draw(now)));

  private readonly player = new Player(this.changed);
  private readonly header = new Header({
    showReach: () => this.showReach(),
    measure: () => {
      this.showReach();
      this.reach.showMeasures();
    },
    export: () => this.sendExport(),
  });
  private readonly controls = new Controls(this.player);
  private readonly map = new MapView({
    changed: this.changed,
    clicked: (subject) => this.reveal(subject),
    doubleClicked: (vertex) => this.reach.ask({ vertex: this.show?.world.graph.names[vertex] }),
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
  private readonly itinerary = new Itinerary(this.changed, (time, subject) => {
    this.player.seek(time);
    if (subject) this.reveal(subject);
  });
  private readonly panes = new Panes(
    { Timeline: this.timeline.root, Itinerary: this.itinerary.root },
    this.timeline.tools,
    this.changed,
  );
  private readonly reach = new ReachView({
    changed: this.changed,
    sought: (step) => this.player.seek(step),
    pointed: (vertex, reveals) => (reveals ? this.revealByName(vertex) : this.highlight([vertex])),
  });
  private readonly messages = new Messages(this.map.root);
  private readonly memory = new Memory(() => this.saved());

  private uri = '';
  private feed = new Feed(() => undefined);
  private places = new Places();
  private show: Show | null = null;
  /** The world that the map's points are for. */
  private arranged: Show['world'] | null = null;
  private references: readonly Reference[] = [];
  private highlighted: readonly Subject[] = [];
  private wantsPlay = false;
  /** Whether the panes have been suited to a journey of this choice. Later ones must not move the map. */
  private isSuited = false;

  constructor(private readonly root: HTMLElement) {
    const { speed = 1, panes, reachPanes } = this.memory.restored;
    const { reach } = this;
    root.append(this.header.root, reach.bar.root, this.map.root, reach.curve.legend, this.controls.root);
    root.append(this.panes.root, reach.panes.root);
    root.classList.add('starting');
    this.player.speed = speed;
    if (panes) this.panes.restore(panes);
    if (reachPanes) reach.panes.restore(reachPanes);
    bindKeys(this.player, this.map, { r: () => this.showReach(), t: () => reach.turnRound() });
  }

  receive(message: ToView): void {
    if (message.type === 'highlight') this.highlight(message.subjects);
    else if (message.type === 'trouble') this.messages.warn(message.message, this.show !== null);
    else if (message.type === 'unmoved') this.arrange();
    else if (message.type === 'export') this.sendExport();
    else if (message.type === 'state') {
      if (message.uri !== this.uri) this.open(message.uri);
      this.wantsPlay ||= message.play;
      this.messages.warn(message.state.broken ?? '', this.feed.take(message.state));
    } else this.reach.receive(message);
  }

  private open(uri: string): void {
    if (this.memory.restored.uri !== uri) this.memory.restored = {};
    this.uri = uri;
    this.feed.stop();
    this.reach.clear();
    this.feed = new Feed((world, state) => this.present(world, state));
    this.places.cancel();
    this.places = new Places(this.memory.restored.places);
    this.map.camera = this.memory.restored.camera ?? null;
    [this.show, this.arranged, this.references, this.wantsPlay] = [null, null, [], false];
  }

  private present(world: FedWorld, state: ViewState): void {
    const { show: before } = this;
    const { answers } = state;
    const isAnother = !before || isAnotherChoice(this.header.chosen, answers);
    this.root.classList.remove('starting');
    this.header.update(state, world);
    this.messages.remark(state, world.graph.names.length === 0);
    this.map.root.setAttribute('aria-label', `Map of ${world.title ?? 'the graph'}: ${world.summary}`);
    if (before?.world !== world || !drawsAlike(before.answers, answers)) this.change(showOf(world, answers), isAnother);
    if (this.wantsPlay && !answers.some(({ isRunning }) => isRunning)) {
      if (this.show?.hasJourney && !prefersStillness()) this.player.play(true);
      this.wantsPlay = false;
    }
    this.changed();
  }

  /** A new journey is shown whole. The playhead stays where the user put it while the same choice changes. */
  private change(show: Show, isAnother: boolean): void {
    const { show: before, player, memory } = this;
    const { hasJourney, spread, axis } = show;
    const isUntouched = player.time === before?.wholeAt;
    const time = isAnother || (isUntouched && (hasJourney || spread)) ? show.wholeAt : player.time;
    const isRestoring = memory.restored.uri !== undefined && (!before || !isAnother);
    if (isAnother) player.isPlaying = false;
    player.goesByEvents = show.world.clock !== null;
    player.setAxis(axis, (isRestoring && (hasJourney || !before) ? memory.restored.step : null) ?? time);
    // After a reload the journey may come a moment later than the graph, and the saved step is for the journey.
    if (!isRestoring || hasJourney || !show.answers[0].canSolve) memory.restored = {};
    this.show = show;
    this.timeline.setShow(show, isAnother);
    this.itinerary.setShow(show);
    this.reach.setShow(show);
    const isFirstJourney = hasJourney && !this.isSuited;
    if ((isAnother || isFirstJourney) && !isRestoring)
      this.panes.suit(this.timeline.height, this.itinerary.leastHeight);
    if (isAnother || isFirstJourney) this.isSuited = hasJourney;
    if (before?.world !== show.world) this.arrange();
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
    this.reach.draw(show, player.time);
    this.timeline.draw(player.time, highlighted);
    this.map.draw(isArranged ? show : null, player.time, highlighted);
    this.controls.draw(show);
    this.memory.touch({ uri: this.uri, chosen: this.header.chosen });
  }

  private saved(): Saved {
    const { uri, player, header, map, places, panes } = this;
    const step = this.memory.restored.step ?? (player.isPlaying ? null : player.step);
    return {
      uri,
      chosen: header.chosen,
      step,
      speed: player.speed,
      camera: map.camera,
      places: places.saved,
      panes: panes.saved,
      reachPanes: this.reach.panes.saved,
    };
  }

  private highlight(references: readonly Reference[]): void {
    this.references = references;
    this.highlighted = this.show ? subjectsOf(this.show.world.graph, references) : [];
    this.reach.highlight(references);
    this.changed();
  }

  private reveal(subject: Subject): void {
    if (this.show) this.revealByName(referenceTo(this.show.world.graph, subject));
  }

  private revealByName(reference: Reference): void {
    this.highlight([reference]);
    host.send({ type: 'reveal', subject: reference });
  }

  private showReach(): void {
    if (this.show) this.reach.askAbout(this.show, this.highlighted);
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
