import { mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { EOL, homedir } from 'node:os';
import { join } from 'node:path';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { MessageBundle } from '../../../src-engine/index.ts';
import { parseProperties } from '../../../src-engine/files/decoding/properties.ts';
import { useWorkingFolder } from '../sqltool/harness.ts';

const ROOT = join(import.meta.dirname, '../../..');

describe('MessageBundle', () => {
  useWorkingFolder();
  beforeEach(() => {
    mkdirSync('tea');
    writeFileSync('tea.properties', 'cup=cup\npot=pot\nleaf=leaf\nstory=\nlost=\n');
    writeFileSync('tea_de.properties', Buffer.from('cup=Tasse\npot=Kännchen\nstory=\n', 'latin1'));
    writeFileSync('tea_de_AT.properties', 'cup=H\\u00e4ferl\n');
    writeFileSync('tea/story.text', 'one\r\ntwo\rC:\\tea \\u20ac\n\n');
    writeFileSync('tea/story_de.text', Buffer.from('früher %{1}\n', 'latin1'));
  });

  function bundleOf(text: string): MessageBundle {
    writeFileSync('one.properties', `key=${text}`);
    return MessageBundle.getBundle('one');
  }

  it('falls back key by key, from country to language to the base', () => {
    const bundle = MessageBundle.getBundle('tea', 'de-AT');
    expect(['cup', 'pot', 'leaf'].map((key) => bundle.getString(key))).toEqual([
      'Häferl',
      'Kännchen',
      'leaf',
    ]);
    expect(bundle.getKeys().sort()).toEqual(['cup', 'leaf', 'lost', 'pot', 'story']);
  });

  it("takes the user's locale when none is given, or the given one has no file", () => {
    expect(MessageBundle.getBundle('tea', 'fr').getString('cup')).toBe('cup');
    vi.stubEnv('LC_ALL', 'de_CH.UTF-8');
    expect(MessageBundle.getBundle('tea').getString('cup')).toBe('Tasse');
    expect(MessageBundle.getBundle('tea', 'fr').getString('cup')).toBe('Tasse');
  });

  it("reads a long text with the system's line ends, less the last", () => {
    expect(MessageBundle.getBundle('tea').getString('story')).toBe(
      ['one', 'two', 'C:\\tea €', ''].join(EOL),
    );
    expect(MessageBundle.getBundle('tea', 'de_AT').getString('story', ['mehr'])).toBe(
      'früher mehr',
    );
  });

  it('names a missing bundle, key or text', () => {
    expect(() => MessageBundle.getBundle('coffee')).toThrow('coffee.properties');
    expect(() => MessageBundle.getBundle('tea').getString('milk')).toThrow('no message milk');
    expect(() => MessageBundle.getBundle('tea').getString('lost')).toThrow('lost.text');
  });

  it('fills positions and properties, and never searches a value for more', () => {
    const bundle = bundleOf('%{2} %{1} ${user.home}');
    expect(bundle.getString('key', ['$& %{2}', 0])).toBe('0 $& %{2} ${user.home}');
    expect(bundle.getExpandedString('key')).toBe(`%{2} %{1} ${homedir()}`);
    expect(bundle.getExpandedString('key', ['${user.home}', 'b'])).toBe(
      `b \${user.home} ${homedir()}`,
    );
  });

  it('gives conditional text only for a value that is set', () => {
    const bundle = bundleOf('(${KIND:+kind $KIND, not $KINDS})(%{2:+second\\n%2.})');
    expect(bundle.getExpandedString('key', ['a'])).toBe('()()');
    vi.stubEnv('KIND', 'green');
    expect(bundle.getExpandedString('key', ['a', 'b'])).toBe(
      '(kind green, not $KINDS)(second\nb.)',
    );
  });

  it('has three behaviours for a missing value', () => {
    const { THROW_BEHAVIOR, EMPTYSTRING_BEHAVIOR, NOOP_BEHAVIOR } = MessageBundle;
    const bundle = bundleOf('<%{1}|${no.such}>');
    expect(() => bundle.getString('key', [], THROW_BEHAVIOR)).toThrow('%{1}');
    expect(() => bundle.getExpandedString('key', THROW_BEHAVIOR)).toThrow('${no.such}');
    expect(bundle.getExpandedString('key', [], EMPTYSTRING_BEHAVIOR, NOOP_BEHAVIOR)).toBe(
      '<%{1}|>',
    );
    expect(bundle.getExpandedString('key', [], NOOP_BEHAVIOR, EMPTYSTRING_BEHAVIOR)).toBe(
      '<|${no.such}>',
    );
    expect(MessageBundle.literalize('a\\$')).toBe('a\\\\\\$');
  });

  it('reads all of the .properties syntax', () => {
    const text = '# note\\\n! note\n a : 1\\\n   2\nb\\ c 3\\\\\r\nd\n';
    expect(Object.fromEntries(parseProperties(text))).toEqual({ a: '12', 'b c': '3\\', d: '' });
  });
});

describe.each(['sqltool', 'test-script'])('the bundle %s', (name) => {
  const base = join(ROOT, 'resources/messages', name);
  const keysOf = (suffix: string) => [
    ...parseProperties(readFileSync(`${base}${suffix}.properties`, 'utf8')).keys(),
  ];

  it('has each message in both languages, with the same values', () => {
    expect(keysOf('_de')).toEqual(keysOf(''));
    const [english, german] = ['en', 'de'].map((locale) => {
      const bundle = MessageBundle.getBundle(base, locale);
      return keysOf('').map((key) => [key, new Set(bundle.getString(key).match(/%\{\d/g))]);
    });
    expect(german).toEqual(english);
  });

  it('has the messages that the code names, and no others', () => {
    const folder = join(ROOT, 'src-engine/tools', name);
    const source = readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.ts'))
      .map((file) => readFileSync(join(folder, file), 'utf8'))
      .join('');
    const named = source.matchAll(/\b(?:refuse|say|notify|warn|tell|help|fault)\(\s*'([\w.]+)'/g);
    expect(Array.from(named, ([, key]) => key).filter((key) => !keysOf('').includes(key))).toEqual(
      [],
    );
    expect(keysOf('').filter((key) => !source.includes(`'${key}'`))).toEqual([]);
  });
});
