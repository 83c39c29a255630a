import type { Choice, PackedWorld, ViewState } from '../../server/src/protocol/view';
import { iconButton } from './buttons';
import { element } from './dom';
import { host } from './host';
import { Summary } from './summary';

/** The summary of the chosen answer, and of the one that it is compared with. */
export class Header {
  readonly root: HTMLElement;
  private readonly summaries: readonly Summary[];
  private readonly compare = iconButton('compare', 'Compare with another journey', '', () => this.toggleComparison());
  private readonly write = iconButton('write', 'Write journey into the file', '', () =>
    host.send({ type: 'writeJourney' }),
  );
  private state: ViewState | null = null;

  constructor(actions: Readonly<Record<'showReach' | 'measure' | 'export', () => void>>) {
    const tools = [
      iconButton('reach', 'Show reach', 'R', actions.showReach),
      iconButton('measure', 'Measure', '', actions.measure),
      this.compare,
      this.write,
      iconButton('export', 'Export', '', actions.export),
    ];
    this.summaries = [
      new Summary('Query or journey', host.hasFile ? tools : [], (choice) => this.choose(this.chosen.with(0, choice))),
      new Summary('Compared with', [], (choice) => this.choose(this.chosen.with(1, choice))),
    ];
    this.root = element('header', {}, ...this.summaries.map(({ root }) => root));
  }

  get chosen(): Choice[] {
    return this.state?.answers.map(({ choice }) => choice) ?? [];
  }

  update(state: ViewState, about: Pick<PackedWorld, 'summary' | 'title' | 'clock'>): void {
    const { answers, choices } = (this.state = state);
    this.summaries[1].root.hidden = answers.length < 2;
    this.compare.setAttribute('aria-pressed', String(answers.length > 1));
    this.compare.disabled = answers[0].choice.kind === 'reach' || (choices.length < 3 && answers.length < 2);
    this.write.disabled = answers[0].choice.kind !== 'query' || answers[0].journeys.length === 0;
    answers.forEach((answer, at) => this.summaries[at].update(answer, choices, about, at * answers[0].journeys.length));
  }

  private toggleComparison(): void {
    const [first, second] = this.chosen;
    const others =
      this.state?.choices.filter(
        ({ kind, index }) => kind !== 'graph' && (kind !== first.kind || index !== first.index),
      ) ?? [];
    // A hand-written journey against the optimum is the usual comparison.
    const other = others.find(({ kind }) => kind !== first.kind) ?? others.at(0);
    this.choose(second || !other ? [first] : [first, other]);
  }

  private choose(chosen: readonly Choice[]): void {
    host.send({ type: 'choose', chosen });
  }
}
