package skk

// This file reads a request and answers it. A request is one byte for its command; a look-up
// and a completion then have a key, which a space ends.

import (
	"bufio"
	"context"
	"fmt"
	"net"
	"os"
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
)

// The commands.
const (
	disconnect = '0'
	lookUp     = '1'
	version    = '2'
	host       = '3'
	complete   = '4'
)

// What an answer starts with.
const failed, found, notFound = "0\n", "1/", "4"

const (
	// MaxKey is the most bytes in a key.
	MaxKey = 256
	// mostCompletions is as many as anyone pages through.
	mostCompletions = 64
)

// readCommand passes over the line ends that some clients send after a request. It reports
// false once the client has left.
func readCommand(in *bufio.Reader) (command byte, more bool) {
	for {
		command, err := in.ReadByte()
		if err != nil || !isSpace(command) {
			return command, err == nil && command != disconnect
		}
	}
}

func isSpace(b byte) bool { return b == ' ' || b == '\r' || b == '\n' }

func readKey(in *bufio.Reader) (key []byte, err error) {
	for len(key) <= MaxKey {
		b, err := in.ReadByte()
		if err != nil {
			return nil, fmt.Errorf("a request was not finished: %w", err)
		}
		if isSpace(b) {
			return key, nil
		}
		key = append(key, b)
	}
	return nil, fmt.Errorf("a key has more than %d bytes", MaxKey)
}

func (s *Server) answer(ctx context.Context, command byte, in *bufio.Reader, local net.Addr) ([]byte, error) {
	switch command {
	case version:
		return []byte("jparse." + s.Version + " "), nil
	case host:
		name, _ := os.Hostname()
		address, _, _ := net.SplitHostPort(local.String())
		return []byte(name + ":" + address + ": "), nil
	case lookUp, complete:
	default:
		return nil, fmt.Errorf("%q is no command of the SKK protocol", command)
	}
	key, err := readKey(in)
	if err != nil {
		return nil, err
	}
	var texts []string
	if command == lookUp {
		texts, err = s.lookUp(ctx, s.Encoding.decode(key))
	} else {
		texts = s.complete(s.Encoding.decode(key))
	}
	answer := []byte(found)
	for _, text := range texts {
		if encoded, carried := s.Encoding.encode(quote(text)); carried {
			answer = append(append(answer, encoded...), '/')
		}
	}
	if len(answer) == len(found) {
		answer = append(append([]byte(notFound), key...), ' ')
	}
	return append(answer, '\n'), err
}

// okurigana has the kana that the letter after a stem may stand for.
var okurigana = map[byte]string{
	'a': "あ", 'i': "い", 'u': "う", 'e': "え", 'o': "お",
	'k': "かきくけこ", 'g': "がぎぐげご", 's': "さしすせそ", 'z': "ざじずぜぞ", 'j': "じ",
	't': "たちつてとっ", 'c': "ちっ", 'd': "だぢづでど", 'n': "なにぬねのん", 'h': "はひふへほ", 'f': "ふ",
	'b': "ばびぶべぼ", 'p': "ぱぴぷぺぽ", 'm': "まみむめも", 'y': "やゆよ", 'r': "らりるれろ", 'w': "わを",
}

// EUC-JP has no ゔ, so SKK writes it in two characters.
const vu, vuInSKK = "ゔ", "う゛"

func (s *Server) lookUp(ctx context.Context, key string) ([]string, error) {
	// A > marks a prefix or a suffix, which is looked up as any word is.
	key = strings.ReplaceAll(strings.Trim(key, ">"), vuInSKK, vu)
	if key == "" {
		return nil, nil
	}
	if stem, next := key[:len(key)-1], okurigana[key[len(key)-1]]; next != "" && isReading(stem) {
		return s.Dictionary.Stems(ctx, stem, next)
	}
	if !isReading(key) {
		return nil, nil
	}
	return s.Dictionary.Spellings(ctx, key)
}

// isReading reports whether a key is hiragana, with or without digits. Abbreviations in
// letters and patterns with # are left to the client's own dictionaries.
func isReading(key string) bool {
	return strings.ContainsFunc(key, chars.IsHiragana) &&
		chars.All(key, func(r rune) bool { return chars.IsHiragana(r) || r == 'ー' || '0' <= r && r <= '9' })
}

func (s *Server) complete(key string) []string {
	prefix := strings.ReplaceAll(key, vuInSKK, vu)
	if !isReading(prefix) {
		return nil
	}
	readings := s.Dictionary.Readings(prefix, mostCompletions)
	for i, reading := range readings {
		readings[i] = key + strings.ReplaceAll(reading[len(prefix):], vu, vuInSKK)
	}
	return readings
}

// quote keeps a candidate text. A client takes / to end it and ; to start a note, runs what starts
// with ( as Lisp, and takes brackets for a block of okurigana. All of them know concat.
func quote(text string) string {
	isControl := func(r rune) bool { return r < ' ' || r == '\x7F' }
	startsAsSyntax := strings.IndexAny(text, "([]") == 0
	if !startsAsSyntax && !strings.ContainsAny(text, "/;") && !strings.ContainsFunc(text, isControl) {
		return text
	}
	var quoted strings.Builder
	for _, r := range text {
		if strings.ContainsRune(`/;"\`, r) || isControl(r) {
			fmt.Fprintf(&quoted, `\%03o`, r)
		} else {
			quoted.WriteRune(r)
		}
	}
	return `(concat "` + quoted.String() + `")`
}
