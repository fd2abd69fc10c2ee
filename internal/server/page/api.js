// @ts-check
// The server's API, as openapi.yaml describes it. Offsets count code points.

import { say } from "./language.js";

/**
 * @typedef {{code: string, message: string, line?: number}} Problem
 * @typedef {{surface: string, start: number, end: number, pos: string[], lemma: string, normal: string, reading: string, features: string, unknown?: boolean}} Word
 * @typedef {{surface: string, start: number, end: number, words: [number, number], head: number, confidence?: number, head_confidence?: number} & Roles} Chunk
 * @typedef {{term?: string, particle?: string, negated?: boolean, label?: "D" | "P" | "A", role?: string, gap?: string}} Roles
 * @typedef {{surface: string, start: number, end: number, type: string, value?: string}} Entity
 * @typedef {{chunk: number, term: string, role: string, idiom?: boolean}} Argument
 * @typedef {{chunk: number, predicate: string, arguments: Argument[], voice?: string, tense?: string, mood?: string, negated?: boolean}} Fact
 * @typedef {{symbol: string, start: number, end: number, args?: string, text?: string, trace?: boolean, children?: Tree[]}} Tree
 * @typedef {{text: string, rank: number, cost: number, words: Word[], chunks: Chunk[], entities?: Entity[], facts?: Fact[], tree?: Tree}} Sentence
 * @typedef {{sentences: Sentence[], errors?: Problem[]}} ParseAnswer
 * @typedef {{output: string, errors?: Problem[]}} OutputAnswer
 * @typedef {{text: string, line: number, start: number, end: number, headings: string[]}} Passage
 * @typedef {{columns: string[], rows: string[][]}} ColumnsAnswer
 * @typedef {{id: string, text: string, line: number}} FileRecord
 * @typedef {{records: FileRecord[], errors?: Problem[]}} RecordsAnswer
 * @typedef {{start: number, end: number, text: string}} Choice
 * @typedef {Choice & {reading: string, candidates: string[]}} Clause
 * @typedef {{reading: string, text: string, clauses: Clause[]}} Conversion
 * @typedef {{conversions: Conversion[]}} ConvertAnswer
 * @typedef {{line: number, column: number, message: string, warning: boolean}} Finding
 * @typedef {"shift" | "reduce" | "accept" | "goal" | "word" | "rule" | "found" | "exit" | "fail"} Action
 * @typedef {{layer: string, action: Action, what: string, start: number, end: number, analysis: string[], input: string[]}} Step
 * @typedef {{findings: Finding[], steps: Step[], truncated: boolean, count: string, sentences: Sentence[], failure?: Problem}} TraceAnswer
 */

/**
 * @template Answer
 * @typedef {{answer?: Answer, problem?: Problem}} Outcome
 */

/**
 * @template Answer
 * @param {string} route
 * @param {RequestInit} [request]
 * @returns {Promise<Outcome<Answer>>}
 */
export async function call(route, request) {
  try {
    const response = await fetch(route, request);
    const body = await response.json();
    return response.ok ? { answer: body } : { problem: body.error ?? { code: "internal", message: response.statusText } };
  } catch {
    return { problem: { code: "unreachable", message: "" } };
  }
}

/**
 * @template Answer
 * @param {string} route
 * @param {object} request
 * @param {AbortSignal} [signal]
 * @returns {Promise<Outcome<Answer>>}
 */
export function post(route, request, signal) {
  return call(route, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(request), signal });
}

/**
 * The server's own words are English, so they follow a heading in the page's language.
 * @param {Problem} problem
 */
export function explain({ code, message }) {
  const headings = new Map([["no_parse", say().noParse], ["limit", say().pastLimit], ["too_large", say().pastLimit], ["busy", say().busy], ["unreachable", say().unreachable]]);
  return `${headings.get(code) ?? say().refused} ${message.replace(/^no parse: /, "")}`.trim();
}
