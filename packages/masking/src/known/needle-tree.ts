import type { Hits } from "./hits.js";

interface Node {
  /** The characters that lead here from the parent. */
  label: string;
  children: Map<number, Node> | undefined;
  /** How many values are spelt by the path to here. */
  count: number;
  isBase64: boolean;
}

const nodeOf = (label: string): Node => ({ label, children: undefined, count: 0, isBase64: false });

/** A radix tree, in which trying one place of a text costs the same however many needles share a prefix. */
export class NeedleTree {
  readonly #root = nodeOf("");

  add(needle: string, isBase64: boolean): void {
    let node = this.#root;
    for (let at = 0; at < needle.length; at += node.label.length) {
      node.children ??= new Map();
      const { children } = node;
      const code = needle.charCodeAt(at);
      const child = children.get(code) ?? nodeOf(needle.slice(at));
      let shared = 1;
      while (shared < child.label.length && child.label[shared] === needle[at + shared]) shared++;
      node = shared < child.label.length ? split(child, shared) : child;
      children.set(code, node);
    }
    node.count++;
    node.isBase64 = isBase64;
  }

  /** The needle must have been added. */
  remove(needle: string): void {
    const path = [this.#root];
    for (let at = 0; at < needle.length; at += path[path.length - 1].label.length)
      path.push(path[path.length - 1].children?.get(needle.charCodeAt(at)) as Node);
    path[path.length - 1].count--;
    for (let i = path.length - 1; i > 0 && path[i].count === 0 && !path[i].children?.size; i--)
      path[i - 1].children?.delete(path[i].label.charCodeAt(0));
  }

  /** Reports each needle that stands at `start`. */
  tryAt(hits: Hits, start: number): void {
    const { text } = hits;
    let at = start;
    for (let node = this.#root.children?.get(text.charCodeAt(at)); node !== undefined; ) {
      const length = hits.agreement(node.label, at);
      at += length;
      if (length < node.label.length) break;
      if (node.count > 0 && node.isBase64) hits.addBase64(start, at);
      else if (node.count > 0) hits.addWhole(start, at);
      node = at < text.length ? node.children?.get(text.charCodeAt(at)) : undefined;
    }
    hits.addStart(start, at);
  }
}

/** A new parent for `node`, which takes the start of its label. */
function split(node: Node, length: number): Node {
  const parent = nodeOf(node.label.slice(0, length));
  node.label = node.label.slice(length);
  parent.children = new Map([[node.label.charCodeAt(0), node]]);
  return parent;
}
