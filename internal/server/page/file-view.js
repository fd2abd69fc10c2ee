// @ts-check
// The view of a file: drop a CSV, pick its column, and download a row for each word.

import { explain, post } from "./api.js";
import { report } from "./controls.js";
import { byId, fill, html } from "./dom.js";
import { onLanguageChange, say } from "./language.js";
import { decode, readTable } from "./table.js";

/** @import { Outcome, OutputAnswer } from "./api.js" */
/** @import { Table } from "./table.js" */

/** @typedef {{id: string | number, text: string}} Document */

// A batch is well within the server's default limit on a body.
const maxFileMiB = 32, batchCharacters = 30_000, shownRows = 5, shownLines = 10;

export function startFileView() {
  const view = byId("file-view", HTMLElement), picker = byId("file-input", HTMLInputElement);
  const textColumn = byId("file-text", HTMLSelectElement), idColumn = byId("file-id", HTMLSelectElement);
  const download = byId("file-download", HTMLButtonElement), status = byId("file-status", HTMLElement);
  const card = byId("file-card", HTMLElement), preview = byId("file-preview", HTMLElement);
  /** @type {Table} */
  let table = { header: [], rows: [], broken: [] };
  let name = "";
  /** @type {() => void} */
  let restate = () => {};

  /** @type {(message: () => string, failed: boolean) => void} */
  const state = (message, failed) => (restate = () => report(status, message(), failed))();

  /** @param {File | undefined} file */
  async function open(file) {
    if (!file || download.disabled) return;
    card.hidden = true;
    if (file.size > maxFileMiB << 20) return state(() => say().fileTooLarge(maxFileMiB), true);
    status.ariaBusy = "true";
    const text = decode(new Uint8Array(await file.arrayBuffer()));
    status.ariaBusy = "false";
    if (text === undefined) return state(() => say().notATable, true);
    [table, name] = [readTable(text), file.name];
    if (table.rows.length === 0) return state(() => say().noRows, true);
    const options = () => table.header.map((title, i) => html("option", { value: i }, title || `(${i + 1})`));
    fill(textColumn, ...options());
    fill(idColumn, html("option", { value: -1, "data-text": "rowNumber" }, say().rowNumber), ...options());
    textColumn.value = String(longestColumn(table));
    card.hidden = false;
    drawPreview();
    state(() => withLeftOut(say().rowsRead(name, table.rows.length), table.broken), table.broken.length > 0);
  }

  function drawPreview() {
    /** @param {number} i */
    const mark = (i) => i === Number(textColumn.value) && "chosen";
    fill(preview, html("table", { lang: "ja" },
      html("thead", {}, html("tr", {}, ...table.header.map((title, i) => html("th", { scope: "col", class: mark(i) }, title)))),
      html("tbody", {}, ...table.rows.slice(0, shownRows).map(({ cells }) =>
        html("tr", {}, ...table.header.map((_, i) => html("td", { class: mark(i) }, cells[i] ?? "")))))));
  }

  async function analyse() {
    const [text, id] = [Number(textColumn.value), Number(idColumn.value)];
    const documents = table.rows.map(({ cells }, i) => ({ id: id < 0 ? i + 1 : cells[id] ?? "", text: cells[text] ?? "" }));
    const parts = [], failed = [...table.broken];
    let done = 0;
    for (const batch of batchesOf(documents)) {
      state(() => say().rowsDone(done, documents.length), false);
      /** @type {Outcome<OutputAnswer>} */
      const { answer, problem } = await post("v1/parse", { documents: batch, format: "csv" });
      // Where a batch has nothing but a sentence that fails, the others can still go on.
      if (problem && !problem.line) return state(() => explain(problem), true);
      failed.push(...(problem ? [problem] : answer?.errors ?? []).map(({ line = 1 }) => table.rows[done + line - 1].line));
      if (answer) parts.push(parts.length === 0 ? answer.output : answer.output.slice(answer.output.indexOf("\n") + 1));
      done += batch.length;
    }
    const saved = `${name.replace(/\.[^.]*$/, "")}.words.csv`;
    save(new Blob(parts, { type: "text/csv" }), saved);
    state(() => withLeftOut(say().saved(saved), failed), failed.length > 0);
  }

  picker.addEventListener("change", () => open(picker.files?.[0]));
  for (const type of ["dragover", "dragleave", "drop"]) {
    // A file that misses its mark would replace the page.
    document.addEventListener(type, (event) => {
      if (view.hidden) return;
      event.preventDefault();
      view.classList.toggle("awaiting", type === "dragover");
    });
  }
  document.addEventListener("drop", ({ dataTransfer }) => {
    if (view.hidden || !dataTransfer?.files.length) return;
    picker.files = dataTransfer.files;
    open(picker.files[0]);
  });
  textColumn.addEventListener("change", drawPreview);
  download.addEventListener("click", async () => {
    [download.disabled, status.ariaBusy] = [true, "true"];
    await analyse();
    [download.disabled, status.ariaBusy] = [false, "false"];
  });
  onLanguageChange(() => restate());
}

/**
 * @param {string} message
 * @param {number[]} lines
 */
function withLeftOut(message, lines) {
  const listed = lines.slice(0, shownLines).join(", ") + (lines.length > shownLines ? ", …" : "");
  return lines.length > 0 ? `${message} ${say().leftOut(listed)}` : message;
}

/**
 * Free answers are most likely the column with the most Japanese.
 * @param {Table} table
 */
function longestColumn({ header, rows }) {
  const lengths = header.map((_, i) => rows.slice(0, 200).reduce((sum, { cells }) => sum + (cells[i] ?? "").replace(/[ -~]/g, "").length, 0));
  return lengths.indexOf(Math.max(...lengths));
}

/** @param {Document[]} documents */
function* batchesOf(documents) {
  const perDocument = 20;
  /** @type {Document[]} */
  let batch = [];
  let size = 0;
  for (const document of documents) {
    batch.push(document);
    if ((size += document.text.length + String(document.id).length + perDocument) >= batchCharacters) {
      yield batch;
      [batch, size] = [[], 0];
    }
  }
  if (batch.length > 0) yield batch;
}

/**
 * @param {Blob} content
 * @param {string} name
 */
function save(content, name) {
  const url = URL.createObjectURL(content);
  html("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
