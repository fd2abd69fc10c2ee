package decode

import (
	"bytes"
	"os/exec"
	"strings"
	"testing"

	"github.com/jparse/jparse/internal/dev/testenv"
	"github.com/jparse/jparse/internal/dict/chars"
)

func TestEUCJPMSAgreesWithIconv(t *testing.T) {
	var codes [][]byte
	for row := byte(0xA1); row < 0xFF; row++ {
		for cell := byte(0xA1); cell < 0xFF; cell++ {
			codes = append(codes, []byte{row, cell}, []byte{0x8F, row, cell})
		}
	}
	// The spaces bring iconv back in step after a code that it lacks.
	cmd := exec.CommandContext(t.Context(), testenv.Command(t, "iconv"), "-c", "-f", "EUC-JP-MS", "-t", "UTF-8")
	cmd.Stdin = bytes.NewReader(bytes.Join(codes, []byte("   \n")))
	out, _ := cmd.Output() // it fails for the codes that it leaves out
	lines := strings.Split(string(out), "\n")
	if len(lines) != len(codes) {
		t.Fatalf("this iconv gave %d lines for %d codes", len(lines), len(codes))
	}
	compared := 0
	for i, code := range codes {
		want := strings.TrimRight(lines[i], " ")
		got := string(EUCJPMS.decode(code))
		if want == "" || got == "\uFFFD" && len(code) == 3 && want == string(EUCJPMS.decode(code[1:])) {
			continue
		}
		if compared++; strings.Map(chars.JISForm, got) != strings.Map(chars.JISForm, want) {
			t.Errorf("% X: got %+q, want %+q", code, got, want)
		}
	}
	if compared < 15_000 {
		t.Errorf("only %d codes were compared", compared)
	}
}

func TestOldEscapesAreDetected(t *testing.T) {
	for source, want := range map[string]string{"\x1B$@G-\x1B(J\n": "猫\n", "\x1B(I6E\x1B(B\n": "ｶﾅ\n"} {
		if got, err := File("f", []byte(source), 100); got != want || err != nil {
			t.Errorf("%q: got %q, %v", source, got, err)
		}
	}
}
