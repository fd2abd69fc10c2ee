package term

// Arithmetic, as SWI-Prolog has it by default. A number is an atom that spells one.

import (
	"cmp"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// maxBits bounds an integer, at some 1,200 digits.
const maxBits = 4096

// number is an integer or, if that is nil, a float.
type number struct {
	integer *big.Int
	float   float64
}

// IsNumber reports whether an atom is a number, such as 12, -0.5 or 1.0e10.
func IsNumber(atom string) bool {
	isDigits := func(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }
	whole, fraction, isFloat := strings.Cut(strings.TrimPrefix(atom, "-"), ".")
	fraction, exponent, hasExponent := strings.Cut(fraction, "e")
	if strings.HasPrefix(exponent, "-") || strings.HasPrefix(exponent, "+") {
		exponent = exponent[1:]
	}
	return isDigits(whole) && (!isFloat || isDigits(fraction) && (!hasExponent || isDigits(exponent)))
}

// Canonical returns the one spelling of a number, such as 7 for 007, and any other atom as it is.
func Canonical(atom string) string {
	if n, ok := parseNumber(atom); ok {
		return n.String()
	}
	return atom
}

func isInteger(atom string) bool { return IsNumber(atom) && !strings.Contains(atom, ".") }

func parseNumber(atom string) (n number, ok bool) {
	switch {
	case len(atom) > maxBits/3 || !IsNumber(atom):
		return n, false
	case isInteger(atom):
		n.integer, ok = new(big.Int).SetString(atom, 10)
		return n, ok
	}
	float, err := strconv.ParseFloat(atom, 64)
	return number{float: float}, err == nil
}

func (n number) String() string {
	if n.integer != nil {
		return n.integer.String()
	}
	format := byte('f')
	if size := math.Abs(n.float); size >= 1e15 || size < 1e-4 && size != 0 {
		format = 'e'
	}
	digits, exponent, hasExponent := strings.Cut(strconv.FormatFloat(n.float, format, -1, 64), "e")
	if !strings.Contains(digits, ".") {
		digits += ".0"
	}
	if hasExponent {
		digits += "e" + exponent
	}
	return digits
}

func (n number) asFloat() float64 {
	if n.integer == nil {
		return n.float
	}
	float, _ := n.integer.Float64()
	return float
}

func (n number) compare(m number) int {
	if n.integer != nil && m.integer != nil {
		return n.integer.Cmp(m.integer)
	}
	return cmp.Compare(n.asFloat(), m.asFloat())
}

func (n number) isFinite() bool {
	if n.integer != nil {
		return n.integer.BitLen() <= maxBits
	}
	return !math.IsInf(n.float, 0) && !math.IsNaN(n.float)
}

// noValue is what a function gives where it is not defined.
var noValue = number{float: math.NaN()}

// function is an arithmetic function. One of one argument ignores y.
type function func(x, y number) number

var functions = map[indicator]function{
	{"+", 2}:   mixed((*big.Int).Add, func(x, y float64) float64 { return x + y }),
	{"-", 2}:   mixed((*big.Int).Sub, func(x, y float64) float64 { return x - y }),
	{"*", 2}:   mixed((*big.Int).Mul, func(x, y float64) float64 { return x * y }),
	{"/", 2}:   divide,
	{"//", 2}:  dividing((*big.Int).Quo),
	{"rem", 2}: dividing((*big.Int).Rem),
	{"mod", 2}: dividing(modulo),
	{"div", 2}: dividing(func(z, x, y *big.Int) *big.Int { return z.Quo(z.Sub(x, modulo(z, x, y)), y) }),
	{"**", 2}:  power,
	{"^", 2}:   power,
	{"min", 2}: choosing(1),
	{"max", 2}: choosing(-1),

	{"+", 1}:        func(x, _ number) number { return x },
	{"-", 1}:        unary((*big.Int).Neg, func(x float64) float64 { return -x }),
	{"abs", 1}:      unary((*big.Int).Abs, math.Abs),
	{"float", 1}:    func(x, _ number) number { return number{float: x.asFloat()} },
	{"sqrt", 1}:     func(x, _ number) number { return number{float: math.Sqrt(x.asFloat())} },
	{"round", 1}:    rounding(math.Round),
	{"integer", 1}:  rounding(math.Round),
	{"truncate", 1}: rounding(math.Trunc),
	{"floor", 1}:    rounding(math.Floor),
	{"ceiling", 1}:  rounding(math.Ceil),
}

func mixed(ofIntegers func(z, x, y *big.Int) *big.Int, ofFloats func(x, y float64) float64) function {
	return func(x, y number) number {
		if x.integer != nil && y.integer != nil {
			return number{integer: ofIntegers(new(big.Int), x.integer, y.integer)}
		}
		return number{float: ofFloats(x.asFloat(), y.asFloat())}
	}
}

func unary(ofInteger func(z, x *big.Int) *big.Int, ofFloat func(float64) float64) function {
	return func(x, _ number) number {
		if x.integer != nil {
			return number{integer: ofInteger(new(big.Int), x.integer)}
		}
		return number{float: ofFloat(x.float)}
	}
}

func dividing(divide func(z, x, y *big.Int) *big.Int) function {
	return func(x, y number) number {
		if x.integer == nil || y.integer == nil || y.integer.Sign() == 0 {
			return noValue
		}
		return number{integer: divide(new(big.Int), x.integer, y.integer)}
	}
}

// modulo has the sign of y.
func modulo(z, x, y *big.Int) *big.Int {
	if z.Mod(x, y); y.Sign() < 0 && z.Sign() != 0 {
		z.Add(z, y)
	}
	return z
}

// divide gives an integer where that is exact.
func divide(x, y number) number {
	if rest := dividing((*big.Int).Rem)(x, y); rest.integer != nil && rest.integer.Sign() == 0 {
		return dividing((*big.Int).Quo)(x, y)
	}
	return number{float: x.asFloat() / y.asFloat()}
}

func power(x, y number) number {
	if x.integer == nil || y.integer == nil || y.integer.Sign() < 0 {
		return number{float: math.Pow(x.asFloat(), y.asFloat())}
	}
	if float64(x.integer.BitLen()-1)*y.asFloat() > maxBits {
		return noValue
	}
	return number{integer: new(big.Int).Exp(x.integer, y.integer, nil)}
}

// choosing takes y where x compares with it as given.
func choosing(order int) function {
	return func(x, y number) number {
		if x.compare(y) == order {
			return y
		}
		return x
	}
}

func rounding(round func(float64) float64) function {
	return func(x, _ number) number {
		if x.integer == nil {
			x.integer, _ = big.NewFloat(round(x.float)).Int(nil)
		}
		return x
	}
}

// evaluate returns the value of an expression, if it has one.
func (h *heap) evaluate(r ref) (n number, ok bool) {
	c := h.cells[h.resolve(r)]
	const stepsPerNumber = 8
	if h.steps += stepsPerNumber + len(c.name); c.variable || !h.step() {
		return n, false
	}
	if c.arity == 0 {
		return parseNumber(c.name)
	}
	f := functions[indicator{c.name, int(c.arity)}]
	if f == nil {
		return n, false
	}
	var args [2]number
	for i := range c.arity {
		if args[i], ok = h.evaluate(c.args + i); !ok {
			return n, false
		}
	}
	n = f(args[0], args[1])
	return n, n.isFinite()
}
