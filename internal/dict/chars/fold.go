package chars

import "strings"

const (
	voicedMark     = '\u3099'
	semiVoicedMark = '\u309A'
	widening       = 'Ａ' - 'A'
)

// wideKana holds the full-width forms of U+FF61 to U+FF9F.
var wideKana = []rune("。「」、・ヲァィゥェォャュョッーアイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワン゛゜")

// LookupForm returns s as a Normalized text spells it.
func LookupForm(s string) string {
	if !strings.ContainsFunc(s, func(r rune) bool { return fold(r) != r || r == voicedMark || r == semiVoicedMark }) {
		return s
	}
	var text Text
	text.Set(Normalized, s)
	return string(text.Runes)
}

// fold returns the look-up form of one character.
func fold(r rune) rune {
	switch {
	case '!' <= r && r <= '~':
		r += widening
	case '｡' <= r && r <= 'ﾟ':
		return wideKana[r-'｡']
	}
	return JISForm(r)
}

// JISForm maps the code points that Windows gives to four symbols of JIS X 0208
// to those that the standard gives them, and leaves other characters alone.
func JISForm(r rune) rune {
	switch r {
	case '\uFF5E':
		return '\u301C' // wave dash
	case '\uFF0D':
		return '\u2212' // minus sign
	case '\u2225':
		return '\u2016' // double vertical line
	case '\uFFE1':
		return '\u00A3' // pound sign
	}
	return r
}

// compose returns the one character for a kana and a voicing mark, or 0.
func compose(kana, mark rune) rune {
	var step rune
	switch mark {
	case voicedMark, 'ﾞ':
		step = 1
	case semiVoicedMark, 'ﾟ':
		step = 2
	default:
		return 0
	}
	switch {
	case strings.ContainsRune("はひふへほハヒフヘホ", kana):
		return kana + step
	case step == 2:
		return 0
	case strings.ContainsRune("かきくけこさしすせそたちつてとゝカキクケコサシスセソタチツテトヽ", kana):
		return kana + 1
	case kana == 'う', kana == 'ウ':
		return kana + 'ゔ' - 'う'
	case 'ワ' <= kana && kana <= 'ヲ':
		return kana + 'ヷ' - 'ワ'
	}
	return 0
}
