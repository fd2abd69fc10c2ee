package decode

import (
	"slices"
	"strings"
	"testing"
	"testing/iotest"
)

func TestPiecesMakeTheSameLinesHoweverTheyArrive(t *testing.T) {
	want := []string{"猫", "", "犬"}
	for source, encoding := range map[string]Encoding{
		"猫\n\n犬":                               Auto,
		"\uFEFF猫\r\n\r犬\r\n":                   Auto,
		"\xff\xfe\x2b\x73\n\x00\n\x00\xac\x72": Auto,

		"\xff\xfe\x00\x00\x2b\x73\x00\x00\n\x00\x00\x00\n\x00\x00\x00\xac\x72\x00\x00": Auto,
		"\x00\x00\xfe\xff\x00\x00\x73\x2b\x00\x00\x00\n\x00\x00\x00\n\x00\x00\x72\xac": Auto,

		"\x94\x4c\n\n\x8c\xa2\n": ShiftJIS,
		"\xc7\xad\n\n\xb8\xa4":   EUCJP,
	} {
		var lines []string
		line := ""
		for piece, err := range Pieces(iotest.OneByteReader(strings.NewReader(source)), encoding) {
			if err != nil {
				t.Fatal(err)
			}
			if line += piece.Text; piece.EndsLine {
				lines, line = append(lines, line), ""
			}
		}
		if !slices.Equal(lines, want) {
			t.Errorf("%q gave %q", source, lines)
		}
	}
}
