/** What the names of a query stand for, read from SQL that is not finished. */
import { CORE_RESERVED, words } from '../../src-engine/syntax/keywords.ts';
import { type Node, splitAt } from './nodes.ts';

/** A table of a FROM clause, or a common table expression. */
export interface Source {
  /** By which the query knows it: its alias, or else its name. */
  readonly label?: Node;
  /** The parts of a table's name. */
  readonly path: readonly string[];
  readonly query?: readonly Node[];
  /** The names that its columns are given in brackets. */
  readonly renames?: readonly Node[];
  readonly start: number;
}

const SET_OPERATORS = words('UNION EXCEPT INTERSECT MINUS');
const STATEMENTS = words('SELECT WITH VALUES INSERT UPDATE DELETE MERGE');
const CLAUSES = words(`
  SELECT FROM JOIN ON WHERE GROUP HAVING ORDER LIMIT OFFSET FETCH SET VALUES INTO UPDATE USING
  RETURNING WINDOW WHEN
`);
const NOT_ALIASES = words(
  `${[...CLAUSES, ...SET_OPERATORS].join(' ')} LATERAL STRAIGHT_JOIN ADD ALTER RENAME`,
);

export function isQuery(nodes: readonly Node[]): boolean {
  const first = nodes.at(0);
  return first?.children ? isQuery(first.children) : STATEMENTS.has(first?.word ?? '');
}

export function isPlainName(node: Node | undefined): node is Node & { name: string } {
  return node?.name !== undefined && !CORE_RESERVED.has(node.word) && !NOT_ALIASES.has(node.word);
}

/** Whether a table's name may stand at `index`. */
export function expectsTable(nodes: readonly Node[], index: number): boolean {
  const [before, previous] = [nodes[index - 2]?.word, nodes[index - 1]?.word];
  if (previous === 'FROM') return before !== 'DISTINCT';
  if (previous === 'UPDATE') return !/^(FOR|ON|THEN|DO|KEY)$/.test(before);
  if (previous === 'USING') return nodes[0].word !== 'SELECT';
  if (previous === 'ON')
    return nodes[0].word === 'CREATE' && nodes.slice(1, 3).some(({ word }) => word === 'INDEX');
  if (previous !== ',') return /^(JOIN|INTO|TABLE|LATERAL|REFERENCES|TRUNCATE)$/.test(previous);
  const clause = nodes.slice(0, index).findLast(({ word }) => CLAUSES.has(word));
  return /^(FROM|JOIN|ON)$/.test(clause?.word ?? '');
}

function namesIn(group: Node | undefined): Node[] | undefined {
  return group?.children?.filter(({ name }) => name !== undefined);
}

function sourcesAt(nodes: readonly Node[], index: number): Source[] {
  const { start, children } = nodes[index];
  if (children && !isQuery(children))
    return [...(children[0] ? sourcesAt(children, 0) : []), ...sourcesOf(children)];
  if (!children && !isPlainName(nodes[index])) return [];
  let last = index;
  while (nodes[last + 1]?.word === '.' && nodes[last + 2]?.name !== undefined) last += 2;
  const path = nodes.slice(index, last + 1).flatMap(({ name }) => name ?? []);
  const at = last + (nodes[last + 1]?.word === 'AS' ? 2 : 1);
  const alias = nodes.at(at);
  if (!isPlainName(alias))
    return [{ label: children ? undefined : nodes[last], path, query: children, start }];
  return [{ label: alias, path, query: children, renames: namesIn(nodes[at + 1]), start }];
}

export function sourcesOf(nodes: readonly Node[]): Source[] {
  return nodes.flatMap((_, index) => (expectsTable(nodes, index) ? sourcesAt(nodes, index) : []));
}

export function commonTablesOf(nodes: readonly Node[]): Source[] {
  const first = nodes.findIndex(({ word }) => word === 'WITH');
  if (first < 0) return [];
  const rest = nodes.slice(first + (nodes[first + 1]?.word === 'RECURSIVE' ? 2 : 1));
  const end = rest.findIndex(({ word }) => STATEMENTS.has(word));
  return splitAt(end < 0 ? rest : rest.slice(0, end), (word) => word === ',').flatMap((parts) => {
    const as = parts.findIndex(({ word }) => word === 'AS');
    const query = parts.slice(as).find(({ children }) => children)?.children;
    return as > 0
      ? [{ label: parts[0], path: [], query, renames: namesIn(parts[1]), start: parts[0].start }]
      : [];
  });
}

/** Of the queries that UNION and its kin join, the one at `offset`. */
export function branchAt(nodes: readonly Node[], offset: number): readonly Node[] {
  const count = nodes.filter(({ word, end }) => SET_OPERATORS.has(word) && end <= offset).length;
  return splitAt(nodes, (word) => SET_OPERATORS.has(word))[count];
}

/** The items between SELECT and FROM. */
export function selectListOf(nodes: readonly Node[]): Node[][] {
  const start = nodes.findIndex(({ word }) => word === 'SELECT');
  const end = nodes.findIndex(({ word }, index) => index > start && word === 'FROM');
  return start < 0
    ? []
    : splitAt(nodes.slice(start + 1, end < 0 ? undefined : end), (word) => word === ',');
}
