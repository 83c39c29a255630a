/** Checks what a program passes, since JavaScript has no compiler to catch a misspelt option. */
import { inspect, types } from 'node:util';
import { decodeText } from '../formats/decode';
import { UsageError } from './errors';

/** A file's text, or its bytes in any encoding that the command line reads. */
export type Text = string | Uint8Array;

export interface Rule {
  /** Follows "must be". */
  readonly wants: string;
  accepts(value: unknown): boolean;
}

export const RULES = {
  text: { wants: 'a string', accepts: (value) => typeof value === 'string' },
  boolean: { wants: 'true or false', accepts: (value) => typeof value === 'boolean' },
  function: { wants: 'a function', accepts: (value) => typeof value === 'function' },
  whole: { wants: 'a whole number, 0 or more', accepts: (value) => Number.isSafeInteger(value) && Number(value) >= 0 },
  positive: { wants: 'a number above 0', accepts: (value) => Number.isFinite(value) && Number(value) > 0 },
  time: {
    wants: "a step, or a time such as '07:30'",
    accepts: (value) => typeof value === 'string' || (Number.isSafeInteger(value) && Number(value) >= 0),
  },
  signal: { wants: 'an AbortSignal', accepts: (value) => 'aborted' in Object(value) },
} satisfies Record<string, Rule>;

/** For the options that every call which solves has. */
export const SEARCH_RULES = {
  file: RULES.text,
  signal: RULES.signal,
  timeLimit: RULES.positive,
  memoryLimit: RULES.positive,
  workLimit: RULES.positive,
  threads: { wants: 'a whole number, 1 or more', accepts: (value) => Number.isSafeInteger(value) && Number(value) > 0 },
  seed: RULES.whole,
  keep: { wants: 'true, false or a folder', accepts: (value) => ['boolean', 'string'].includes(typeof value) },
  answer: { wants: 'a report of solve', accepts: (value) => typeof value === 'object' },
} satisfies Record<string, Rule>;

export function oneOf(choices: readonly unknown[]): Rule {
  return { wants: `one of ${choices.join(', ')}`, accepts: (value) => choices.includes(value) };
}

/** The compiler asks for a rule for each option. */
export function checkOptions<Options extends object>(options: Options, rules: Record<keyof Options, Rule>): void {
  if (typeof options !== 'object' || options === null) throw unfit('The options', 'an object', options);
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name))
      throw new UsageError(`There is no option ${name}. The options are ${Object.keys(rules).join(', ')}.`);
    const rule = rules[name as keyof Options];
    if (value !== undefined && !rule.accepts(value)) throw unfit(name, rule.wants, value);
  }
}

export function textOf(text: Text): string {
  // A file that was read as UTF-8 keeps its byte-order mark, which would shift the columns of line 1.
  if (typeof text === 'string') return text.replace(/^\ufeff/, '');
  if (ArrayBuffer.isView(text)) return decodeText(text);
  throw unfit('The text', 'a string or a Uint8Array', text);
}

/** One text, or a plain object of them. */
export function checkFiles(data: unknown): void {
  const isText = (value: unknown): boolean => typeof value === 'string' || types.isUint8Array(value);
  const files = Object.prototype.toString.call(data) === '[object Object]' ? Object.values(data as object) : [data];
  if (files.length === 0 || !files.every(isText))
    throw unfit('The data', 'a string, a Uint8Array, or an object of these by file name', data);
}

export function flagNameOf(option: string): string {
  return option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

function unfit(name: string, wants: string, value: unknown): UsageError {
  return new UsageError(`${name} must be ${wants}, not ${inspect(value, { depth: 0, maxStringLength: 60 })}.`);
}
