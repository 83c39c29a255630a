import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { node, npm, root, run } from '../../scripts/lib/process.mjs';

const GRAPH = 'a -- b at 3\nb -- c pattern 001\nsolve cover from a\n';
const SLOW = 600_000;

const fromArchive = (folder: string) => {
  const archive = npm(['pack', '--silent', '--pack-destination', folder], { stdio: 'pipe' }).trim();
  return ['--offline', `./${archive}`];
};
// It builds the last commit, with all the tools that it has to install, so only CI asks for it.
const fromGit = () => ['--prefer-offline', `git+${pathToFileURL(root)}`];

describe.each([
  ['the packed archive', fromArchive],
  ...(process.env.TVG_TEST_GIT_INSTALL ? [['a git URL', fromGit] as const] : []),
])('installed elsewhere from %s', (_, source) => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'tvg-'));
  const there = { cwd: folder, stdio: 'pipe' };
  const save = (name: string, text: string) => fs.writeFileSync(path.join(folder, name), text);

  beforeAll(() => {
    save('package.json', '{}');
    npm(['install', '--no-audit', '--no-fund', ...source(folder)], there);
  }, SLOW);
  afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));

  test('the command solves', () => {
    const tvg = path.join(folder, 'node_modules/.bin', process.platform === 'win32' ? 'tvg.cmd' : 'tvg');
    const { results } = JSON.parse(run(tvg, ['solve', '-', '--json'], { ...there, input: GRAPH }));
    expect(results).toMatchObject([{ status: 'optimal', value: 6 }]);
  });

  test.each([
    ['module', "import { check, solve } from 'tvg';"],
    ['commonjs', "const { check, solve } = require('tvg');"],
  ])('a %s program solves, prints only its own words, and ends', (type, header) => {
    const program = `${header} const text = ${JSON.stringify(GRAPH)};
      solve(text).then(({ results }) => console.log(check(text).summary.vertices, results[0].value));`;
    expect(node([`--input-type=${type}`, '--eval', program], there)).toBe('3 6\n');
  });

  test('an import finds the packages that it loads, and lets the program end', () => {
    const program = `require('tvg').importGraph(Buffer.from('u,v,t\\nZo\\xeb,b,2024-03-01 10:00\\n', 'latin1'))
      .then(({ output }) => console.log(output));`;
    expect(node(['--eval', program], there)).toContain('Zoë');
  });

  test('the manifest and the samples resolve, and the bundles do not', () => {
    const paths = ['package.json', 'samples/harbour.tvg'];
    const program = `${JSON.stringify(paths)}.map((name) => require.resolve('tvg/' + name)).length`;
    expect(node(['--print', program], there).trim()).toBe(String(paths.length));
    expect(() => node(['--eval', "require.resolve('tvg/dist/cli.js')"], there)).toThrow(/PATH_NOT_EXPORTED/);
  });

  test('the types need no other package, and catch mistakes', () => {
    const program = `import { solve, type QueryResult } from 'tvg';
      export const first: Promise<QueryResult> = solve('a -- b', { seed: 2 }).then(({ results }) => results[0]);
      // @ts-expect-error: a status is one of four words
      first.then(({ status }) => status === 'best');
      // @ts-expect-error: a time limit is a number
      solve('a -- b', { timeLimit: '1' });`;
    save('program.mts', program);
    save('program.cts', program);
    const flags = ['--strict', '--noEmit', '--module', 'node16', '--skipDefaultLibCheck', 'program.mts', 'program.cts'];
    expect(node([path.join(root, 'node_modules/typescript/bin/tsc'), ...flags], there)).toBe('');
  });

  test("the manual's experiment prints the manual's table", () => {
    const [, program, table] = /```js\n(.*?)```\s+```text\n(.*?)```/s.exec(fs.readFileSync('docs/library.md', 'utf8'))!;
    save('experiment.mjs', program);
    expect(node(['experiment.mjs'], there)).toBe(table);
  });
});
