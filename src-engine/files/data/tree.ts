import type { RowId } from '../../storage/store.ts';
import { LEFT, NONE, type Nodes, PARENT, RIGHT, type Side, otherSide } from './nodes.ts';

/** Far above the height of any balanced tree. */
const GREATEST_HEIGHT = 256;

function leanOf(side: Side): number {
  return side === LEFT ? -1 : 1;
}

/** An AVL tree of rows. It knows their links, and nothing of their keys. */
export class Tree {
  readonly nodes: Nodes;
  root: RowId;
  #last: RowId | undefined;

  constructor(nodes: Nodes, root: RowId = NONE) {
    this.nodes = nodes;
    this.root = root;
  }

  /** Fails unless the root is one. With that, no walk by `Nodes.child` can meet a row twice. */
  checkRoot(): void {
    const { nodes, root } = this;
    if (root === NONE) return;
    if (!nodes.isInside(root)) throw nodes.records.damage(root, 'lies outside the file');
    nodes.records.sizeOf(root);
    if (nodes.link(root, PARENT) === NONE) return;
    throw nodes.records.damage(root, 'is not the root of an index, as the script says');
  }

  last(): RowId {
    return (this.#last ??= this.root === NONE ? NONE : this.#outermost(this.root, RIGHT));
  }

  /** Hangs a row whose node is blank on a free side of `parent`, which is NONE in an empty tree. */
  insert(id: RowId, parent: RowId, side: Side): void {
    const { nodes } = this;
    if (parent === NONE || (parent === this.#last && side === RIGHT)) this.#last = id;
    if (parent === NONE) {
      this.root = id;
      return;
    }
    this.#attach(parent, side, id);
    for (let node = parent, grown = side; ;) {
      const balance = nodes.balance(node);
      if (balance === leanOf(grown)) return void this.#rebalance(node, grown);
      nodes.setBalance(node, balance + leanOf(grown));
      const above = nodes.link(node, PARENT);
      if (balance !== 0 || above === NONE) return;
      grown = this.#sideOf(above, node);
      node = above;
    }
  }

  /** Fills an empty tree with rows that come in order, and whose nodes are blank. */
  build(count: number, next: () => RowId): void {
    const subtree = (size: number): RowId => {
      if (size === 0) return NONE;
      const [before, after] = [(size - 1) >>> 1, size >>> 1];
      const left = subtree(before);
      const id = next();
      this.#attach(id, LEFT, left);
      this.#attach(id, RIGHT, subtree(after));
      this.nodes.setBalance(id, Math.clz32(before) - Math.clz32(after));
      return id;
    };
    this.root = subtree(count);
    this.#last = undefined;
  }

  /** Leaves the row's node blank. */
  remove(id: RowId): void {
    const { nodes } = this;
    const [left, right] = [nodes.child(id, LEFT), nodes.child(id, RIGHT)];
    const parent = nodes.link(id, PARENT);
    if (id === this.#last) this.#last = undefined;
    if (left === NONE || right === NONE) {
      const side = parent === NONE ? LEFT : this.#sideOf(parent, id);
      this.#replace(parent, id, left || right);
      this.#shrink(parent, side);
    } else {
      const heir = this.#outermost(left, RIGHT);
      const holder = nodes.link(heir, PARENT);
      if (heir !== left) {
        this.#attach(holder, RIGHT, nodes.child(heir, LEFT));
        this.#attach(heir, LEFT, left);
      }
      this.#attach(heir, RIGHT, right);
      nodes.setBalance(heir, nodes.balance(id));
      this.#replace(parent, id, heir);
      if (heir === left) this.#shrink(heir, LEFT);
      else this.#shrink(holder, RIGHT);
    }
    for (const link of [LEFT, RIGHT, PARENT] as const) nodes.setLink(id, link, NONE);
    nodes.setBalance(id, 0);
  }

  /** Goes down by the binary digits of `fraction`. Gives the row, and a guess at the tree's size. */
  probe(fraction: number): { id: RowId; size: number } {
    let [id, size, width] = [this.root, 0, 1];
    for (let rest = fraction, next = id; next !== NONE;) {
      id = next;
      size += width;
      const [left, right] = [this.nodes.child(id, LEFT), this.nodes.child(id, RIGHT)];
      if (left !== NONE && right !== NONE) width *= 2;
      next = rest < 0.5 ? left || right : right || left;
      rest = (rest * 2) % 1;
    }
    return { id, size };
  }

  #outermost(from: RowId, side: Side): RowId {
    for (let id = from, steps = 0; steps < GREATEST_HEIGHT; steps++) {
      const next = this.nodes.child(id, side);
      if (next === NONE) return id;
      id = next;
    }
    throw this.nodes.records.damage(from, 'is in an index that is out of balance');
  }

  /** One side of `from` has become lower. */
  #shrink(from: RowId, lowered: Side): void {
    const { nodes } = this;
    for (let node = from, side = lowered; node !== NONE;) {
      const balance = nodes.balance(node);
      let top = node;
      if (balance === -leanOf(side)) top = this.#rebalance(node, otherSide(side));
      else nodes.setBalance(node, balance - leanOf(side));
      if (nodes.balance(top) !== 0) return;
      node = nodes.link(top, PARENT);
      if (node !== NONE) side = this.#sideOf(node, top);
    }
  }

  /** One side of `node` is two higher than the other. Gives the subtree's new root. */
  #rebalance(node: RowId, side: Side): RowId {
    const { nodes } = this;
    const lean = leanOf(side);
    const child = this.#requiredChild(node, side);
    const balance = nodes.balance(child);
    if (balance !== -lean) {
      this.#raise(node, side, child);
      nodes.setBalance(node, lean - balance);
      nodes.setBalance(child, balance - lean);
      return child;
    }
    const inner = this.#requiredChild(child, otherSide(side));
    const innerBalance = nodes.balance(inner);
    this.#raise(child, otherSide(side), inner);
    this.#raise(node, side, inner);
    nodes.setBalance(node, innerBalance === lean ? -lean : 0);
    nodes.setBalance(child, innerBalance === -lean ? lean : 0);
    nodes.setBalance(inner, 0);
    return inner;
  }

  #requiredChild(node: RowId, side: Side): RowId {
    const child = this.nodes.child(node, side);
    if (child === NONE) throw this.nodes.records.damage(node, 'has a wrong balance in an index');
    return child;
  }

  /** Rotates, so that the child on `side` takes the place of `node`. */
  #raise(node: RowId, side: Side, child: RowId): void {
    const inner = this.nodes.child(child, otherSide(side));
    this.#replace(this.nodes.link(node, PARENT), node, child);
    this.#attach(node, side, inner);
    this.#attach(child, otherSide(side), node);
  }

  #sideOf(parent: RowId, child: RowId): Side {
    const { nodes } = this;
    if (nodes.isInside(parent)) {
      if (nodes.link(parent, LEFT) === child) return LEFT;
      if (nodes.link(parent, RIGHT) === child) return RIGHT;
    }
    throw nodes.records.damage(child, 'is not linked as its index says');
  }

  #replace(parent: RowId, old: RowId, id: RowId): void {
    if (parent !== NONE) return this.#attach(parent, this.#sideOf(parent, old), id);
    if (old !== this.root) throw this.nodes.records.damage(old, 'is missing from an index');
    this.root = id;
    if (id !== NONE) this.nodes.setLink(id, PARENT, NONE);
  }

  #attach(parent: RowId, side: Side, child: RowId): void {
    this.nodes.setLink(parent, side, child);
    if (child !== NONE) this.nodes.setLink(child, PARENT, parent);
  }
}
