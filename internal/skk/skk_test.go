package skk

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/jparse/jparse/internal/dev/testenv"
	"github.com/jparse/jparse/internal/dict/user"
	"github.com/jparse/jparse/internal/kana"
	"github.com/jparse/jparse/internal/load"
)

const userWords = `星凪,せな,人名
TCP/IP,てぃーしーぴー
A;B,せみころん
(skk-version),りすぷ
"(pwd ""a\b"")",ぱす
[注],かっこちゅう
(株)月灯,かぶげっとう
(^_^),にこにこがお
(pwd)の跡,ぱすのあと
𠮷髙,よしたか,人名
①鷗,まるかもめ
超ググる,ちょうぐぐる,動詞
`

const skkWords = "なk /哭/鳴/\npc /パソコン;略語/\n#えん /#1円/\nちょう> /テフ/\nつきみざかどう /月見坂洞/月見坂堂;店/\n"

var converter = sync.OnceValues(func() (*kana.Converter, error) {
	words, err := user.Read("words.csv", strings.NewReader(userWords))
	if err != nil {
		return nil, err
	}
	return kana.Load(load.Config{Users: []*user.User{words}})
})

func newServer(t testing.TB, encoding Encoding) *Server {
	t.Helper()
	c, err := converter()
	if err != nil {
		t.Fatal(err)
	}
	words, err := user.Read("SKK-JISYO", strings.NewReader(skkWords))
	if err != nil {
		t.Fatal(err)
	}
	entries, err := user.SKKEntries([]*user.User{words})
	if err != nil {
		t.Fatal(err)
	}
	return &Server{
		Entries:    entries,
		Dictionary: c, Encoding: encoding, Version: "v1", Connections: DefaultConnections, Timeout: DefaultTimeout,
		Report: func(net.Addr, error) {},
	}
}

func start(t *testing.T, s *Server) (address string) {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	done := make(chan error)
	go func() { done <- s.Serve(t.Context(), listener) }()
	t.Cleanup(func() {
		if err := <-done; err != nil {
			t.Error(err)
		}
	})
	return listener.Addr().String()
}

type client struct {
	net.Conn
	t  *testing.T
	in *bufio.Reader
}

func dial(t *testing.T, address string) *client {
	t.Helper()
	conn, err := net.Dial("tcp", address)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { conn.Close() })
	_ = conn.SetDeadline(time.Now().Add(time.Minute))
	return &client{conn, t, bufio.NewReader(conn)}
}

// ask returns the answer up to a byte, or what came before the server closed the connection.
func (c *client) ask(request string, end byte) string {
	_, _ = io.WriteString(c, request)
	answer, _ := c.in.ReadString(end)
	return answer
}

func TestAnswers(t *testing.T) {
	c := dial(t, start(t, newServer(t, UTF8)))
	for request, want := range map[string]string{
		"1へんかん ": "1/変換/", "1しぜんげんごしょりけんきゅうかい \r\n": "1/自然言語処理研究会/", "1ろっぴゃくえん\n": "1/六百円/600円/",
		"1たb ": "1/食/", "1たべr ": "1/食べ/", "1はしt ": "1/走/", "1うつくs ": "1/美/", "1>ほんやく ": "1/翻訳/", "1う゛ぁいおりん ": "1/ヴァイオリン/",
		"1せな ": "1/星凪/", "1ちょうぐぐr ": "1/超ググ/", "1べんきょうs ": "1/勉強/", "1よしたか ": "1/𠮷髙/",
		"1てぃーしーぴー ": `1/(concat "TCP\057IP")/`, "1せみころん ": `1/(concat "A\073B")/`, "1りすぷ ": `1/(concat "(skk-version)")/`,
		"1ぱす ":     `1/(concat "(pwd \042a\134b\042)")/`,
		"1かぶげっとう ": "1/(株)月灯/", "1にこにこがお ": "1/(^_^)/", "1ぱすのあと ": `1/(concat "(pwd)の跡")/`,
		"1すp ": "1/酸/", "1ひp ": "1/引/", "1pc ": "1/パソコン;略語/", "1#えん ": "1/#1円/", "1なk ": "1/哭/鳴/",
		"1つきみざかどう ": "1/月見坂洞/月見坂堂;店/", "1ちょう> ": "1/テフ/",
		"4てぃーしー ": "1/てぃーしーぴー/",
		"1abc ":   "4abc \n", "1#ほん ": "4#ほん \n", "1 ": "4 \n", "1\xff ": "4\uFFFD \n", "1ぬぬぬa ": "4ぬぬぬa \n", "4ぬぬぬ ": "4ぬぬぬ \n",
	} {
		if got := c.ask(request, '\n'); !strings.HasPrefix(got, want) {
			t.Errorf("%q gets %.100q, want %q", request, got, want)
		}
	}
	for request, want := range map[string][]string{
		"1はしりつかr ": {"走り疲"},
		"1かk ":     {"書", "描", "欠"}, "1かt ": {"勝", "買"}, "1よn ": {"読", "呼"}, "1かんじ ": {"漢字", "幹事", "監事"},
		"1こn ": {"来", "混"}, "1きm ": {"来", "着", "決"}, "1ねm ": {"寝"}, "1みz ": {"見"}, "1たべt ": {"食べ"},
		"1おk ": {"落", "追"}, "1あr ": {"有"}, "1ひk ": {"引"}, "1やすp ": {"安"}, "1ふt ": {"吹"},
		"4とうきょ ": {"とうきょう", "とうきょく"},
	} {
		got := strings.Split(c.ask(request, '\n'), "/")
		if slices.ContainsFunc(want, func(text string) bool { return !slices.Contains(got, text) }) {
			t.Errorf("%q gets %q, want %q among them", request, got, want)
		}
	}
	if version, host := c.ask("2", ' '), c.ask("3", ' '); version != "jparse.v1 " || !strings.HasSuffix(host, ":127.0.0.1: ") {
		t.Errorf("the version is %q, and the host %q", version, host)
	}
	if rest := c.ask("0", '\n'); rest != "" {
		t.Errorf("leaving gets %q", rest)
	}
}

