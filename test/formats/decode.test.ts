import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { decodeText } from '../../server/src/formats/decode';

const TEXT = 'Zoë -- "cœur à 5 €" at 3\r\n';

test.each(['utf8', 'utf16le', 'utf16be'])('reads %s with a byte-order mark', (encoding) => {
  expect(decodeText(iconv.encode(TEXT, encoding, { addBOM: true }))).toBe(TEXT);
});

test.each(['utf8', 'windows-1252'])('reads %s without one', (encoding) => {
  expect(decodeText(iconv.encode(TEXT, encoding))).toBe(TEXT);
});

test.each([
  ['windows-1250', 'Łódź – Šumperk'],
  ['windows-1251', 'Москва'],
  ['windows-1252', TEXT],
  ['shift_jis', '東京 -- 品川'],
  ['utf-16be', TEXT],
])('reads %s where that is given', (encoding, text) => {
  expect(decodeText(iconv.encode(text, encoding), encoding)).toBe(text);
});

test('a control character in UTF-8 stays', () => expect(decodeText(Buffer.from('a\u0085'))).toBe('a\u0085'));

test('an empty file is empty text', () => expect(decodeText(new Uint8Array())).toBe(''));
