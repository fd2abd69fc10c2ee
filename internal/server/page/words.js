// @ts-check
// Shows words: in a bunsetsu, and as a table.

import { html } from "./dom.js";
import { isJapanese, say } from "./language.js";
import { markedSurface } from "./meaning.js";

/** @import { Entity, Sentence, Word } from "./api.js" */

/** IPADIC's parts of speech: the English name, its abbreviation, and the class that colours it. */
const partsOfSpeech = new Map([
  ["名詞", ["noun", "noun", "noun"]],
  ["動詞", ["verb", "verb", "predicate"]],
  ["形容詞", ["adjective", "adj", "predicate"]],
  ["副詞", ["adverb", "adv", "modifier"]],
  ["連体詞", ["adnominal", "adn", "modifier"]],
  ["接続詞", ["conjunction", "conj", "modifier"]],
  ["感動詞", ["interjection", "intj", "modifier"]],
  ["フィラー", ["filler", "filler", "modifier"]],
  ["接頭詞", ["prefix", "pref", "modifier"]],
  ["助詞", ["particle", "part", ""]],
  ["助動詞", ["auxiliary", "aux", ""]],
  ["記号", ["sign", "sign", ""]],
]);

/** @param {Word} word */
function partOfSpeech({ pos: [main = ""] }) {
  const [name, short, colour] = partsOfSpeech.get(main) ?? [main, main, ""];
  return isJapanese() ? { name: main, short: main, colour } : { name, short, colour };
}

/** @param {string} kana */
function toHiragana(kana) {
  return kana.replace(/[ァ-ヶ]/g, (letter) => String.fromCharCode(letter.charCodeAt(0) - 0x60));
}

/**
 * @param {Word} word
 * @param {Entity[]} entities
 */
export function wordBox(word, entities) {
  const { short, colour } = partOfSpeech(word);
  const reading = toHiragana(word.reading);
  return html("span", { class: "word", "data-class": colour },
    html("span", { class: "reading", lang: "ja" }, /[ぁ-ゖ]/.test(reading) && reading !== toHiragana(word.surface) && reading),
    html("span", { class: "surface", lang: "ja" }, ...markedSurface(word, entities)),
    html("span", { class: "class" }, short));
}

/** @param {Sentence} sentence */
export function wordTable({ words, chunks }) {
  const firstWords = new Set(chunks.map((chunk) => chunk.words[0]));
  const rows = words.map((word, i) => {
    const { name, colour } = partOfSpeech(word);
    return html("tr", { class: (firstWords.has(i) || chunks.length === 0) && "opens" },
      ...[word.surface, word.reading, word.lemma].map((text) => html("td", { lang: "ja" }, text)),
      html("td", { "data-class": colour }, name,
        html("small", { lang: "ja" }, word.pos.slice(1).join("・")),
        word.unknown && html("small", {}, `(${say().unknown})`)));
  });
  return html("table", {},
    html("thead", {}, html("tr", {}, ...say().columns.map((title) => html("th", { scope: "col" }, title)))),
    html("tbody", {}, ...rows));
}