func TestKeysMayBeInEitherEncoding(t *testing.T) {
	encodings := []Encoding{EUCJP, UTF8}
	for _, ofAnswers := range encodings {
		c := dial(t, start(t, newServer(t, ofAnswers)))
		for request, answer := range map[string]string{
			"1へんかん ": "1/変換/", "1たb ": "1/食/", "4てぃーしー ": "1/てぃーしーぴー/", "1ぬぬぬa ": "4ぬぬぬa \n",
		} {
			for _, ofKeys := range encodings {
				encoded, _ := ofKeys.encode(request)
				if want, _ := ofAnswers.encode(answer); !strings.HasPrefix(c.ask(encoded, '\n'), want) {
					t.Errorf("%q does not get %q", encoded, want)
				}
			}
		}
		rest, _ := EUCJP.encode("ぁいおりん ")
		if want, _ := ofAnswers.encode("1/ヴァイオリン/"); !strings.HasPrefix(c.ask("1\xA4\xF4"+rest, '\n'), want) {
			t.Error("the ゔ of EUC-JIS-2004 is not understood")
		}
	}
}

func TestOnlySyntaxIsEscaped(t *testing.T) {
	for _, text := range []string{"(株)月灯", "(笑)", "(^^)", "(T_T)", "(c)", "(1)", "( ゜д゜)", "a[1]", "]a", `"a\b"`} {
		if got := quote(text); got != text {
			t.Errorf("%s becomes %s", text, got)
		}
	}
	for _, text := range []string{"(pwd)", "( pwd)", "(+ 1 2)", "((lambda () 1))", `(\p\w\d)`, "[a", "]", "a/b", "a;b", "a\nb"} {
		if quote(text) == text {
			t.Errorf("%q is not escaped", text)
		}
	}
}

// iconv is stricter than Go about what EUC-JP has.
func TestEUCJPIsWhatIconvReads(t *testing.T) {
	var encoded, want string
	for r := rune(' '); r <= 0xFFFF; r++ {
		if code, carried := EUCJP.encode(string(r)); carried && !strings.ContainsRune("～－∥￠￡￢", r) {
			encoded, want = encoded+code, want+string(r)
		}
	}
	iconv := exec.CommandContext(t.Context(), testenv.Command(t, "iconv"), "-f", "EUC-JP", "-t", "UTF-8")
	iconv.Stdin = strings.NewReader(encoded)
	const jis, ascii, halfWidth = 6879, 96, 63
	if got, err := iconv.Output(); err != nil || string(got) != want || len([]rune(want)) != jis+ascii+halfWidth {
		t.Errorf("iconv reads %d characters of %d: %v", len([]rune(string(got))), len([]rune(want)), err)
	}
}

