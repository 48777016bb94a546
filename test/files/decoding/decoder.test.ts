import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import {
  FileDecoder,
  decodeChunks,
  decodeText,
} from '../../../src-engine/files/decoding/decoder.ts';
import { encodeText } from '../../../src-engine/files/decoding/encodings.ts';
import { LineSplitter } from '../../../src-engine/files/decoding/line-splitter.ts';

const TEXT = 'id,name\n1,Zoë 東京 👍\n';
const byteByByte = (bytes) => Array.from(bytes, (byte: number) => Uint8Array.of(byte));

it.each(['UTF-8', 'UTF-16LE', 'UTF-16BE', 'UTF-32LE', 'UTF-32BE'])(
  'reads %s with a mark, wherever the pieces are cut and whatever was named',
  (encoding) => {
    const bytes = encodeText(`\ufeff${TEXT}`, encoding);
    expect([...decodeChunks(byteByByte(bytes))].join('')).toBe(TEXT);
    expect(decodeText(bytes, 'Cp1252')).toBe(TEXT);
  },
);

it.each(['UTF-8', 'UTF-16LE', 'UTF-16BE'])('finds %s without a mark', (encoding) => {
  const decoder = new FileDecoder();
  expect([...decodeChunks([encodeText(TEXT, encoding)], decoder)].join('')).toBe(TEXT);
  expect(decoder).toMatchObject({ encoding, guessed: false });
});

it.each([
  ['windows-1252', 'Müller,Café Zoë,12 €'],
  ['windows-1252', 'Ærø,São João,“quoted”,20 °C'],
  ['windows-1252', 'Größe,ÉCOLE,à'],
  ['windows-1250', 'Łukasz Wałęsa,Dvořák'],
  ['windows-1251', 'Иванов Пётр,Москва'],
  ['windows-1253', 'Αθήνα,Θεσσαλονίκη,καλημέρα σας'],
  ['windows-1254', 'Işık,Doğan,İstanbul'],
  ['macintosh', 'Müller,Café Zoë,Genève'],
  ['cp850', 'Müller,Größe,Köln'],
  ['KOI8-R', 'Иванов Пётр,Москва'],
  ['Shift_JIS', '山田太郎,東京です'],
  ['GB18030', '北京市,张三,中国人民'],
  ['EUC-KR', '서울특별시,김철수'],
  ['Big5', '台北市,中華民國'],
])('guesses %s from %s, and says that it guessed', (encoding, words) => {
  const decoder = new FileDecoder();
  const chunks = [Buffer.from('id,name\n'), iconv.encode(words, encoding)];
  expect([...decodeChunks(chunks, decoder)].join('')).toBe(`id,name\n${words}`);
  expect(decoder).toMatchObject({ encoding, guessed: true });
});

it('reads a stray byte in UTF-8 as windows-1252, unless UTF-8 was named', () => {
  const bytes = Buffer.concat([Buffer.from('Zoë Café M'), Buffer.from('üller', 'latin1')]);
  expect(decodeText(bytes)).toBe('Zoë Café Müller');
  expect(() => decodeText(bytes, 'UTF8')).toThrow('not UTF-8 (see byte 12)');
});

it('takes the names of Java, and refuses an unknown one', () => {
  expect(decodeText(Uint8Array.of(0xe9), 'ISO8859_1')).toBe('é');
  expect(decodeText(Uint8Array.of(0x67, 0x71), 'UTF-16')).toBe('東');
  expect(() => new FileDecoder('klingon')).toThrow('There is no encoding klingon');
});

it('splits at any line end, also one that is cut in two', () => {
  const splitter = new LineSplitter();
  const lines = ['a\r', '\nb\rc', '', 'd\n\r\n', 'e'].flatMap((text) => splitter.write(text));
  expect([...lines, ...splitter.end()]).toEqual(['a', 'b', 'cd', '', 'e']);
});
