// @ts-check
// The view of a file: drop a CSV, pick its column, and download a row for each word or fact. Or drop a document.

import { call, explain } from "./api.js";
import { report } from "./controls.js";
import { byId, fill, html } from "./dom.js";
import { downloads, firstPassages, isDocument, renamed } from "./file-document.js";
import { tableOf } from "./file-table.js";
import { onLanguageChange, say } from "./language.js";

/** @import { ColumnsAnswer, Outcome, OutputAnswer, Problem, RecordsAnswer } from "./api.js" */

/** @typedef {ColumnsAnswer & {name: string, content: ArrayBuffer}} Table */

const maxFileMiB = 32, shownRows = 5, shownErrors = 10;
// A longer name might not fit in a request's address.
const maxName = 200;

export function startFileView() {
  const view = byId("file-view", HTMLElement), picker = byId("file-input", HTMLInputElement);
  const textColumn = byId("file-text", HTMLSelectElement), idColumn = byId("file-id", HTMLSelectElement);
  const download = byId("file-download", HTMLButtonElement), downloadFacts = byId("file-facts", HTMLButtonElement);
  const status = byId("file-status", HTMLElement);
  const card = byId("file-card", HTMLElement), preview = byId("file-preview", HTMLElement);
  const documentCard = byId("document-card", HTMLElement), documentPreview = byId("document-preview", HTMLElement);
  /** @type {{name: string, content: ArrayBuffer, passages: string[]}} */
  let shown = { name: "", content: new ArrayBuffer(0), passages: [] };
  /** @type {Table} */
  let table = { name: "", content: new ArrayBuffer(0), columns: [], rows: [] };
  let running = new AbortController();
  /** @type {() => void} */
  let restate = () => {};

  /** @type {(message: () => string, failed: boolean) => void} */
  const state = (message, failed) => (restate = () => report(status, message(), failed))();

  /**
   * Each job cancels the one before, so what is saved is always of the file and columns shown.
   * @param {(signal: AbortSignal) => Promise<void>} job
   */
  async function run(job) {
    running.abort();
    const { signal } = (running = new AbortController());
    status.ariaBusy = download.ariaDisabled = downloadFacts.ariaDisabled = "true";
    await job(signal);
    if (!signal.aborted) status.ariaBusy = download.ariaDisabled = downloadFacts.ariaDisabled = "false";
  }

  /**
   * Returns undefined if the job cannot go on, and has then said why.
   * @template Answer
   * @param {Outcome<Answer>} outcome
   * @param {AbortSignal} signal
   */
  function answerOf({ answer, problem }, signal) {
    if (signal.aborted) return undefined;
    if (problem) state(() => explain(problem), true);
    return answer;
  }

  /** @type {(file: File, signal: AbortSignal) => Promise<void>} */
  async function open(file, signal) {
    const { name } = file;
    card.hidden = documentCard.hidden = true;
    if (file.size > maxFileMiB << 20) return state(() => say().fileTooLarge(maxFileMiB), true);
    state(() => say().reading(name), false);
    const content = await file.arrayBuffer().catch(() => undefined);
    if (signal.aborted) return;
    if (!content) return state(() => say().unreadable(name), true);
    if (isDocument(name)) return openDocument(name, content, signal);
    /** @type {ColumnsAnswer | undefined} */
    const answer = answerOf(await upload("v1/columns", { name }, content, signal), signal);
    if (!answer) return;
    if (answer.rows.length === 0) return state(() => say().noRows, true);
    table = { ...answer, name, content };
    const options = () => table.columns.map((title, i) => html("option", { value: i }, title.trim() || `(${i + 1})`));
    fill(textColumn, ...options());
    fill(idColumn, html("option", { value: -1, "data-text": "rowNumber" }, say().rowNumber), ...options());
    textColumn.value = String(longestColumn(table));
    card.hidden = false;
    await showColumns(signal);
  }

  /** @type {(signal: AbortSignal) => Promise<RecordsAnswer | undefined>} */
  async function readRecords(signal) {
    const [field, id] = [textColumn, idColumn].map((menu) => fieldOf(table.columns, Number(menu.value)));
    return answerOf(await upload("v1/records", { name: table.name, field, id }, table.content, signal), signal);
  }

  /** @param {AbortSignal} signal */
  async function showColumns(signal) {
    fill(preview, firstRows(table, Number(textColumn.value)));
    const { records, errors = [] } = (await readRecords(signal)) ?? {};
    if (records) state(() => withErrors(say().rowsRead(table.name, records.length), errors), errors.length > 0);
  }

  /** @type {(format: string, ending: string, signal: AbortSignal) => Promise<void>} */
  async function analyse(format, ending, signal) {
    const { records, errors: broken = [] } = (await readRecords(signal)) ?? {};
    if (!records) return;
    const rows = answerOf(await tableOf(records, format, signal, (done) => state(() => say().rowsDone(done, records.length), false)), signal);
    if (!rows) return;
    const errors = [...broken, ...rows.errors], saved = table.name.replace(/\.[^.]*$/, "") + ending;
    if (rows.pieces.length === 0) return state(() => withErrors(say().nothingSaved, errors), true);
    save(new Blob(rows.pieces, { type: "text/csv" }), saved);
    state(() => withErrors(say().saved(saved), errors), errors.length > 0);
  }

  /** @type {(name: string, content: ArrayBuffer, signal: AbortSignal) => Promise<void>} */
  async function openDocument(name, content, signal) {
    /** @type {OutputAnswer | undefined} */
    const answer = answerOf(await upload("v1/document", { name, ...downloads.passages.query }, content, signal), signal);
    if (!answer) return;
    const passages = answer.output.split("\n").slice(0, -1), count = passages.length, errors = answer.errors ?? [];
    shown = { name, content, passages: passages.slice(0, shownRows) };
    fill(documentPreview, firstPassages(shown.passages));
    documentCard.hidden = false;
    state(() => withErrors(say().passagesRead(name, count), errors), errors.length > 0);
  }

  /** @type {(kind: string, signal: AbortSignal) => Promise<void>} */
  async function saveDocument(kind, signal) {
    const { name, content } = shown, { query, ending } = downloads[kind], saved = renamed(name, ending);
    state(() => say().reading(name), false);
    /** @type {OutputAnswer | undefined} */
    const answer = answerOf(await upload("v1/document", { name, ...query }, content, signal), signal);
    if (!answer) return;
    // As text/html, it could be opened as a page of this site.
    save(new Blob([answer.output], { type: "application/octet-stream" }), saved);
    state(() => withErrors(say().saved(saved), answer.errors ?? []), Boolean(answer.errors));
  }

  /** @param {File | undefined} file */
  const choose = (file) => file && run((signal) => open(file, signal));
  picker.addEventListener("change", () => {
    choose(picker.files?.[0]);
    picker.value = ""; // or choosing the same file again, once edited, would be no change
  });
  for (const type of ["dragover", "dragleave", "drop"]) {
    // A file that misses its mark would replace the page.
    document.addEventListener(type, (event) => {
      if (view.hidden) return;
      event.preventDefault();
      view.classList.toggle("awaiting", type === "dragover");
    });
  }
  document.addEventListener("drop", ({ dataTransfer }) => view.hidden || choose(dataTransfer?.files[0]));
  for (const menu of [textColumn, idColumn]) menu.addEventListener("change", () => run(showColumns));
  download.addEventListener("click", () => download.ariaDisabled === "true" || run((signal) => analyse("csv", ".words.csv", signal)));
  downloadFacts.addEventListener("click", () => download.ariaDisabled === "true" || run((signal) => analyse("facts-csv", ".facts.csv", signal)));
  for (const kind of Object.keys(downloads)) {
    byId(`document-${kind}`, HTMLButtonElement).addEventListener("click", () => run((signal) => saveDocument(kind, signal)));
  }
  onLanguageChange(() => {
    restate();
    fill(documentPreview, firstPassages(shown.passages));
  });
}

