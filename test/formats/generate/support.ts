import { expect } from 'vitest';
import { generate } from '../../../server/src/formats/generate/catalogue';
import { analyse } from '../../../server/src/language/analyse';
import { check } from '../../../server/src/language/check';

export type Options = Record<string, string | number>;

export const textOf = (kind: string, options: Options = {}) =>
  generate(kind, Object.fromEntries(Object.entries(options).map(([name, value]) => [name, String(value)])));

/** The model of a file that claims a class, ends in a query and has no diagnostic. */
export function cleanModel(text: string) {
  const model = analyse(text);
  expect(check(model), text.slice(0, text.indexOf('\n'))).toEqual([]);
  expect(model.classClaims).toHaveLength(1);
  expect(text.slice(-40)).toMatch(/\nsolve cover( by \d+)?\n$/);
  return model;
}

export const modelOf = (kind: string, options: Options = {}) => cleanModel(textOf(kind, options));
