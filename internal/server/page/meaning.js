// @ts-check
// Shows named entities, facts, and what each arc stands for.

import { html } from "./dom.js";
import { say } from "./language.js";

/** @import { Chunk, Entity, Fact, Sentence, Word } from "./api.js" */

/** @param {Entity} entity */
const typeName = ({ type }) => say().entityTypes[type] ?? type;

/**
 * Returns a word's text, with what lies in an entity marked. That may be a part of it.
 * @param {Word} word
 * @param {Entity[]} entities
 */
export function markedSurface({ surface, start, end }, entities) {
  const characters = [...surface];
  /** @type {(Node | string)[]} */
  const parts = [];
  let at = 0;
  for (const entity of entities.filter((e) => e.start < end && start < e.end)) {
    const from = Math.max(entity.start - start, 0), to = entity.end - start;
    parts.push(characters.slice(at, from).join(""), html("mark", { "data-entity": entity.type }, characters.slice(from, to).join("")));
    at = to;
  }
  return [...parts, characters.slice(at).join("")];
}

/** @param {Sentence} sentence */
export function entityList({ entities = [] }) {
  const items = entities.map((entity) => html("li", { "data-entity": entity.type },
    html("span", { lang: "ja" }, entity.surface), html("small", {}, typeName(entity), entity.value && ` ${entity.value}`)));
  return items.length > 0 && html("ul", { class: "entities", "aria-label": say().entities }, ...items);
}

/** @param {Fact} fact */
function factItem({ predicate, arguments: all, voice, tense, mood, negated }) {
  const terms = all.filter(({ idiom }) => !idiom).map(({ term, role }) => html("span", { lang: "ja" }, term, html("small", {}, role)));
  const marks = [voice, tense, mood, negated && "negated"].map((mark) => mark && html("em", {}, say().factMarks[mark] ?? mark));
  return html("li", {}, ...terms, html("b", { lang: "ja" }, predicate), ...marks);
}

/** @param {Sentence} sentence */
export function factList({ facts = [] }) {
  return facts.length > 0 && html("ul", { class: "facts", "aria-label": say().facts }, ...facts.map(factItem));
}

/**
 * Returns a short caption and a sentence for each thing that is known of a bunsetsu's arc.
 * @param {Chunk} chunk
 * @param {Chunk | undefined} head
 */
export function relationsOf({ label, role, gap, negated }, head) {
  const term = head?.term ?? "";
  return [
    label === "P" && [say().coordination, say().coordinatedWith(term)],
    label === "A" && [say().apposition, say().inAppositionTo(term)],
    role && [role, say().fillsCase(role, term)],
    gap && [`(${gap})`, say().leavesCase(gap, term)],
    negated && [say().negatedMark, say().negated],
  ].filter((relation) => Array.isArray(relation));
}
