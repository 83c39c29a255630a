import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { fragmentOf, readFragment } from '../../client/playground/link';
import { Random } from '../../server/src/graph/random';

const NAMED = { name: 'tide & #1 é.tvg', text: 'a -- "北 <b>&amp;</b>" at 3\r\n# 100 % 🚢\nsolve cover from a\n' };

test.each([NAMED, { name: 'empty.tvg', text: '' }])('a link carries $name whole, through an address', async (named) => {
  const { hash } = new URL(`http://127.0.0.1/#${await fragmentOf(named)}`);
  expect(await readFragment(hash.slice(1))).toEqual(named);
});

test('a link that is cut anywhere is damaged', async () => {
  const fragment = await fragmentOf(NAMED);
  for (let length = 0; length < fragment.length; length++)
    await expect(readFragment(fragment.slice(0, length))).rejects.toThrow('damaged');
});

test('a changed character never gives another text', async () => {
  const fragment = await fragmentOf(NAMED);
  for (let at = fragment.indexOf('text='); at < fragment.length; at++) {
    const changed = fragment.slice(0, at) + (fragment[at] === 'x' ? 'Q' : 'x') + fragment.slice(at + 1);
    const read = await readFragment(changed).catch(({ message }) => ({ text: message }));
    if (read.text !== NAMED.text) expect(read.text).toContain('damaged');
  }
});

test('what is too long is refused, both ways', async () => {
  const random = new Random(1);
  const noise = Array.from({ length: 250_000 }, () => random.below(2 ** 30).toString(36)).join('');
  await expect(fragmentOf({ name: 'a', text: noise })).rejects.toThrow('too long for a link');
  await expect(readFragment(`text=${noise}`)).rejects.toThrow('too long to open');
  const swelling = gzipSync(Buffer.alloc(20_000_001)).toString('base64url');
  await expect(readFragment(`text=${swelling}`)).rejects.toThrow('too long to open');
});
