// @ts-check
// Turns romaji into hiragana as an input method does, for those who have none.

const vowels = "aiueo";

/** What each consonant makes with the five vowels. */
const rows = {
  "": "あ い う え お", k: "か き く け こ", s: "さ し す せ そ", t: "た ち つ て と", n: "な に ぬ ね の",
  h: "は ひ ふ へ ほ", m: "ま み む め も", y: "や い ゆ いぇ よ", r: "ら り る れ ろ", w: "わ うぃ う うぇ を",
  g: "が ぎ ぐ げ ご", z: "ざ じ ず ぜ ぞ", d: "だ ぢ づ で ど", b: "ば び ぶ べ ぼ", p: "ぱ ぴ ぷ ぺ ぽ",
  f: "ふぁ ふぃ ふ ふぇ ふぉ", v: "ゔぁ ゔぃ ゔ ゔぇ ゔぉ", j: "じゃ じ じゅ じぇ じょ", c: "か し く せ こ",
  sh: "しゃ し しゅ しぇ しょ", ch: "ちゃ ち ちゅ ちぇ ちょ", ts: "つぁ つぃ つ つぇ つぉ",
  th: "てゃ てぃ てゅ てぇ てょ", dh: "でゃ でぃ でゅ でぇ でょ",
  x: "ぁ ぃ ぅ ぇ ぉ", l: "ぁ ぃ ぅ ぇ ぉ", xy: "ゃ ぃ ゅ ぇ ょ", ly: "ゃ ぃ ゅ ぇ ょ",
};

const kana = new Map([["xtu", "っ"], ["ltu", "っ"], ["-", "ー"], [",", "、"], [".", "。"], ["?", "？"], ["!", "！"], ["[", "「"], ["]", "」"]]);
for (const [consonant, row] of Object.entries(rows)) {
  row.split(" ").forEach((syllable, i) => kana.set(consonant + vowels[i], syllable));
}
for (const consonant of "kstnhmrgzdbpj") {
  [..."ゃぃゅぇょ"].forEach((glide, i) => kana.set(`${consonant}y${vowels[i]}`, kana.get(`${consonant}i`) + glide));
}

// A capitalised word, or a number, stays as it is. "nn" is ん, but before a vowel
// its second n begins the next syllable, so both konnichiha and konnnichiha work.
const pieces = /(?<kept>[A-Z][A-Za-z]*|\d+(?:[.,]\d+)*)|(?<nasal>nn(?![aiueoy])|n'|n(?![aiueoy]))|(?<double>([bcdfghj-mp-tv-z])(?=\4)|t(?=ch))|[b-df-hj-np-tv-z]{0,2}[aiueo]|[^]/gu;

/**
 * @param {string} typed
 * @returns {string}
 */
export function toKana(typed) {
  return [...typed.matchAll(pieces)].map(({ 0: piece, groups = {} }) => {
    if (groups.nasal) return "ん";
    if (groups.double) return "っ";
    return groups.kept ?? kana.get(piece) ?? (piece.length > 1 && /^[a-z]/.test(piece) ? piece[0] + toKana(piece.slice(1)) : piece);
  }).join("");
}
