import wildcard from 'wildcard-match';
import { numeral } from '../../../graph/wording';

/** What the names of several files say: their order, their times, and the columns that Hive's folders stand for. */

const DATE = /(?<!\d)((?:19|20)\d\d)[-_./]?(0[1-9]|1[0-2])[-_./]?(0[1-9]|[12]\d|3[01])(?!\d)/g;

/** `day2` before `day10`. */
export const byName = new Intl.Collator('en', { numeric: true }).compare;

/** A date for each name, if each has one and they are not all the same. */
export function datesIn(names: readonly string[]): string[] | null {
  const dates = names.map((name) => [...name.matchAll(DATE)].at(-1)?.slice(1).join('-') ?? '');
  return dates.every(Boolean) && new Set(dates).size > 1 ? dates : null;
}

/** The one number in which the names differ, if there is one. */
export function numbersIn(names: readonly string[]): number[] | null {
  const numbers = names.map((name) => name.match(/\d+/g)?.map(Number) ?? []);
  const [first] = numbers;
  if (numbers.some((list) => list.length !== first.length)) return null;
  const places = first.flatMap((number, place) => (numbers.some((list) => list[place] !== number) ? [place] : []));
  const varying = places.length === 1 ? numbers.map((list) => list[places[0]]) : [];
  return new Set(varying).size === names.length && varying.every(Number.isSafeInteger) ? varying : null;
}

/** A partitioned dataset leaves a column out of its files, and puts it in folders such as `date=2024-01-31/`. */
export function partitionsOf(name: string): [column: string, value: string][] {
  return [...name.matchAll(/([^/=]+)=([^/]*)\//g)].map(([, column, value]) => [
    column,
    value === '__HIVE_DEFAULT_PARTITION__'
      ? ''
      : value.replace(/%([2-7][0-9A-F])/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16))),
  ]);
}

/** Whether a name fits one of a list of patterns, as a whole or without its folders. */
export function matcherOf(list: string): (name: string) => boolean {
  const fits = wildcard(
    [list, ...list.split(',')].map((pattern) => pattern.trim()),
    false,
  );
  return (name) => fits(name) || fits(name.replace(/^.*\//, ''));
}

/** A value of `--files` that picks exactly `wanted` from `all`. */
export function patternFor(wanted: readonly string[], all: readonly string[]): string {
  const pattern = wanted[0].replace(/\d+/g, '*');
  const picked = all.filter(matcherOf(pattern));
  const isExact = picked.length === wanted.length && picked.every((name) => wanted.includes(name));
  return wanted.length > 1 && isExact ? pattern : wanted.join(',');
}

export function listNames(names: readonly string[]): string {
  const shown = names
    .slice(0, 3)
    .map((name) => JSON.stringify(name))
    .join(', ');
  return names.length > 3 ? `${shown} and ${numeral(names.length - 3)} more` : shown;
}
