// @ts-check
// The first view: words, bunsetsu and arcs, as the text is typed.

import { analysesCard } from "./analyses.js";
import { post } from "./api.js";
import { otherTreesFirst } from "./differences.js";
import { byId, fill } from "./dom.js";
import { onLanguageChange, say } from "./language.js";
import { Latest } from "./latest.js";
import { startWithExamples, Work } from "./work.js";

/** @import { Outcome, ParseAnswer, Sentence } from "./api.js" */

/** @typedef {ParseAnswer & {shown: Sentence[][]}} Parsed the best of every sentence, and the analyses of the first ones */

const examples = [
  "太郎は花子が読んでいる本を先生に渡した。",
  "山田さんは来月、京都と奈良で講演する。",
  "黒い目の大きな猫が窓の外を見ていた。",
  "すもももももももものうち",
  "雨が降ったので、試合は来週に延期された。",
];
const shownAnalyses = 5, maxSentences = 20, pauseMs = 120;
// Most of an N-best list repeats a tree, so more are fetched than shown: fewer for a long text.
const maxFetched = 30, fetchedCharacters = 30_000;

export function startParseView() {
  const field = byId("parse-text", HTMLTextAreaElement);
  const status = byId("parse-status", HTMLElement);
  const results = byId("parse-results", HTMLElement);
  const latest = new Latest(results, (signal) => parse(field.value, signal), draw);

  function draw() {
    const { answer, problem = answer?.errors?.[0] } = latest.outcome, shown = answer?.shown ?? [];
    fill(results, ...shown.map((analyses) => analysesCard(say().analyses, otherTreesFirst(analyses).slice(0, shownAnalyses), shown.length === 1)));
    latest.report(status, problem, summarise(answer?.sentences ?? []));
  }

  const work = new Work("parse", () => ({ text: field.value }), ({ text = "" }) => {
    field.value = text;
    latest.update();
  });
  field.addEventListener("input", () => {
    work.edited();
    latest.update(pauseMs);
  });
  onLanguageChange(draw);
  return startWithExamples(work, byId("parse-examples", HTMLElement), examples);
}

/** @type {(text: string, signal: AbortSignal) => Promise<Outcome<Parsed>>} */
async function parse(text, signal) {
  /** @type {Outcome<ParseAnswer>} */
  const { answer: all, problem } = await post("v1/parse", { text, split: true }, signal);
  if (!all) return { problem };
  const first = all.sentences.slice(0, maxSentences), lines = first.map((sentence) => sentence.text).join("\n");
  const nbest = Math.min(maxFetched, Math.ceil(fetchedCharacters / lines.length));
  // The server's own grammar or weights may give no roles, and it would then refuse facts.
  const hasFacts = first.some(({ chunks }) => chunks.some(({ label, term }) => label && term));
  /** @type {Outcome<ParseAnswer>} */
  const ranked = await post("v1/parse", { text: lines, nbest, facts: hasFacts }, signal);
  const shown = bySentence(ranked.answer?.sentences ?? []);
  // A sentence may be within the limits for its best analysis, and not for more.
  return {
    answer: { ...all, shown: first.map((best) => shown.find(([{ text }]) => text === best.text) ?? [best]) },
    problem: ranked.problem ?? ranked.answer?.errors?.[0],
  };
}

/** @param {Sentence[]} analyses */
function bySentence(analyses) {
  /** @type {Sentence[][]} */
  const sentences = [];
  for (const analysis of analyses) {
    if (analysis.rank === 1) sentences.push([]);
    sentences[sentences.length - 1].push(analysis);
  }
  return sentences;
}

/** @param {Sentence[]} sentences */
function summarise(sentences) {
  if (sentences.length === 0) return "";
  const counts = say().summary(sentences.length, sentences.flatMap((s) => s.chunks).length, sentences.flatMap((s) => s.words).length);
  return sentences.length > maxSentences ? `${counts} · ${say().firstSentences(maxSentences)}` : counts;
}
