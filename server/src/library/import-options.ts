/** The flags of `tvg import` as a program gives them. */
import { FLAGS, OPTION_NAMES, optionsOf, printValue, type Flag } from '../formats/import/flags';
import type { ImportOptions as ReaderOptions } from '../formats/import/options';
import { RULES, type Rule } from './arguments';

export interface ImportSettings extends Omit<ReaderOptions, 'step' | 'change' | 'minChange' | 'doors'> {
  /** The length of a step: a number in the file's unit (seconds, for dates), or a text such as `5min`. */
  readonly step?: number | string;
  /** The time to change vehicles, written as `step` is. It may be 0. */
  readonly change?: number | string;
  /** No change or walk is shorter. */
  readonly minChange?: number | string;
  /** The time to leave one station and enter the next. */
  readonly doors?: number | string;
}

function ruleOf({ value, opposite }: Flag): Rule {
  if (!value) return RULES.boolean;
  const accepts = (given: unknown): boolean => {
    if (value.type === 'list') return Array.isArray(given) && given.every(RULES.text.accepts);
    const isOfType =
      typeof given === 'string' ? value.type !== 'number' : typeof given === 'number' && value.type !== 'text';
    return isOfType ? value.parse(String(given)) !== null : given === false && opposite !== undefined;
  };
  return { wants: value.wants + (opposite ? ', false' : ''), accepts };
}

export const IMPORT_RULES = Object.fromEntries(OPTION_NAMES.map((name) => [name, ruleOf(FLAGS[name])])) as Record<
  keyof ImportSettings,
  Rule
>;

const LENGTHS = OPTION_NAMES.filter((name) => FLAGS[name].value?.type === 'length');

/** The settings must have passed `IMPORT_RULES`. */
export function readerOptionsOf(settings: ImportSettings): ReaderOptions {
  const options: Record<string, unknown> = { ...settings };
  for (const name of LENGTHS) options[name] = FLAGS[name].value?.parse(String(settings[name])) ?? undefined;
  return options;
}

/** The settings that say what these arguments of the command say. */
export function settingsOf(flags: readonly string[]): ImportSettings {
  const entries = Object.entries(optionsOf(flags));
  return Object.fromEntries(
    entries.map(([name, value]) => [name, Object.hasOwn(value, 'amount') ? printValue(value) : value]),
  );
}
