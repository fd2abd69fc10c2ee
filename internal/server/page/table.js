// @ts-check
// Reads a CSV or TSV file as a spreadsheet saves it.

/** @typedef {{line: number, cells: string[]}} Row */
/** @typedef {{header: string[], rows: Row[], broken: number[]}} Table */

// How far down the header may be, under a title.
const firstRows = 20;

/**
 * Returns undefined for what is not text, such as a workbook.
 * @param {Uint8Array} bytes
 */
export function decode(bytes) {
  const marked = new Map([["255,254", "utf-16le"], ["254,255", "utf-16be"]]).get(String(bytes.slice(0, 2)));
  for (const encoding of marked ? [marked] : ["utf-8", "shift_jis", "euc-jp"]) {
    try {
      const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
      return text.includes("\0") ? undefined : text;
    } catch {
      // It is in another encoding.
    }
  }
  return undefined;
}

/** @param {Row} row */
const filled = ({ cells }) => cells.filter((cell) => cell.trim() !== "").length;

/**
 * The header is the first row that is about as full as any near the top.
 * @param {string} text
 * @returns {Table}
 */
export function readTable(text) {
  /** @param {string} separator */
  const count = (separator) => text.slice(0, 4096).split(separator).length;
  const [separator] = [",", "\t", ";"].sort((a, b) => count(b) - count(a));
  const { rows, broken } = readRows(text.replace(/\r\n?/g, "\n"), separator);
  const fullest = Math.max(0, ...rows.slice(0, firstRows).map(filled));
  const at = rows.findIndex((row) => filled(row) > fullest / 2);
  const header = rows[at]?.cells ?? [];
  /** @param {Row} row */
  const fits = ({ cells }) => cells.slice(header.length).every((cell) => cell.trim() === "");
  const body = rows.slice(at + 1);
  return { header, rows: body.filter(fits), broken: [...broken, ...body.filter((row) => !fits(row)).map((row) => row.line)].sort((a, b) => a - b) };
}

/**
 * Leaves out empty rows. A row with a quote that is not closed costs its first line.
 * @param {string} text
 * @param {string} separator
 */
function readRows(text, separator) {
  /** @type {Row[]} */
  const rows = [];
  /** @type {number[]} */
  const broken = [];
  for (let at = 0, line = 1; at < text.length;) {
    const row = readRow(text, at, separator);
    const end = row?.end ?? (text.indexOf("\n", at) + 1 || text.length);
    if (!row) broken.push(line);
    else if (filled({ line, cells: row.cells }) > 0) rows.push({ line, cells: row.cells });
    line += text.slice(at, end).split("\n").length - 1;
    at = end;
  }
  return { rows, broken };
}

/**
 * @param {string} text
 * @param {number} at
 * @param {string} separator
 */
function readRow(text, at, separator) {
  /** @type {string[]} */
  const cells = [];
  for (;;) {
    let end = at;
    if (text[at] === '"') {
      do end = text.indexOf('"', end + 1) + 1; while (end > 0 && text[end] === '"');
      if (end === 0) return undefined;
      cells.push(text.slice(at + 1, end - 1).replaceAll('""', '"'));
    } else {
      while (end < text.length && text[end] !== separator && text[end] !== "\n") end++;
      cells.push(text.slice(at, end));
    }
    if (end === text.length || text[end] === "\n") return { cells, end: end + 1 };
    if (text[end] !== separator) return undefined;
    at = end + 1;
  }
}