func TestLibskk(t *testing.T) {
	skk, address := testenv.Command(t, "skk"), start(t, newServer(t, EUCJP))
	for keys, want := range map[string]string{
		"Henkan n _": "変換", "TaBe": "食べ", "MiZu": "見ず", "NeMasu": "寝ます", "HashiTta": "走った", "Sena _": "星凪", "Roppyakuen n _ _": "600円",
		"Shizengengoshorikenkyuukai _": "自然言語処理研究会", "Vaiorin n _": "ヴァイオリン",
		"SuPpai": "酸っぱい", "HiPparu": "引っぱる", "Kabugettou _": "(株)月灯", "Nikonikogao _": "(^_^)", "Pasunoato _": "(pwd)の跡",
		"Tsukimizakadou _ _": "月見坂堂",
		"Texi-shi-pi- _":     "TCP/IP", "Semikoron n _": "A;B", "Risupu _": "(skk-version)", "Kakkochuu _": "[注]",
		"Texi-shi- > _": "TCP/IP", // by completion
		"Yoshitaka _":   "",       // whatever comes after the word that EUC-JP lacks
	} {
		var pressed []string
		for _, key := range strings.ReplaceAll(keys, " ", "") {
			pressed = append(pressed, strings.NewReplacer("_", "SPC", ">", "TAB").Replace(string(key)))
		}
		cmd := exec.CommandContext(t.Context(), skk, "--skkserv", address, "--file-dict", emptyDictionary(t))
		cmd.Stdin, cmd.Env = strings.NewReader(strings.Join(pressed, " ")+" C-j\n"), []string{"LC_ALL=C.UTF-8", "HOME=" + t.TempDir()}
		out, err := cmd.Output()
		var result struct{ Output string }
		if err == nil {
			err = json.Unmarshal(out, &result)
		}
		if err != nil || result.Output == "" || want != "" && result.Output != want {
			t.Errorf("%s gives %s, %v; want %s", keys, out, err, want)
		}
	}
}

// emptyDictionary keeps libskk from a dictionary of the system's.
func emptyDictionary(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "SKK-JISYO")
	if err := os.WriteFile(path, []byte(";; okuri-ari entries.\n;; okuri-nasi entries.\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestWhatEUCJPLacksIsLeftOut(t *testing.T) {
	c := dial(t, start(t, newServer(t, EUCJP)))
	key, _ := EUCJP.encode("まるかもめ")
	if got := decodeKey([]byte(c.ask("1"+key+" ", '\n'))); strings.ContainsAny(got, "①鷗\uFFFD") || !strings.HasSuffix(got, "\n") {
		t.Errorf("got %q", got)
	}
}

func TestBadClientsAreDropped(t *testing.T) {
	s := newServer(t, UTF8)
	s.Timeout = 300 * time.Millisecond
	address := start(t, s)
	idle, slow := dial(t, address), dial(t, address)
	for _, request := range []string{"GET / HTTP/1.1\r\n\r\n", "1" + strings.Repeat("あ", MaxKey), "1へんか"} {
		c := dial(t, address)
		_, _ = io.WriteString(c, request)
		if rest, err := io.ReadAll(c); string(rest) != failed && !errors.Is(err, syscall.ECONNRESET) {
			t.Errorf("%.20q gets %q, %v", request, rest, err)
		}
	}
	left := dial(t, address)
	_, _ = io.WriteString(left, "1へん\xe3")
	left.Close()
	_, _ = io.WriteString(slow, "1へん\xe3")
	for _, got := range []string{slow.ask("\x81\x8bん ", '\n'), idle.ask("1へんかん ", '\n')} {
		if !strings.HasPrefix(got, "1/変換/") {
			t.Errorf("a good client gets %q", got)
		}
	}
}

func TestConnectionsAreLimited(t *testing.T) {
	s := newServer(t, UTF8)
	s.Connections = 1
	address := start(t, s)
	first := dial(t, address)
	if got, refused := first.ask("2", ' '), dial(t, address).ask("2", ' '); got == "" || refused != "" {
		t.Fatalf("the first gets %q, and the second %q", got, refused)
	}
	first.ask("0", '\n')
	if dial(t, address).ask("2", ' ') == "" {
		t.Error("the first's place is not given back")
	}
}

func FuzzRequests(f *testing.F) {
	f.Add([]byte("1かk 4かん \n231ー>う゛ 1>k 0"), true)
	f.Add([]byte("1\xa4\xab\xa4 4\xa4\xab\n"), false)
	f.Fuzz(func(t *testing.T, requests []byte, inUTF8 bool) {
		s := newServer(t, map[bool]Encoding{true: UTF8}[inUTF8])
		for in := bufio.NewReader(bytes.NewReader(requests)); ; {
			command, more := readCommand(in)
			if !more {
				return
			}
			answer, err := s.answer(context.Background(), command, in, &net.TCPAddr{})
			if err != nil {
				return
			}
			if isKeyed := command == lookUp || command == complete; isKeyed && bytes.IndexByte(answer, '\n') != len(answer)-1 {
				t.Fatalf("%q is not one line", answer)
			}
		}
	})
}
