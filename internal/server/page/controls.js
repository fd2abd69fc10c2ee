// @ts-check
// The controls that several views have.

import { html } from "./dom.js";
import { say } from "./language.js";

/** @import { Child, Attributes } from "./dom.js" */

/**
 * @param {Attributes} attributes
 * @param {() => void} onClick
 * @param {Child[]} children
 */
export function button(attributes, onClick, ...children) {
  const element = html("button", attributes, ...children);
  element.addEventListener("click", onClick);
  return element;
}

let groups = 0;

/**
 * Returns a group of radio buttons.
 * @param {string} name what a screen reader calls the group
 * @param {Child[][]} labels
 * @param {number} chosen
 * @param {(index: number) => void} onChoose
 */
export function choices(name, labels, chosen, onChoose) {
  const group = `choices-${groups++}`;
  return html("div", { class: "choices", role: "radiogroup", "aria-label": name }, ...labels.map((label, i) => {
    const radio = html("input", { type: "radio", name: group, checked: i === chosen && "" });
    radio.addEventListener("change", () => onChoose(i));
    return html("label", {}, radio, ...label);
  }));
}

/**
 * Adds buttons that each put a text into a field, and puts the first there.
 * @param {HTMLElement} list
 * @param {HTMLInputElement | HTMLTextAreaElement} field
 * @param {string[]} texts
 */
export function offerExamples(list, field, texts) {
  field.value ||= texts[0];
  list.append(...texts.map((text) => button({ lang: "ja" }, () => {
    field.value = text;
    field.dispatchEvent(new Event("input"));
  }, text)));
}

/**
 * @param {HTMLElement} status
 * @param {string} message
 * @param {boolean} failed
 */
export function report(status, message, failed = false) {
  status.textContent = message;
  status.classList.toggle("failed", failed);
}

/**
 * @param {string} text
 * @param {HTMLElement} status is told how it went
 */
export async function copy(text, status) {
  try {
    await navigator.clipboard.writeText(text);
    report(status, say().copied);
  } catch {
    report(status, say().notCopied, true);
  }
}
