import { piecesOf } from '../../src-engine/syntax/pieces.ts';
import type { Dialect } from '../../src-engine/syntax/splitter.ts';
import type { Span } from '../../src-engine/types/errors.ts';

/** A word, a sign, a quoted text, or a pair of brackets with all that is in them. */
export interface Node extends Span {
  readonly text: string;
  /** A word in upper case or a sign. Empty for quoted text and for a part of a dotted name. */
  readonly word: string;
  /** What it would mean as a name, without its quotes. */
  readonly name?: string;
  readonly children?: readonly Node[];
}

function nameOf(text: string): string | undefined {
  if (/^[\p{L}_]/u.test(text) && !text.includes("'")) return text;
  const [, quote, inner] = /^(["`]|\[(?=.))(.*?)["`\]]?$/s.exec(text) ?? [];
  return inner?.replaceAll(quote + quote, quote);
}

/** A bracket that is not closed holds all the rest. */
export function nodesOf(sql: string, dialect: Dialect): Node[] {
  const open: { start: number; end: number; children: Node[] }[] = [];
  const top: Node[] = [];
  for (const { word, start, end } of piecesOf(sql, dialect)) {
    const siblings = open.at(-1)?.children ?? top;
    const text = sql.slice(start, end);
    if (word === '(') {
      const group = { text, word, start, end: Infinity, children: [] };
      siblings.push(group);
      open.push(group);
    } else if (word === ')') {
      const group = open.pop();
      if (group) group.end = end;
    } else {
      siblings.push({ text, word, start, end, name: nameOf(text) });
    }
  }
  return top;
}

/** The lists of nodes that hold `offset`, the outermost first. */
export function levelsAt(nodes: readonly Node[], offset: number): (readonly Node[])[] {
  const group = nodes.find(
    ({ children, start, end }) => children && start < offset && offset < end,
  );
  return [nodes, ...(group?.children ? levelsAt(group.children, offset) : [])];
}

export function splitAt(nodes: readonly Node[], parts: (word: string) => boolean): Node[][] {
  const lists: Node[][] = [[]];
  for (const node of nodes) {
    if (parts(node.word)) lists.push([]);
    else lists[lists.length - 1].push(node);
  }
  return lists;
}
