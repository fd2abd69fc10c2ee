// @ts-check
// Steps through a parse, with the analysis stack and the input stack side by side.

import { byId, fill, html } from "./dom.js";
import { say } from "./language.js";

/** @import { Step } from "./api.js" */

export class Stepper {
  #panel = byId("stepper", HTMLElement);
  #slider = byId("step-slider", HTMLInputElement);
  #layer = byId("step-layer", HTMLSelectElement);
  #back = byId("step-back", HTMLButtonElement);
  #next = byId("step-next", HTMLButtonElement);
  /** @type {Step[]} */
  #steps = [];
  /** @type {string[]} */
  #letters = [];
  #hasStates = true;

  constructor() {
    this.#slider.addEventListener("input", () => this.#show(this.#slider.valueAsNumber));
    this.#layer.addEventListener("change", () => this.#show(0));
    this.#back.addEventListener("click", () => this.#show(this.#slider.valueAsNumber - 1));
    this.#next.addEventListener("click", () => this.#show(this.#slider.valueAsNumber + 1));
  }

  /**
   * @param {Step[]} steps
   * @param {string} text
   * @param {boolean} hasStates whether the analysis stack is an LR parser's, and not a list of goals
   */
  load(steps, text, hasStates) {
    const position = steps === this.#steps ? this.#slider.valueAsNumber : 0;
    [this.#steps, this.#letters, this.#hasStates] = [steps, [...text], hasStates];
    const chosen = this.#layer.value;
    fill(this.#layer, html("option", { value: "" }, say().allLayers),
      ...[...new Set(steps.map((step) => step.layer))].map((name) => html("option", { value: name, selected: name === chosen && "" }, name)));
    this.#show(position);
  }

  /** @param {number} position */
  #show(position) {
    const steps = this.#steps.filter((step) => !this.#layer.value || step.layer === this.#layer.value);
    this.#panel.hidden = steps.length === 0;
    if (steps.length === 0) return;
    const last = steps.length - 1, at = Math.min(Math.max(position, 0), last), step = steps[at];
    this.#slider.max = String(last);
    this.#slider.valueAsNumber = at;
    this.#slider.ariaValueText = byId("step-number", HTMLElement).textContent = `${at + 1} / ${steps.length}`;
    // A disabled button would lose the keyboard's focus.
    this.#back.ariaDisabled = String(at === 0);
    this.#next.ariaDisabled = String(at === last);

    /** @type {(start: number, end?: number) => string} */
    const text = (start, end) => this.#letters.slice(start, end).join("");
    fill(byId("step-text", HTMLElement), text(0, step.start), html("mark", {}, text(step.start, step.end)), html("span", {}, text(step.end)));
    fill(byId("step-action", HTMLElement),
      html("b", { class: step.action }, say().actions[step.action]),
      html("code", {}, step.action === "shift" ? step.what.replace(/, to (\d+)$/, ` (${say().state.toLowerCase()} $1)`) : step.what),
      html("small", {}, step.layer));
    byId("analysis-title", HTMLElement).textContent = this.#hasStates ? say().analysisStack : say().goals;
    fill(byId("analysis-stack", HTMLElement), ...(this.#hasStates ? withStates(step.analysis) : step.analysis.map((goal) => entry(goal))).reverse());
    fill(byId("input-stack", HTMLElement), ...step.input.map((trees) => entry(trees)));
  }
}

/**
 * The path is a state, and then each tree with the state that it led to.
 * @param {string[]} path
 */
function withStates(path) {
  return path.flatMap((state, i) => (i % 2 === 0 ? [entry(path[i - 1] ?? "", state)] : []));
}

/**
 * @param {string} trees "symbol[text]", or several alternatives parted by "|"
 * @param {string} [state]
 */
function entry(trees, state) {
  const alternatives = trees.split(/(?<=\])\|/).map((tree) => {
    const [, symbol = tree, text] = tree.match(/^(.+?)\[(.*)\]$/s) ?? [];
    return html("div", {}, html("b", {}, symbol), text);
  });
  return html("li", {}, html("div", {}, ...alternatives), state && html("small", { title: say().state }, state));
}
