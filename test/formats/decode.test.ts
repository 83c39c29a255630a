import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { decode, decodeText } from '../../server/src/formats/decode';

const TEXT = 'Zoë -- "cœur à 5 €" at 3\r\n';

test.each(['utf8', 'utf16le', 'utf16be', 'utf32le', 'utf32be'])('reads %s with a byte-order mark', (encoding) => {
  expect(decodeText(iconv.encode(TEXT, encoding, { addBOM: true }))).toBe(TEXT);
});

test.each(['utf8', 'utf16le', 'utf16be', 'windows-1252'])('reads %s without one', (encoding) => {
  expect(decodeText(iconv.encode(TEXT, encoding))).toBe(TEXT);
});

test.each([
  ['windows-1251', 'Москва -- Новосибирск\nНовосибирск -- Красноярск\n# расписание поездов на следующую неделю\n'],
  ['shift_jis', '東京 -- 品川\n品川 -- 新横浜\n# これはあしたのでんしゃのじこくひょうです\n'],
])('recognises %s, and says that it is a guess', (encoding, text) => {
  expect(decode(iconv.encode(text, encoding))).toMatchObject({ text, isGuess: true });
});

test('a name is the same in the UTF-8 and the Windows-1252 part of one file', () => {
  const bytes = Buffer.concat([Buffer.from('\ufeffZoë -- a\n'), iconv.encode('Zoë -- b\n', 'windows-1252')]);
  expect(decodeText(bytes)).toBe('Zoë -- a\nZoë -- b\n');
});

test('a declared encoding settles a code page', () => {
  expect(decode(iconv.encode('Łódź', 'windows-1250'), 'windows-1250')).toMatchObject({ text: 'Łódź', isGuess: false });
});

test('an empty file is empty text', () => expect(decodeText(new Uint8Array())).toBe(''));
