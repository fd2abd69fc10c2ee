// @ts-check
// The view of furigana, as the text is typed.

import { explain, latest } from "./api.js";
import { copy, offerExamples, report } from "./controls.js";
import { byId, fill, html } from "./dom.js";
import { onLanguageChange } from "./language.js";

/** @import { Outcome, OutputAnswer } from "./api.js" */

const examples = ["4月1日に、二人で引っ越しの申し込みをした。", "受付の方に、日本の夏の過ごし方を聞いた。"];
const pauseMs = 120;

export function startFuriganaView() {
  const field = byId("furigana-text", HTMLTextAreaElement), status = byId("furigana-status", HTMLElement);
  const results = byId("furigana-results", HTMLElement);
  /** @type {Outcome<OutputAnswer>} */
  let outcome = {};

  function draw() {
    fill(results, ...(outcome.answer?.output ?? "").split("\n").slice(0, -1).map((line) => html("p", {}, ...nodesOf(line))));
    const problem = outcome.problem ?? outcome.answer?.errors?.[0];
    report(status, problem ? explain(problem) : "", Boolean(problem));
  }

  const send = latest("v1/parse", results, (/** @type {Outcome<OutputAnswer>} */ next) => {
    outcome = next;
    draw();
  });
  const update = () => send({ text: field.value, format: "ruby" }, pauseMs);
  offerExamples(byId("furigana-examples", HTMLElement), field, examples);
  field.addEventListener("input", update);
  byId("furigana-copy", HTMLButtonElement).addEventListener("click", () => copy(outcome.answer?.output ?? "", status));
  onLanguageChange(draw);
  update();
}

const escapes = new Map([["&lt;", "<"], ["&gt;", ">"], ["&amp;", "&"], ["&#34;", '"'], ["&#39;", "'"]]);

/**
 * Reads a line of the format ruby. The page never hands a string to the browser as markup.
 * @param {string} line
 */
function nodesOf(line) {
  const texts = line.split(/<ruby>([^<]*)<rt>([^<]*)<\/rt><\/ruby>/).map((text) => text.replace(/&[^;]+;/g, (escape) => escapes.get(escape) ?? escape));
  return texts.map((text, i) => [text, i % 3 === 1 && html("ruby", {}, text, html("rt", {}, texts[i + 1])), false][i % 3]);
}
