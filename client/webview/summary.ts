import { duration } from '../../server/src/drawing/lettering';
import { agentInk } from '../../server/src/drawing/shapes';
import type { Clock } from '../../server/src/graph/clock';
import { describeSpent } from '../../server/src/graph/stage-wording';
import { counted } from '../../server/src/graph/wording';
import type { Answer, Choice } from '../../server/src/protocol/view';
import { BoundsChart, creditOf } from './bounds';
import { element, setText } from './dom';
import { host } from './host';

const ACTIONS = { solve: 'Solve', stop: 'Stop', keepGoing: 'Keep going' } as const;
const TICK_MS = 500;

/** The heading of one answer: which it is, its value and proof, and where its time goes. Its height never changes. */
export class Summary {
  readonly root: HTMLElement;
  private readonly picker: HTMLSelectElement;
  private readonly verdict = element('strong', { class: 'verdict', role: 'status' });
  private readonly facts = element('span', { class: 'facts' });
  private readonly split = element(
    'span',
    { class: 'split', 'aria-hidden': 'true' },
    element('i'),
    element('i'),
    element('i'),
  );
  private readonly action = element('button', { class: 'action', hidden: '' });
  private readonly bounds = new BoundsChart();
  private choices: readonly Choice[] = [];
  private ticker: number | undefined;
  /** The run's time as last reported, and when that was. */
  private reported = { elapsedMs: NaN, at: 0 };

  constructor(label: string, tools: readonly HTMLElement[], onChoose: (choice: Choice) => void) {
    this.picker = element('select', { 'aria-label': label, class: 'picker' });
    this.picker.disabled = !host.hasFile;
    this.picker.addEventListener('change', () => onChoose(this.choices[this.picker.selectedIndex]));
    this.root = element(
      'section',
      { class: 'summary' },
      element(
        'div',
        { class: 'row' },
        this.verdict,
        this.bounds.root,
        element('div', { class: 'row tools' }, this.action, ...tools),
      ),
      element('div', { class: 'details' }, this.picker, element('div', { class: 'row' }, this.split, this.facts)),
    );
  }

  update(
    answer: Answer,
    choices: readonly Choice[],
    about: { summary: string; title: string | null; clock: Clock | null },
    firstAgent: number,
  ): void {
    const { choice, result, spent, isRunning } = answer;
    const indexIn = (list: readonly Choice[]): number =>
      list.findIndex(({ kind, index }) => kind === choice.kind && index === choice.index);
    const listed = indexIn(choices) < 0 ? [...choices, choice] : choices;
    // Replacing the options would close the list under the user's pointer.
    if (JSON.stringify(listed) !== JSON.stringify(this.choices))
      this.picker.replaceChildren(...listed.map(({ label }) => new Option(label)));
    this.choices = listed;
    if (this.picker.selectedIndex !== indexIn(listed)) this.picker.selectedIndex = indexIn(listed);

    this.root.dataset.status = isRunning ? 'running' : (result?.status ?? 'none');
    this.root.style.setProperty('--agent', `var(--${agentInk(firstAgent)})`);
    this.verdict.setAttribute('aria-live', isRunning ? 'off' : 'polite');
    setText(this.verdict, choice.kind === 'graph' ? (about.title ?? 'Live preview') : verdictOf(answer));
    this.showFacts(answer, about.clock, about.summary);
    this.verdict.title = this.verdict.textContent;
    this.facts.title = [this.facts.textContent, result?.reason, answer.remark].filter(Boolean).join('\n');
    const total = spent ? spent.travel + spent.work + spent.waiting : 0;
    this.split.hidden = total === 0;
    for (const part of ['travel', 'work'] as const)
      this.split.style.setProperty(`--${part}`, `${(100 * (spent?.[part] ?? 0)) / (total || 1)}%`);
    this.bounds.update(answer, about.clock);

    const isProved = result?.status === 'optimal' || result?.status === 'infeasible';
    const action = isRunning ? 'stop' : answer.canKeepGoing ? 'keepGoing' : 'solve';
    this.action.hidden = !answer.canSolve || (isProved && !isRunning);
    setText(this.action, ACTIONS[action]);
    this.action.onclick = () => host.send({ type: 'run', action, queryIndex: choice.index });
  }

  /** A solver reports only what improves, so its time is counted on here in between. */
  private showFacts(answer: Answer, clock: Clock | null, otherwise: string): void {
    const elapsedMs = answer.result?.elapsedMs ?? NaN;
    if (this.ticker === undefined || elapsedMs !== this.reported.elapsedMs)
      this.reported = { elapsedMs, at: performance.now() };
    const show = (): void => {
      const sinceMs = answer.isRunning ? performance.now() - this.reported.at : 0;
      setText(this.facts, factsOf(answer, clock, elapsedMs + sinceMs).join(' · ') || otherwise);
    };
    clearInterval(this.ticker);
    this.ticker = answer.isRunning ? window.setInterval(show, TICK_MS) : undefined;
    show();
  }
}

function verdictOf({ verdict, isRunning, isOutdated, canSolve }: Answer): string {
  if (isRunning) return verdict ?? 'Solving…';
  return verdict ?? (isOutdated ? 'Changed since it was solved' : canSolve ? 'Not solved yet' : 'Nothing to show');
}

function factsOf(
  { spent, result, journeys, stages, details, isRunning }: Answer,
  clock: Clock | null,
  elapsedMs: number,
): string[] {
  const elapsed = elapsedMs < 1000 ? `${Math.ceil(elapsedMs)} ms` : `${(elapsedMs / 1000).toFixed(1)} s`;
  const credit = result && `${creditOf(result) || result.algorithm}, ${elapsed}`;
  // A narrow panel cuts the end off, and during a run the strategies are the news.
  return [
    isRunning && credit,
    ...details,
    ...(spent ? describeSpent(clock, spent, duration) : []),
    spent &&
      stages.length === 0 &&
      counted(spent.moves, 'move') + (journeys.length > 1 ? ` by ${journeys.length} agents` : ''),
    !isRunning && credit,
  ].filter((fact) => typeof fact === 'string');
}
