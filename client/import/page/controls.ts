import type { ImportOptions } from '../../../server/src/formats/import/options';
import { element } from '../../webview/dom';

/** Sets options. One that is undefined is left to the file again. */
export type Change = (change: ImportOptions) => void;

export function button(label: string, onClick: () => void, kind: string = ''): HTMLButtonElement {
  const made = element('button', { type: 'button', class: kind }, label);
  made.addEventListener('click', onClick);
  return made;
}

export function select(
  id: string,
  choices: readonly (readonly [value: string, label: string])[],
  onChange: (value: string) => void,
): HTMLSelectElement {
  const made = element('select', { id }, ...choices.map(([value, label]) => element('option', { value }, label)));
  made.addEventListener('change', () => onChange(made.value));
  return made;
}

export function field(label: string, control: HTMLElement, help: string): HTMLElement {
  return element('div', { class: 'field', title: help }, element('label', { for: control.id }, label), control);
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
