package phrase

// This file tells the three ん of speech apart, which the dictionary's costs mix up. It is a
// negative in 取れん, the る of the verb in 寝んの, and the の of 来るんだ.

import (
	"slices"

	"github.com/jparse/jparse/internal/ja/pos"
)

// afterClipping lists the words before which る becomes ん.
var afterClipping = []string{"の", "ん", "な", "なよ", "だ", "だろ", "です", "でしょ", "でし", "じゃ", "じゃん", "ねん", "や", "やろ"}

func readClippings(words []Word) {
	for i := range words {
		w, before, next := &words[i], &noWord, &noWord
		if !w.Is(pos.Auxiliary) && !w.InForm(pos.Clipped) {
			continue
		}
		if i > 0 {
			before = &words[i-1]
		}
		if i+1 < len(words) {
			next = &words[i+1]
		}
		switch {
		case w.InForm(pos.Clipped):
			w.hidesNegative = w.Conjugates(pos.Ichidan) && w.Is(pos.MainVerb|pos.VerbSuffix) &&
				!slices.Contains(afterClipping, next.Surface)
		case w.Surface != "ん":
		case before.InForm(pos.Dictionary), before.Conjugates(pos.Ichidan) && next.Surface == "の":
			w.Lemma = "の"
		}
	}
}
