import { FLAGS, flagOf, OPTION_NAMES, optionsOf, printValue } from '../../../server/src/formats/import/flags';
import type { ImportOptions, OptionName } from '../../../server/src/formats/import/options';
import { element } from '../../webview/dom';
import type { Preview } from '../messages';
import { capitalised, field, select, type Change } from './controls';

/** Where the flag's own words would not do. */
const LABELS: Partial<Record<OptionName, string>> = {
  directed: 'Direction',
  halfOpen: 'Intervals',
  dayFirst: 'Day and month',
  header: 'First row',
  latency: 'Steps to cross an edge',
  change: 'Time to change',
  minChange: 'Shortest change',
  walk: 'Walk up to (m)',
  walkSpeed: 'Walking speed (m/s)',
  doors: 'Time for the doors',
  mergeWithin: 'Merge stops within (m)',
  routes: 'Only these routes',
  connect: 'Connecting routes',
  without: 'Leave out routes',
  days: 'Number of days',
  fastest: 'Ask for the fastest cover',
  bipartite: 'Sources and targets',
};
const FIRST_FOR_FEEDS: readonly OptionName[] = [
  'days',
  'change',
  'minChange',
  'mergeWithin',
  'walk',
  'walkSpeed',
  'detour',
  'doors',
  'routes',
  'without',
  'start',
  'fastest',
];
const FIRST: readonly OptionName[] = ['directed', 'header', 'step', 'latency', 'start'];
/** After a change to one of these, the columns are others. */
const RESHAPING: readonly OptionName[] = ['shape', 'separator', 'sheet', 'matrix', 'files'];
const TYPING_PAUSE_MS = 400;

interface Control {
  readonly field: HTMLElement;
  show(own: ImportOptions, whole: ImportOptions): void;
}

/** A control for each option of the format. They are made once, so that typing is never interrupted. */
export class OptionsForm {
  private readonly first = element('div', { class: 'fields' });
  private readonly others = element('div', { class: 'fields' });
  readonly root = element(
    'div',
    { hidden: '' },
    this.first,
    element('details', {}, element('summary', {}, 'More options'), this.others),
  );
  private readonly controls: Map<OptionName, Control>;

  constructor(change: Change) {
    const set = (name: OptionName, value: unknown): void =>
      change({ [name]: value, ...(RESHAPING.includes(name) && { columns: undefined }) });
    this.controls = new Map(OPTION_NAMES.map((name) => [name, controlOf(name, (value) => set(name, value))]));
  }

  show({ options, flags, table }: Preview, own: ImportOptions, isFeed: boolean): void {
    const whole = optionsOf(flags);
    const first = isFeed ? FIRST_FOR_FEEDS : FIRST;
    for (const name of new Set([...first, ...OPTION_NAMES])) {
      const control = this.controls.get(name);
      if (!control) continue;
      const isElsewhere = isFeed ? name === 'date' : name === 'columns' && table !== null;
      control.field.hidden = isElsewhere || !(options.includes(name) || own[name] !== undefined);
      control.show(own, whole);
      const isFirst =
        first.includes(name) || (!isFeed && (control.field.parentNode === this.first || whole[name] !== undefined));
      const group = isFirst ? this.first : this.others;
      if (control.field.parentNode !== group && !control.field.contains(document.activeElement))
        group.append(control.field);
    }
    this.root.hidden = false;
  }
}

function controlOf(name: OptionName, set: (value: unknown) => void): Control {
  const { help, value, opposite } = FLAGS[name];
  const flag = flagOf(name);
  const labelled = (control: HTMLElement): HTMLElement =>
    field(LABELS[name] ?? capitalised(flag.slice(2).replaceAll('-', ' ')), control, `${flag}: ${help}`);
  if (opposite || value?.choices) {
    const choices = [
      ['', 'as the file suggests'] as const,
      ...(value?.choices?.map((choice) => [choice, choice] as const) ?? [['true', help] as const]),
      ...(opposite ? [['false', opposite.help] as const] : []),
    ];
    const list = select(name, choices, (chosen) =>
      set(
        { '': undefined, true: true, false: false, ...(value?.choices?.includes(chosen) && { [chosen]: chosen }) }[
          chosen
        ],
      ),
    );
    return { field: labelled(list), show: (_, whole) => (list.value = String(whole[name] ?? '')) };
  }
  const input = element('input', { id: name, type: value ? 'text' : 'checkbox', spellcheck: 'false' });
  if (!value) {
    input.addEventListener('change', () => set(input.checked || undefined));
    return { field: labelled(input), show: (_, whole) => (input.checked = whole[name] === true) };
  }
  const fault = element('span', { class: 'fault', role: 'alert' });
  let timer: number | undefined;
  const commit = (): void => {
    if (timer === undefined) return;
    clearTimeout(timer);
    timer = undefined;
    const parsed = input.value.trim() === '' ? undefined : value.parse(input.value.trim());
    input.setCustomValidity(parsed === null ? 'invalid' : '');
    fault.textContent = parsed === null ? `It must be ${value.wants}.` : '';
    if (parsed !== null) set(parsed);
  };
  input.addEventListener('input', () => {
    clearTimeout(timer);
    timer = setTimeout(commit, TYPING_PAUSE_MS);
  });
  input.addEventListener('change', commit);
  const made = labelled(input);
  made.append(fault);
  const printed = (some: ImportOptions[OptionName]): string =>
    some === undefined || typeof some === 'boolean' ? '' : printValue(some);
  return {
    field: made,
    show(own, whole) {
      input.placeholder = printed(whole[name]) || (/\(default: (.*)\)/.exec(help)?.[1] ?? '');
      const isSame =
        printed(input.value ? (value.parse(input.value.trim()) ?? undefined) : undefined) === printed(own[name]);
      if (!isSame && timer === undefined && input.validity.valid) input.value = printed(own[name]);
    },
  };
}
