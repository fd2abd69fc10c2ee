// @ts-check
// The second view: kana to kanji, as it is typed.

import { explain, latest } from "./api.js";
import { button, choices, copy, offerExamples, report } from "./controls.js";
import { byId, fill, html } from "./dom.js";
import { onLanguageChange, say } from "./language.js";
import { toKana } from "./romaji.js";

/** @import { Choice, Clause, Conversion, ConvertAnswer, Outcome } from "./api.js" */

const examples = ["きょうははいしゃにいきます。", "あついひにあついおちゃをのむ。", "watashihanihongowobenkyoushiteimasu."];
const nbest = 5, candidates = 7, pauseMs = 30;

export function startConvertView() {
  const field = byId("convert-text", HTMLInputElement);
  const status = byId("convert-status", HTMLElement);
  const results = byId("convert-results", HTMLElement);
  /** @type {Outcome<ConvertAnswer>} */
  let outcome = {};
  /** @type {string[]} */
  let letters = [];
  /** @type {Choice[]} */
  let chosen = [];
  /**
   * The server lists the present text first, so lists are kept to hold still under the arrow keys.
   * @type {Map<string, string[]>}
   */
  const offered = new Map();

  const send = latest("v1/convert", results, (/** @type {Outcome<ConvertAnswer>} */ next) => {
    outcome = next;
    if (outcome.problem) chosen = [];
    draw();
  });
  const update = () => send({ text: letters.join(""), nbest, candidates, choices: chosen }, pauseMs);

  function read() {
    const before = letters;
    letters = [...toKana(field.value)];
    chosen = chosen.filter(({ end }) => before.slice(0, end).join("") === letters.slice(0, end).join(""));
    offered.clear();
    update();
  }

  /** @param {Choice} choice */
  function choose(choice) {
    chosen = [...chosen.filter(({ start, end }) => end <= choice.start || start >= choice.end), choice];
    update();
  }

  /** @param {Clause} clause */
  function segment({ reading, start, end, text, candidates: ranked }) {
    const kept = offered.get(`${start}-${end}`);
    const texts = kept?.includes(text) ? kept : ranked;
    offered.set(`${start}-${end}`, texts);
    /** @type {(label: string, sign: string, to: number, possible: boolean) => HTMLElement} */
    const resize = (label, sign, to, possible) => button(
      { "aria-label": `${label}: ${reading}`, title: label, "aria-disabled": String(!possible), "data-key": `${start}${sign}` },
      () => possible && choose({ start, end: to, text: "" }), sign);
    const list = choices(reading, texts.map((candidate) => [candidate]), texts.indexOf(text), (i) => choose({ start, end, text: texts[i] }));
    list.lang = "ja";
    list.querySelectorAll("input").forEach((radio, i) => { radio.dataset.key = `${start}:${texts[i]}`; });
    return html("div", { class: "segment" },
      html("div", {}, html("h3", { lang: "ja" }, reading),
        resize(say().shorten, "‹", end - 1, end - start > 1),
        resize(say().lengthen, "›", end + 1, Boolean(letters[end]?.trim()))),
      list);
  }

  /** @param {Conversion} conversion */
  function headline({ reading, text, clauses }) {
    const parts = clauses.flatMap((clause, i) => [
      [...reading].slice(clauses[i - 1]?.end ?? 0, clause.start).join(""),
      html("span", { class: chosen.some(({ start }) => start === clause.start) && "chosen" }, clause.text),
    ]);
    return html("div", { class: "converted" }, html("output", { lang: "ja" }, ...parts), button({ class: "quiet" }, () => copy(text, status), say().copy));
  }

  function draw() {
    const focused = document.activeElement?.getAttribute("data-key");
    const conversions = outcome.answer?.conversions ?? [], [best] = conversions;
    fill(results, best?.clauses.length > 0 && html("div", { class: "card" },
      headline(best),
      html("div", { class: "segments body" }, ...best.clauses.map(segment)),
      html("details", { open: "" }, html("summary", {}, say().conversions),
        html("ol", { class: "others", lang: "ja" }, ...conversions.map(({ text }) => html("li", {}, text))))));
    [...results.querySelectorAll("button, input")].filter((control) => control instanceof HTMLElement)
      .find((control) => focused && control.dataset.key === focused)?.focus();
    // The reading is news only if it was typed in romaji.
    const reading = best && best.reading !== field.value ? best.reading : "";
    report(status, outcome.problem ? explain(outcome.problem) : reading, Boolean(outcome.problem));
  }

  offerExamples(byId("convert-examples", HTMLElement), field, examples);
  field.addEventListener("input", read);
  onLanguageChange(draw);
  read();
}
