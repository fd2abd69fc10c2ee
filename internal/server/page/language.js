// @ts-check
// Switches the page between English and Japanese.

import { english, japanese } from "./messages.js";

const storageKey = "jparse.language";

/** @type {(() => void)[]} */
const listeners = [];

export function isJapanese() {
  return document.documentElement.lang === "ja";
}

/** Returns the messages of the page's language. */
export function say() {
  return isJapanese() ? japanese : english;
}

/** @param {() => void} redraw */
export function onLanguageChange(redraw) {
  listeners.push(redraw);
}

/** @param {HTMLButtonElement} toggle */
export function startLanguage(toggle) {
  /** @param {string} language */
  const apply = (language) => {
    document.documentElement.lang = language;
    const messages = new Map(Object.entries(say()));
    for (const element of document.querySelectorAll("[data-text]")) {
      element.textContent = String(messages.get(element.getAttribute("data-text") ?? ""));
    }
    for (const element of document.querySelectorAll("[data-label]")) {
      element.ariaLabel = String(messages.get(element.getAttribute("data-label") ?? ""));
    }
    [toggle.lang, toggle.textContent] = isJapanese() ? ["en", "English"] : ["ja", "日本語"];
    for (const redraw of listeners) redraw();
  };
  apply((storage()?.getItem(storageKey) ?? navigator.language).startsWith("ja") ? "ja" : "en");
  toggle.addEventListener("click", () => {
    storage()?.setItem(storageKey, toggle.lang);
    apply(toggle.lang);
  });
}

/** A browser that blocks cookies throws at the mere mention of localStorage. */
function storage() {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}
