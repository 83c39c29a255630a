import type { ImportChoice, ImportFailure } from '../../../server/src/protocol/import';
import { element } from '../../webview/dom';
import type { PreviewResult } from '../messages';
import { button } from './controls';

type Choose = (choice: ImportChoice) => void;

/** What the file leaves open. A choice is made together with the first choices of the questions before it, which led to it. */
export function questionsOf(questions: readonly ImportFailure[], choose: Choose): HTMLElement[] {
  return questions.map(({ message, choices }, index) => {
    const before = questions.slice(0, index).flatMap((earlier) => earlier.choices[0].flags);
    const answers = choices.map(({ label, flags }, place) => {
      const answer = button(label, () => choose({ label, flags: [...before, ...flags] }), 'choice');
      answer.setAttribute('aria-pressed', String(place === 0));
      answer.title = flags.join(' ');
      return answer;
    });
    return element(
      'fieldset',
      { class: 'question' },
      element('legend', {}, message.replace(/ (?:Give|Say) [^.]*\.$/, '')),
      ...answers,
    );
  });
}

/** The report, with what may change an answer first, and the beginning of the file. */
export function outcomeOf(
  { report, summary: [size, ...lines], excerpt, remedies }: PreviewResult,
  choose: Choose,
): HTMLElement[] {
  const warnings = report.warnings.map((warning) => {
    const remedy = remedies.find(({ label }) => warning.startsWith(label));
    if (!remedy) return element('li', {}, warning);
    const action = button(remedy.label.replace(/^(Merge|Join|Leave out).*/s, '$1'), () => choose(remedy));
    action.title = remedy.flags.join(' ');
    return element('li', { class: 'remedy' }, element('span', {}, `${remedy.label}.`), action);
  });
  const notes = lines.filter((line) => !report.warnings.includes(line) && !/^Column \d/.test(line));
  return [
    element('h2', {}, size),
    element('ul', { class: 'warnings' }, ...warnings),
    element('ul', { class: 'notes' }, ...notes.map((note) => element('li', {}, note))),
    element('pre', { 'aria-label': 'The beginning of the file', tabindex: '0' }, excerpt),
  ];
}
