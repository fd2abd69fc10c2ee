// @ts-check
// Has the server analyse a file's records, in batches that are within its limits.

import { post } from "./api.js";

/** @import { FileRecord, Outcome, OutputAnswer, Problem } from "./api.js" */

const batchCharacters = 30_000, perRecord = 20;

/**
 * Returns the pieces of one CSV file, and what failed, by its line in the file.
 * @param {FileRecord[]} records
 * @param {string} format
 * @param {AbortSignal} signal
 * @param {(done: number) => void} onProgress
 * @returns {Promise<Outcome<{pieces: string[], errors: Problem[]}>>}
 */
export async function tableOf(records, format, signal, onProgress) {
  /** @type {string[]} */
  const pieces = [];
  /** @type {Problem[]} */
  const errors = [];
  const waiting = [...batchesOf(records)];
  for (let done = 0, batch; (batch = waiting.shift()) && !signal.aborted;) {
    onProgress(done);
    /** @type {Outcome<OutputAnswer>} */
    const { answer, problem } = await post("v1/parse", { documents: batch.map(({ id, text }) => ({ id, text })), format }, signal);
    if (problem && !problem.line && !["too_large", "limit"].includes(problem.code)) return { problem };
    // A refusal names one record at most, so halving finds the others, and those that can be answered.
    if (problem && batch.length > 1) {
      waiting.unshift(batch.slice(0, batch.length >> 1), batch.slice(batch.length >> 1));
      continue;
    }
    for (const error of problem ? [{ ...problem, line: 1 }] : answer?.errors ?? []) {
      errors.push({ ...error, line: error.line && batch[error.line - 1].line });
    }
    if (answer) pieces.push(pieces.length === 0 ? answer.output : answer.output.slice(answer.output.indexOf("\n") + 1));
    done += batch.length;
  }
  return { answer: { pieces, errors } };
}

/** @param {FileRecord[]} records */
function* batchesOf(records) {
  /** @type {FileRecord[]} */
  let batch = [];
  let size = 0;
  for (const record of records) {
    batch.push(record);
    if ((size += record.text.length + record.id.length + perRecord) >= batchCharacters) {
      yield batch;
      [batch, size] = [[], 0];
    }
  }
  if (batch.length > 0) yield batch;
}
