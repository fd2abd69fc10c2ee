package value

// This file reads money and percentages.

import (
	"math/big"
	"strings"

	"github.com/jparse/jparse/internal/ja/numeral"
)

// currency is known by names that follow an amount, or by signs that precede it. Its ISO 4217 code may do either.
type currency struct {
	code         string
	names, signs []string
	hundredth    string
}

// A name that several currencies share, such as ペソ, settles none. But ドル and ポンド alone mean what they do in the news.
var currencies = []currency{
	{"JPY", []string{"円", "圓", "えん"}, nil, "銭"},
	{"USD", []string{"ドル", "米ドル", "USドル", "アメリカドル"}, []string{"US$"}, "セント"},
	{"EUR", []string{"ユーロ"}, nil, "セント"},
	{"GBP", []string{"ポンド", "英ポンド"}, nil, "ペンス"},
	{"CNY", []string{"元", "人民元"}, nil, ""},
	{"KRW", []string{"ウォン", "韓国ウォン"}, nil, ""},
	{"TWD", []string{"台湾ドル", "台湾元"}, []string{"NT$"}, ""},
	{"HKD", []string{"香港ドル"}, []string{"HK$"}, ""},
	{"SGD", []string{"シンガポールドル"}, []string{"S$"}, ""},
	{"AUD", []string{"豪ドル", "オーストラリアドル"}, []string{"A$"}, ""},
	{"NZD", []string{"NZドル", "ニュージーランドドル"}, []string{"NZ$"}, ""},
	{"CAD", []string{"カナダドル"}, []string{"C$"}, ""},
	{"CHF", []string{"スイスフラン"}, nil, ""},
	{"RUB", []string{"ルーブル"}, nil, ""},
	{"INR", []string{"インドルピー"}, nil, ""},
	{"IDR", []string{"ルピア"}, nil, ""},
	{"THB", []string{"バーツ"}, nil, ""},
	{"VND", []string{"ドン"}, nil, ""},
	{"MYR", []string{"リンギット"}, nil, ""},
	{"BRL", []string{"レアル"}, nil, ""},
}

// Money is a Reader. It gives 120000000 JPY.
func Money(t *Text) string {
	sign := t.minus()
	signed := t.currencyBefore()
	amount := t.amount()
	named := t.currencyAfter()
	if named == nil {
		named = signed
	}
	if amount == nil || named == nil || signed != nil && signed != named {
		return ""
	}
	if named.hundredth != "" {
		if small := t.counted(named.hundredth); small > 99 {
			return ""
		} else if small != none {
			amount.Add(amount, big.NewRat(int64(small), 100))
		}
	}
	t.take("-", "也") // as a price is closed on a receipt
	return sign + decimal(amount) + " " + named.code
}

func (t *Text) minus() string {
	if t.take("-", "マイナス", "▲", "△") != "" {
		return "-"
	}
	return ""
}

func (t *Text) currencyBefore() *currency {
	code := ""
	if len(t.rest) > 0 {
		if code = numeral.Currencies[t.rest[0]].Code; t.rest[0] == '\\' { // as Shift_JIS has ¥
			code = currencies[0].code
		}
	}
	for i := range currencies {
		if c := &currencies[i]; c.code == code {
			t.rest = t.rest[1:]
			return c
		} else if t.take(c.code) != "" || t.take(c.signs...) != "" {
			return c
		}
	}
	return nil
}

func (t *Text) currencyAfter() *currency {
	for i := range currencies {
		if c := &currencies[i]; t.take(c.names...) != "" || t.take(c.code) != "" {
			return c
		}
	}
	return t.currencyBefore()
}

// amount reads a number, or returns nil. It allows for accounts, which count in thousands or millions: 3,500千円.
func (t *Text) amount() *big.Rat {
	number := t.numerals(",.・")
	if value := ratioOf(number); value != nil {
		return value
	}
	for unit, size := range map[string]int64{"千": 1e3, "百万": 1e6} {
		count, isCounted := strings.CutSuffix(string(number), unit)
		if isCounted && !strings.ContainsAny(count, numeral.Kanji) {
			if value := ratioOf([]rune(count)); value != nil {
				return value.Mul(value, big.NewRat(size, 1))
			}
		}
	}
	return nil
}

// Percent is a Reader. It gives 30 for 3割, 30% and 10分の3.
func Percent(t *Text) string {
	if t.take("半分", "半数") != "" {
		return "50"
	}
	sign := t.minus()
	value := t.amount()
	switch {
	case value == nil:
		return ""
	case t.take("%", "パーセント", "㌫") != "":
	case t.take("割") != "":
		if value = t.tenths(value); value == nil {
			return ""
		}
	case t.take("分の") != "":
		share := t.amount()
		if share == nil || value.Sign() == 0 {
			return ""
		}
		value = share.Mul(share.Quo(share, value), big.NewRat(100, 1))
	default:
		return ""
	}
	if digits := decimal(value); digits != "" {
		return sign + digits
	}
	return ""
}

// tenths reads what may follow 割, as in 2割8分5厘.
func (t *Text) tenths(count *big.Rat) *big.Rat {
	value := count.Mul(count, big.NewRat(10, 1))
	for i, counter := range []string{"分", "厘"} {
		if digit := t.counted(counter); digit > 9 {
			return nil
		} else if digit != none {
			value.Add(value, big.NewRat(int64(digit), [...]int64{1, 10}[i]))
		}
	}
	return value
}
