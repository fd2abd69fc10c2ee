// @ts-check
// The third view: edit a grammar, see its mistakes, and follow its parse.

import { analysesCard } from "./analyses.js";
import { call, explain, latest } from "./api.js";
import { report } from "./controls.js";
import { byId, fill, html } from "./dom.js";
import { Editor } from "./editor.js";
import { onLanguageChange, say } from "./language.js";
import { Stepper } from "./stepper.js";

/** @import { Outcome, TraceAnswer } from "./api.js" */

/** The shipped grammars that are offered, each with a sentence that it accepts. */
const examples = new Map([
  ["kita", "文化がきたから伝わる"],
  ["layered", "abcdef"],
  ["telescope", "I saw her aunt with the telescope."],
  ["agreement", "john and mary walk"],
  ["traces", "the mouse that the cat chased squeaked"],
  ["request", "うまではしってください"],
  ["dates", "会議は4月1日の午後3時からです。"],
  ["relative", "太郎が読んだ本を花子が買った。"],
  ["ja", "猫が窓の外を見ていた。"],
]);
const pauseMs = 300;

export async function startGrammarView() {
  const example = byId("grammar-example", HTMLSelectElement);
  const syntax = byId("grammar-syntax", HTMLSelectElement);
  const engine = byId("grammar-engine", HTMLSelectElement);
  const partial = byId("grammar-partial", HTMLInputElement);
  const sentence = byId("grammar-text", HTMLInputElement);
  const status = byId("grammar-status", HTMLElement);
  const trees = byId("grammar-trees", HTMLElement);
  const editor = new Editor(), stepper = new Stepper();
  /** @type {Outcome<TraceAnswer>} */
  let outcome = {};

  function draw() {
    const { answer, problem = answer?.failure } = outcome;
    editor.mark(answer?.findings);
    stepper.load(answer?.steps ?? [], sentence.value, engine.value === "glr");
    fill(trees, answer?.sentences[0] && analysesCard(say().trees, answer.sentences, false));
    report(status, problem ? explain(problem) : answer ? summarise(answer) : "", Boolean(problem));
  }

  const send = latest("v1/trace", trees, (/** @type {Outcome<TraceAnswer>} */ next) => {
    outcome = next;
    draw();
  });
  /** @param {number} [pause] */
  const update = (pause) => send({
    text: sentence.value, grammar_source: editor.field.value, grammar_syntax: syntax.value, engine: engine.value, partial: partial.checked,
  }, pause);
  for (const field of [editor.field, sentence]) field.addEventListener("input", () => update(pauseMs));
  for (const control of [syntax, engine, partial]) control.addEventListener("change", () => update());
  onLanguageChange(draw);

  /** @type {Outcome<{grammars: Record<string, string>}>} */
  const { answer: shipped, problem } = await call("v1/grammars");
  if (problem) return report(status, explain(problem), true);
  const loadExample = () => {
    editor.load(shipped?.grammars[example.value] ?? "");
    [sentence.value, syntax.value] = [examples.get(example.value) ?? "", "yaml"];
    update();
  };
  fill(example, ...[...examples.keys()].map((name) => html("option", {}, name)));
  example.addEventListener("change", loadExample);
  loadExample();
}

/** @param {TraceAnswer} answer */
function summarise({ findings, steps, truncated, count, sentences }) {
  if (findings.some((finding) => !finding.warning)) return say().mendFirst;
  if (sentences.length === 0) return "";
  return say().treesAndSteps(count, steps.length) + (truncated ? ` · ${say().truncated}` : "");
}
