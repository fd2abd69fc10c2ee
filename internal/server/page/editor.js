// @ts-check
// The grammar's text, with line numbers, colours, and its mistakes at their lines.

import { button } from "./controls.js";
import { byId, fill, html } from "./dom.js";
import { say } from "./language.js";

/** @import { Finding } from "./api.js" */

const tokens = /(?<comment>(?<!\S)[#%].*)|(?<string>"(?:\\.|[^"\\])*")|(?<operator>--?>|[|@]|\/\/?)|(?<key>(?<![^\s{])[^\s:"{]+:(?!\S))|[^]/gu;

/** @param {string} line */
function colour(line) {
  /** @type {(HTMLElement | string)[]} */
  const parts = [];
  let plainFrom = 0;
  for (const { 0: text, index, groups = {} } of line.matchAll(tokens)) {
    const kind = Object.keys(groups).find((name) => groups[name]);
    if (!kind) continue;
    parts.push(line.slice(plainFrom, index), html("span", { class: kind }, text));
    plainFrom = index + text.length;
  }
  return [...parts, line.slice(plainFrom)];
}

/** @param {Finding} finding */
const severity = (finding) => (finding.warning ? "warning" : "error");

export class Editor {
  field = byId("grammar-source", HTMLTextAreaElement);
  #mirror = byId("grammar-mirror", HTMLPreElement);
  #list = byId("grammar-findings", HTMLUListElement);
  /** @type {Finding[]} errors first */
  #findings = [];

  constructor() {
    this.field.addEventListener("input", () => this.#paint());
    this.field.addEventListener("beforeinput", (event) => {
      if (event.inputType !== "insertLineBreak") return;
      const before = this.field.value.slice(0, this.field.selectionStart);
      const [indent] = before.slice(before.lastIndexOf("\n") + 1).match(/^ */) ?? [""];
      // Nothing newer than execCommand keeps the undo history.
      if (indent && document.execCommand("insertText", false, `\n${indent}`)) event.preventDefault();
    });
  }

  /** @param {string} source */
  load(source) {
    this.field.value = source;
    this.mark(undefined);
  }

  /** @param {Finding[] | undefined} findings undefined if the grammar has not been checked */
  mark(findings) {
    this.#findings = (findings ?? []).toSorted((a, b) => Number(a.warning) - Number(b.warning));
    this.#paint();
    this.field.ariaInvalid = String(this.#findings.some((finding) => !finding.warning));
    fill(this.#list, findings?.length === 0 && html("li", { class: "sound" }, say().noMistakes), ...this.#findings.map((finding) =>
      html("li", { class: severity(finding) },
        button({}, () => this.#goTo(finding), html("b", {}, say().atLine(finding.line, finding.warning)), html("span", { lang: "en" }, finding.message)))));
  }

  #paint() {
    fill(this.#mirror, ...this.field.value.split("\n").map((line, i) => {
      const worst = this.#findings.find((finding) => finding.line === i + 1);
      return html("span", { class: worst ? `line ${severity(worst)}` : "line" }, ...colour(line));
    }));
  }

  /** @param {Finding} finding */
  #goTo({ line, column }) {
    const lines = this.field.value.split("\n");
    const above = lines.slice(0, line - 1).reduce((length, text) => length + text.length + 1, 0);
    const offset = above + [...(lines[line - 1] ?? "")].slice(0, column - 1).join("").length;
    this.field.setSelectionRange(offset, offset);
    this.field.focus({ preventScroll: true });
    this.#mirror.children[line - 1]?.scrollIntoView({ block: "nearest" });
  }
}
