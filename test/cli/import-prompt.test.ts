import { PassThrough } from 'node:stream';
import { expect, test } from 'vitest';
import { askUntilRead } from '../../server/src/cli/import-prompt';
import { importData } from '../../server/src/formats/import/import';
import { printOrigin, readOrigin } from '../../server/src/formats/import/origin';

function answering(...answers: string[]) {
  const [input, output] = [new PassThrough(), new PassThrough()];
  output.on('data', (text) => {
    if (String(text).includes('Choose'))
      setImmediate(() => (answers.length > 0 ? input.write(`${answers.shift()}\n`) : input.end()));
  });
  const table = Buffer.from('from,to,date,crossing_days\na,b,01/02/2031,2\nb,c,02/02/2031,3\n');
  return askUntilRead((options) => importData(table, options), {}, input, output);
}

test('each answer leads to the next question, and Enter takes the first choice', async () => {
  expect((await answering('', 'what', '2')).text).toContain('b -> c at 31 latency 3');
});

test.each([[['q']], [[]]])('without an answer the question is the error: %j', async (answers) => {
  await expect(answering(...answers)).rejects.toThrow('--columns');
});

test("a file's origin is read as it was written, and stays on one line", () => {
  const origin = {
    sources: ['my "data".csv', '../b\nc\u2028.csv'],
    flags: ['--columns', 'source=First name,target=2', '--undirected'],
  };
  expect(printOrigin(origin).trimEnd()).toMatch(/^#.*$/);
  expect(readOrigin(`${printOrigin(origin)}a -- b\n`)).toEqual(origin);
  expect(readOrigin('# tvg import "open\n')).toBeNull();
});
