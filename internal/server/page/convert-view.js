// @ts-check
// The second view: kana to kanji, as it is typed.

import { post } from "./api.js";
import { carried, choicesIn, overlap } from "./chosen.js";
import { copy } from "./clipboard.js";
import { button, choices } from "./controls.js";
import { byId, fill, html } from "./dom.js";
import { onLanguageChange, say } from "./language.js";
import { Latest } from "./latest.js";
import { startWithExamples, Work } from "./work.js";

/** @import { Choice, Clause, Conversion, ConvertAnswer, Outcome } from "./api.js" */

const examples = ["きょうははいしゃにいきます。", "あついひにあついおちゃをのむ。", "watashihanihongowobenkyoushiteimasu."];
const nbest = 5, pauseMs = 30;
/** How many candidates a clause lists: at first, and each time that more are asked for. */
const listLengths = [7, 30, 100];

export function startConvertView() {
  const field = byId("convert-text", HTMLInputElement);
  const status = byId("convert-status", HTMLElement);
  const results = byId("convert-results", HTMLElement);
  const forget = byId("convert-forget", HTMLButtonElement);
  /** @type {string[] | undefined} the reading in which the choices are placed, once it is known */
  let letters;
  /** @type {Choice[]} */
  let chosen = [];
  /**
   * The server lists the present text first, so lists are kept to hold still under the arrow keys.
   * @type {Map<string, string[]>}
   */
  const offered = new Map();
  /** @type {Map<number, number>} how many candidates to list, by where the clause starts */
  const wanted = new Map();

  /** @type {Latest<ConvertAnswer>} */
  const latest = new Latest(results, ask, draw);
  const placed = () => chosen.length > 0 ? { choices: JSON.stringify(chosen), reading: letters?.join("") ?? "" } : {};
  const work = new Work("convert", () => ({ text: field.value, ...placed() }), (values) => {
    field.value = values.text ?? "";
    letters = values.reading ? [...values.reading] : undefined;
    chosen = choicesIn(values.choices ?? "");
    read();
  });

  /**
   * The server reads the romaji. Only then is it known where the choices now lie.
   * @param {AbortSignal} signal
   * @returns {Promise<Outcome<ConvertAnswer>>}
   */
  async function ask(signal) {
    const lists = { nbest, candidates: Math.max(listLengths[0], ...wanted.values()) };
    /** @type {Outcome<ConvertAnswer>} */
    const typed = await post("v1/convert", { text: field.value, romaji: true, ...lists }, signal);
    if (!typed.answer || signal.aborted) return typed;
    const reading = typed.answer.conversions[0]?.reading ?? "";
    if (letters) chosen = carried(chosen, letters, [...reading]);
    letters = [...reading];
    return chosen.length === 0 ? typed : post("v1/convert", { text: reading, choices: chosen, ...lists }, signal);
  }

  function read() {
    offered.clear();
    wanted.clear();
    latest.update(pauseMs);
  }

  /** @param {Choice[]} all */
  function setChosen(all) {
    chosen = all;
    work.edited();
    latest.update(pauseMs);
  }

  /** @param {Choice} shown is placed in the reading that is drawn, which the user may have edited since */
  function choose(shown) {
    const [choice] = carried([shown], [...(latest.outcome.answer?.conversions[0].reading ?? "")], letters ?? []);
    if (choice) setChosen([...chosen.filter((other) => !overlap(other, choice)), choice]);
  }

  /** @param {Clause} clause */
  function segment({ reading, start, end, text, candidates: ranked }) {
    const length = wanted.get(start) ?? listLengths[0], longer = listLengths.find((other) => other > length);
    const kept = offered.get(`${start}-${end}`);
    const texts = [...new Set([...(kept?.includes(text) ? kept : []), ...ranked])].slice(0, length);
    offered.set(`${start}-${end}`, texts);
    // It may not be drawn again, so it shares the key of the chosen candidate, which then takes the focus.
    const more = longer !== undefined && ranked.length >= length && button({ class: "quiet more", "data-key": `${start}:${text}` }, () => {
      wanted.set(start, longer);
      latest.update();
    }, say().moreCandidates);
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
        resize(say().lengthen, "›", end + 1, Boolean(letters?.[end]?.trim()))),
      list, more);
  }

  /** @param {Conversion} conversion */
  function headline({ reading, clauses }) {
    const parts = clauses.flatMap((clause, i) => [
      [...reading].slice(clauses[i - 1]?.end ?? 0, clause.start).join(""),
      html("span", { class: chosen.some(({ start }) => start === clause.start) && "chosen" }, clause.text),
    ]);
    return html("div", { class: "converted" }, html("output", { lang: "ja" }, ...parts), button({ class: "quiet" }, copyText, say().copy));
  }

  async function copyText() {
    const text = (await latest.settled())?.conversions[0]?.text;
    copy(text ? { "text/plain": text } : undefined, status);
  }

  function draw() {
    const focused = document.activeElement?.getAttribute("data-key");
    const { answer, problem } = latest.outcome, conversions = answer?.conversions ?? [], [best] = conversions;
    forget.hidden = chosen.length === 0;
    fill(results, best?.clauses.length > 0 && html("div", { class: "card" },
      headline(best),
      html("div", { class: "segments body" }, ...best.clauses.map(segment)),
      html("details", { open: "" }, html("summary", {}, say().conversions),
        html("ol", { class: "others", lang: "ja" }, ...conversions.map(({ text }) => html("li", {}, text))))));
    for (const label of results.querySelectorAll("label")) {
      const list = label.parentElement;
      if (list && label.querySelector(":checked")) list.scrollTop = label.offsetTop - list.clientHeight / 2;
    }
    [...results.querySelectorAll("button, input")].filter((control) => control instanceof HTMLElement)
      .find((control) => focused && control.dataset.key === focused)?.focus();
    // The reading is news only if it was typed in romaji.
    const reading = best && best.reading !== field.value ? best.reading : "";
    latest.report(status, problem, reading);
  }

  field.addEventListener("input", () => {
    read();
    work.edited();
  });
  forget.addEventListener("click", () => {
    setChosen([]);
    field.focus();
  });
  onLanguageChange(draw);
  return startWithExamples(work, byId("convert-examples", HTMLElement), examples);
}
