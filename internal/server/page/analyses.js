// @ts-check
// A card that shows one of a sentence's analyses, with the others a click away.

import { choices } from "./controls.js";
import { diagram } from "./diagram.js";
import { differences } from "./differences.js";
import { fill, html } from "./dom.js";
import { say } from "./language.js";
import { entityList, factList } from "./meaning.js";
import { phraseTree } from "./tree.js";
import { wordTable } from "./words.js";

/** @import { Sentence } from "./api.js" */

const shownDifferences = 8;

/**
 * @param {string} title
 * @param {Sentence[]} analyses of one sentence, best first
 * @param {boolean} listWords whether the table of words starts open
 */
export function analysesCard(title, analyses, listWords) {
  const [best] = analyses;
  const picture = html("div"), difference = html("p", { class: "difference", "aria-live": "polite" });
  const named = analyses.map((sentence) => (sentence === best ? [] : differences(sentence, best)));
  const table = html("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": say().words });
  /** @param {number} index */
  const show = (index) => {
    const sentence = analyses[index];
    // The best comes from a narrower search than the others, which may therefore cost less.
    const extra = sentence.cost - best.cost;
    fill(difference, index > 0 && say().differsIn(named[index].slice(0, shownDifferences), named[index].length), extra > 0 && html("small", {}, say().extraCost(extra)));
    fill(picture, sentence.chunks.length > 0 ? diagram(sentence, best) : sentence.tree && phraseTree(sentence.tree), factList(sentence), entityList(sentence));
    fill(table, wordTable(sentence));
  };
  show(0);

  // A label has room for one difference, so it takes one that no earlier analysis has.
  const labels = named.map((own, i) => {
    const earlier = new Set(named.slice(0, i).flat());
    return [String(i + 1), html("small", {}, i === 0 ? say().best : own.find((phrase) => !earlier.has(phrase)) ?? own.join("; "))];
  });
  return html("article", { class: "card", "aria-label": best.text },
    html("div", { class: "bar" },
      html("h3", {}, title),
      choices(title, labels, 0, show),
      best.chunks.length > 0 && html("span", { class: "legend" }, say().doubtful, html("i"), say().sure)),
    difference, picture,
    html("details", { open: (listWords || !picture.hasChildNodes()) && "" }, html("summary", {}, say().words), table));
}
