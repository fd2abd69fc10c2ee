package value

import (
	"cmp"
	"fmt"
	"slices"
	"time"
)

// date has none for each part that the text does not give.
type date struct{ year, month, day int }

// era is one since Japan took up the Western calendar.
type era struct {
	names       []string
	first, last date
}

var eras = []era{
	{[]string{"明治", "㍾", "M"}, date{1868, 1, 1}, date{1912, 7, 30}},
	{[]string{"大正", "㍽", "T"}, date{1912, 7, 30}, date{1926, 12, 25}},
	{[]string{"昭和", "㍼", "S"}, date{1926, 12, 25}, date{1989, 1, 7}},
	{[]string{"平成", "㍻", "H"}, date{1989, 1, 8}, date{2019, 4, 30}},
	{[]string{"令和", "㋿", "R"}, date{2019, 5, 1}, date{9999, 12, 31}},
}

// firstSolarYear is that from which an era's months and days are the Western ones.
const firstSolarYear = 1873

// Words that stand for a year or a month, and do not settle it.
var (
	someYear  = []string{"今年", "本年", "来年", "再来年", "昨年", "去年", "一昨年", "同年", "前年", "翌年", "毎年"}
	someMonth = []string{"今月", "来月", "再来月", "先月", "同月", "前月", "翌月", "毎月"}
	weekdays  = []string{"日曜", "月曜", "火曜", "水曜", "木曜", "金曜", "土曜"}
)

// Date is a Reader. It gives 2024-04-01, 2024-04 or 2024, with XXXX and XX for a year and a month that are not given.
func Date(t *Text) string {
	var in *era
	if i := slices.IndexFunc(eras, func(e era) bool { return t.take(e.names...) != "" }); i >= 0 {
		in = &eras[i]
	}
	isFull := in != nil || t.take("西暦") != ""
	d, isJoined := t.joinedDate(isFull)
	if !isJoined {
		d = t.countedDate(isFull)
	}
	if t.skipAside(); t.take(weekdays...) != "" {
		t.take("日")
	}
	if in != nil && !d.leaveEra(in) || !d.exists() {
		return ""
	}
	return d.String()
}

// shortestYear is the least that is taken for one without an era. Less is a length of time, or lacks its century.
const shortestYear = 100

// joinedDate reads 2024/4/1, R6.4.1, 2024/04 or 4/1. If none is next, it reads nothing.
func (t *Text) joinedDate(hasYear bool) (d date, found bool) {
	before := *t
	first, length := t.whole()
	sign := t.take("/", "-", ".")
	second, _ := t.whole()
	if first == none || sign == "" || second == none {
		*t = before
		return d, false
	}
	third := none
	if t.take(sign) != "" {
		third, _ = t.whole()
		third = max(third, 0)
	}
	switch {
	case hasYear || length == len("2024"):
		return date{first, second, third}, true
	case third == none && sign == "/":
		return date{none, first, second}, true
	}
	return date{none, none, none}, true // 1/2/3 has several orders
}

func (t *Text) countedDate(isFull bool) date {
	d := date{none, none, none}
	before := *t
	if t.take("元") != "" && isFull {
		d.year = 1
	} else {
		d.year, _ = t.whole()
	}
	if t.skipAside(); d.year == none || t.take("年") == "" { // as in 令和6（2024）年
		*t, d.year = before, none
		t.take(someYear...)
	}
	if d.year < shortestYear && !isFull {
		d.year = none
	}
	t.skipAside()
	t.take("の")
	if d.month = t.counted("月"); d.month == none && d.year == none {
		t.take(someMonth...)
	}
	t.take("の")
	d.day = t.counted("日")
	return d
}

// leaveEra turns its year into a Western one, and reports whether the era had such a date.
func (d *date) leaveEra(e *era) bool {
	if d.year < 1 {
		return false
	}
	d.year += e.first.year - 1
	return d.compare(e.first) >= 0 && d.compare(e.last) <= 0 && (d.year >= firstSolarYear || d.month == none)
}

// compare looks only at the parts that d has.
func (d date) compare(other date) int {
	part := func(own, others int) int {
		if own == none {
			return 0
		}
		return own - others
	}
	return cmp.Or(part(d.year, other.year), part(d.month, other.month), part(d.day, other.day))
}

func (d date) exists() bool {
	const leapYear, longMonth, lastYear = 2000, 1, 9999
	hasGap := d.year != none && d.month == none && d.day != none
	if d == (date{none, none, none}) || hasGap || d.year == 0 || d.year > lastYear {
		return false
	}
	or := func(part, otherwise int) int {
		if part == none {
			return otherwise
		}
		return part
	}
	month, day := time.Month(or(d.month, longMonth)), or(d.day, 1)
	named := time.Date(or(d.year, leapYear), month, day, 0, 0, 0, 0, time.UTC)
	return named.Month() == month && named.Day() == day
}

func (d date) String() string {
	text := "XXXX"
	if d.year != none {
		text = fmt.Sprintf("%04d", d.year)
	}
	switch {
	case d.month != none:
		text += "-" + twoDigits(d.month)
	case d.day != none:
		text += "-XX"
	}
	if d.day != none {
		text += "-" + twoDigits(d.day)
	}
	return text
}

func twoDigits(n int) string { return string([]byte{'0' + byte(n/10), '0' + byte(n%10)}) }