/**
 * @template Answer
 * @param {string} route
 * @param {Record<string, string>} query
 * @param {ArrayBuffer} body
 * @param {AbortSignal} signal
 * @returns {Promise<Outcome<Answer>>}
 */
function upload(route, query, body, signal) {
  return call(`${route}?${new URLSearchParams(query)}`, { method: "POST", headers: { "Content-Type": "application/octet-stream" }, body, signal });
}

/**
 * Returns what --field would be given: a column's name if that tells it apart, or else its number.
 * @param {string[]} columns
 * @param {number} index -1 for none
 */
function fieldOf(columns, index) {
  if (index < 0) return "";
  const name = columns[index];
  return name.trim() && name.length <= maxName && columns.indexOf(name) === columns.lastIndexOf(name) ? name : String(index + 1);
}

/** @type {(table: Table, chosen: number) => HTMLElement} */
function firstRows({ columns, rows }, chosen) {
  return html("table", { lang: "ja" },
    html("thead", {}, html("tr", {}, ...columns.map((title, i) => html("th", { scope: "col", class: i === chosen && "chosen" }, title)))),
    html("tbody", {}, ...rows.slice(0, shownRows).map((cells) =>
      html("tr", {}, ...columns.map((_, i) => html("td", { class: i === chosen && "chosen" }, cells[i] ?? ""))))));
}

/** @type {(message: string, errors: Problem[]) => string} */
function withErrors(message, errors) {
  const listed = errors.slice(0, shownErrors).map((error) => (error.line ? say().onLine(error.line, error.message) : error.message));
  return [message, ...listed, ...(errors.length > shownErrors ? [say().moreErrors] : [])].join("\n");
}

/**
 * Free answers are most likely the column with the most Japanese.
 * @param {Table} table
 */
function longestColumn({ columns, rows }) {
  const lengths = columns.map((_, i) => rows.reduce((sum, cells) => sum + (cells[i] ?? "").replace(/[ -~]/g, "").length, 0));
  return lengths.indexOf(Math.max(...lengths));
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
