// @ts-check
// Draws a phrase structure, with its words along the bottom.

import { html, svg } from "./dom.js";
import { say } from "./language.js";

/** @import { Tree } from "./api.js" */
/** @typedef {{label: string, leaf: boolean, width: number, height: number, size: number, children: Box[]}} Box */

const rowHeight = 44, padding = 22, maxNodes = 3000;
const ruler = html("canvas").getContext("2d");

/**
 * @param {string} label
 * @param {Box[]} children
 * @returns {Box}
 */
function boxOf(label, children = [], leaf = false) {
  /** @param {"width" | "size"} key */
  const total = (key) => children.reduce((sum, child) => sum + child[key], 0);
  return {
    label, leaf, children,
    width: Math.max((ruler?.measureText(label).width ?? 0) + padding, total("width")),
    height: 1 + children.reduce((most, child) => Math.max(most, child.height), 0),
    size: 1 + total("size"),
  };
}

/**
 * @param {Tree} tree
 * @returns {Box}
 */
function measure({ symbol, args, text, trace, children = [] }) {
  if (!symbol && text) return boxOf(text, [], true);
  const word = trace ? "＊" : text;
  return boxOf(args ? `${symbol}(${args})` : symbol, word ? [boxOf(word, [], true)] : children.map(measure));
}

/** @param {Tree} tree */
export function phraseTree(tree) {
  if (ruler) ruler.font = `600 15px ${getComputedStyle(document.body).fontFamily}`;
  const root = measure(tree);
  if (root.size > maxNodes) return html("p", { class: "body" }, say().treeTooLarge);
  const picture = svg("svg", { class: "tree", lang: "ja", width: root.width, height: (root.height - 1) * rowHeight + 24 });

  /** @type {(box: Box, left: number, depth: number) => {x: number, y: number}} */
  const draw = (box, left, depth) => {
    const y = (box.leaf ? root.height - 1 : depth) * rowHeight + 16;
    const label = picture.appendChild(svg("text", { y, class: box.leaf && "leaf" }, box.label));
    let next = left + (box.width - box.children.reduce((sum, child) => sum + child.width, 0)) / 2;
    const ends = box.children.map((child) => draw(child, (next += child.width) - child.width, depth + 1));
    const half = ((ruler?.measureText(box.label).width ?? 0) + padding) / 2;
    const middle = ends.length > 0 ? (ends[0].x + ends[ends.length - 1].x) / 2 : left + box.width / 2;
    const x = Math.min(Math.max(middle, left + half), left + box.width - half);
    label.setAttribute("x", String(x));
    picture.append(...ends.map((end) => svg("line", { x1: x, y1: y + 7, x2: end.x, y2: end.y - 17 })));
    return { x, y };
  };
  draw(root, 0, 0);
  return html("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": say().tree }, picture);
}
