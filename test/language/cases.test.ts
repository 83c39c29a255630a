import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { analyse } from '../../server/src/language/analyse';
import { check } from '../../server/src/language/check';
import { solve } from '../../server/src/solvers/solve';

const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.tvg'))
    .map((name) => `${folder}/${name}`);
const files = [...filesIn('test/cases'), ...filesIn('samples')];

test.each(files.filter((file) => file.includes('check-')))('%s gives the codes on its first line', (file) => {
  const text = readFileSync(file, 'utf8');
  const listed = /diagnostics: (.*)/
    .exec(text)![1]
    .split(/[, ]+/)
    .filter((code) => code !== 'none');
  expect(check(analyse(text)).map(({ code }) => code)).toEqual(listed);
});

test.each(files.filter((file) => !file.includes('check-')))(
  '%s has no errors, and gives what it expects',
  async (file) => {
    const model = analyse(readFileSync(file, 'utf8'));
    expect(check(model).filter(({ severity }) => severity === 'error')).toEqual([]);
    expect(model.queries.some((query) => query.expect !== null)).toBe(true);
    for (const { query, using, expect: expected } of model.queries) {
      const result = await solve(model.graph, query!, { using: using ?? undefined, timeLimitMs: 100_000 });
      if (!using) expect(['optimal', 'infeasible']).toContain(result.status);
      if (expected !== null) expect(result.status === 'infeasible' ? 'none' : result.value).toBe(expected);
    }
  },
);
