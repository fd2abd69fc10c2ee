// @ts-check
// The first view: words, bunsetsu and arcs, as the text is typed.

import { analysesCard } from "./analyses.js";
import { explain, latest } from "./api.js";
import { offerExamples, report } from "./controls.js";
import { byId, fill } from "./dom.js";
import { onLanguageChange, say } from "./language.js";

/** @import { Outcome, ParseAnswer, Sentence } from "./api.js" */

const examples = [
  "太郎は花子が読んでいる本を先生に渡した。",
  "山田さんは来月、京都と奈良で講演する。",
  "黒い目の大きな猫が窓の外を見ていた。",
  "すもももももももものうち",
  "雨が降ったので、試合は来週に延期された。",
];
const nbest = 5, maxSentences = 20, pauseMs = 120;

export function startParseView() {
  const field = byId("parse-text", HTMLTextAreaElement);
  const status = byId("parse-status", HTMLElement);
  const results = byId("parse-results", HTMLElement);
  /** @type {Outcome<ParseAnswer>} */
  let outcome = {};

  function draw() {
    const sentences = bySentence(outcome.answer?.sentences ?? []);
    fill(results, ...sentences.slice(0, maxSentences).map((analyses) => analysesCard(say().analyses, analyses, sentences.length === 1)));
    const problem = outcome.problem ?? outcome.answer?.errors?.[0];
    report(status, problem ? explain(problem) : summarise(sentences.map(([best]) => best)), Boolean(problem));
  }

  const send = latest("v1/parse", results, (/** @type {Outcome<ParseAnswer>} */ next) => {
    outcome = next;
    draw();
  });
  const update = () => send({ text: field.value, split: true, nbest }, pauseMs);
  offerExamples(byId("parse-examples", HTMLElement), field, examples);
  field.addEventListener("input", update);
  onLanguageChange(draw);
  update();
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
