package user

// This file reads a header row, and the rows under one that orders the columns its own way.

import (
	"errors"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"github.com/jparse/jparse/internal/dict/lexicon"
)

// role is what a column holds.
type role uint8

const (
	unknownRole role = iota
	surfaceRole
	readingRole
	labelRole // the part of speech, or one level of it, or the conjugation
	lemmaRole
	pronunciationRole
	leftRole
	rightRole
	costRole
	noteRole
)

// roleNames are written in lower case, without spaces, underscores and a last digit.
var roleNames = [...]string{
	surfaceRole: "word surface surfaceform text term entry name keyword " +
		"単語 表記 見出し 見出し語 見出 語句 語 表層形 表層 用語 言葉 名前 名称 単語名 漢字 キーワード 登録語",
	readingRole: "reading yomi yomigana kana furigana ruby " +
		"読み よみ ヨミ 読み方 よみかた 読み仮名 読みがな よみがな ヨミガナ ふりがな フリガナ かな カナ 仮名 ルビ",
	labelRole: "pos partofspeech tag ctype cform " +
		"品詞 品詞名 品詞細分類 品詞大分類 品詞中分類 品詞小分類 活用型 活用形",
	lemmaRole:         "lemma base baseform 原形 基本形",
	pronunciationRole: "pronunciation pron 発音",
	leftRole:          "left leftid 左文脈id 左連接id",
	rightRole:         "right rightid 右文脈id 右連接id",
	costRole:          "cost コスト",
	noteRole:          "note notes memo comment description id no メモ 備考 コメント ユーザーコメント 注記 説明 意味 番号",
}

var rolesByName = sync.OnceValue(func() map[string]role {
	index := map[string]role{}
	for i, names := range roleNames {
		for name := range strings.FieldsSeq(names) {
			index[name] = role(i)
		}
	}
	return index
})

var nameSpelling = strings.NewReplacer(" ", "", "_", "", "-", "", ".", "")

func roleOf(name string) role {
	name = nameSpelling.Replace(strings.ToLower(norm.NFKC.String(name)))
	name, _, _ = strings.Cut(name, "(") // as in 読み(カタカナ)
	return rolesByName()[strings.TrimRight(name, "0123456789")]
}

// header is the role of each column.
type header []role

// readHeader returns nil unless the columns name the word and one more thing.
func readHeader(columns []string) header {
	if len(columns) < 2 || slices.ContainsFunc(columns, isLabel) {
		return nil
	}
	h := make(header, len(columns))
	for i, name := range columns {
		// Of two columns that could be the word, such as 単語 and 名前, the first is.
		if r := roleOf(name); r == labelRole || !slices.Contains(h, r) {
			h[i] = r
		}
	}
	if !slices.ContainsFunc(h, func(r role) bool { return r > surfaceRole }) {
		return nil
	}
	if !slices.Contains(h, surfaceRole) {
		// 商品名,読み,品詞: the word is in the first column that has no other role.
		unnamed := slices.Index(h, unknownRole)
		namesReading := len(h) > 2 && slices.Contains(h, readingRole) && slices.Contains(h, noteRole)
		if unnamed < 0 || !namesReading && !h.namesLabelOrCost(columns) && !slices.Contains(columns, "読み") {
			return nil
		}
		h[unnamed] = surfaceRole
	}
	return h
}

// namesLabelOrCost does not count コスト where it could be a reading.
func (h header) namesLabelOrCost(columns []string) bool {
	cost := slices.Index(h, costRole)
	return slices.Contains(h, labelRole) || cost >= 2 || cost >= 0 && !isKana(columns[cost])
}

// isLoneHeader reports whether a first row is a header though only its first column says
// so. Surface and Word are also products.
func isLoneHeader(r row) bool {
	if len(r.columns) == 1 {
		return slices.Contains(strings.Fields("surface word term 表層形 単語 見出し語 語句"), r.columns[0])
	}
	isSurface := strings.EqualFold(r.columns[0], "surface") || r.columns[0] == "表層形"
	return isSurface && !isWellFormed(r)
}

// isUsual reports whether a header names the columns in an order that rows have without one.
func (h header) isUsual() bool {
	startsAs := func(usual ...role) bool {
		for i, r := range h[:min(len(h), len(usual))] {
			if r != usual[i] && r != unknownRole {
				return false
			}
		}
		return true
	}
	return len(h) <= 3 && startsAs(surfaceRole, readingRole, labelRole) ||
		len(h) > 3 && h[3] == costRole && startsAs(surfaceRole, leftRole, rightRole) && h.hasUsualFeatures()
}

// hasUsualFeatures reports whether MeCab's features follow the cost, and not a reading first.
func (h header) hasUsualFeatures() bool {
	return len(h) == 4 || h[4] != readingRole && h[4] != surfaceRole
}

// read returns the word in a row.
func (h header) read(r row) (word, error) {
	var values [noteRole + 1]string
	var levels []string
	for i, role := range h {
		if values[role] = r.column(i); role == labelRole && values[role] != "" {
			levels = append(levels, values[role])
		}
	}
	numbers, err := lexicon.ParseRow(lexicon.JoinFields(
		[]string{"", values[leftRole], values[rightRole], values[costRole], ""}))
	if err != nil {
		return word{}, err
	}
	if isLabel(values[readingRole]) && !isKana(values[readingRole]) && !isLabel(values[labelRole]) {
		return word{}, errors.New("the header's column for the reading holds a part of speech")
	}
	w := newWord(Headed, values[surfaceRole], values[readingRole], strings.Join(levels, ","))
	w.Left, w.Right, w.Cost = numbers.Left, numbers.Right, numbers.Cost
	w.lemma, w.pronunciation = values[lemmaRole], values[pronunciationRole]
	return w, nil
}
