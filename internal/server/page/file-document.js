// @ts-check
// What the view of a file shows and offers for HTML, Markdown and subtitles.

import { html } from "./dom.js";
import { say } from "./language.js";

/** @import { Passage } from "./api.js" */

const extension = /\.([sx]?html?|md|markdown|mdown|mkd|srt|vtt)(\.gz)?$/i;

/** @param {string} name */
export const isDocument = (name) => extension.test(name);

/**
 * What each button asks the server for, and how the saved file's name ends. In that, $1 is the document's extension.
 * @type {Record<string, {query: Record<string, string>, ending: string}>}
 */
export const downloads = {
  words: { query: { format: "csv", offsets: "source" }, ending: ".words.csv" },
  passages: { query: { format: "passages" }, ending: ".passages.jsonl" },
  furigana: { query: { format: "ruby" }, ending: ".furigana.$1" },
};

/** @type {(name: string, ending: string) => string} */
export const renamed = (name, ending) => name.replace(extension, ending);

/** @param {string[]} lines of the format passages */
export function firstPassages(lines) {
  /** @type {Passage[]} */
  const passages = lines.map((line) => JSON.parse(line));
  return html("table", {},
    html("thead", {}, html("tr", {}, ...say().passageColumns.map((title) => html("th", { scope: "col" }, title)))),
    html("tbody", { lang: "ja" }, ...passages.map(({ line, headings, text }) =>
      html("tr", {}, html("td", {}, String(line)), html("td", {}, headings.join(" › ")), html("td", {}, text)))));
}
