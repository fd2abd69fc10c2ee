package server

import (
	"context"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/google/go-cmp/cmp"

	"github.com/jparse/jparse/internal/dev/testenv"
)

var screenshots = flag.String("screenshots", "", "save pictures of the page in this `folder`")

func startChromium(t *testing.T) context.Context {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(testenv.Command(t, "chromium")), chromedp.DisableGPU, chromedp.Flag("lang", "en-US"),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	ctx, stop := context.WithTimeout(context.Background(), 5*time.Minute)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewContext(ctx)
	t.Cleanup(stop)
	if err := chromedp.Do(ctx); err != nil {
		t.Fatal(err)
	}
	return ctx
}

// tab is the page in a browser. Its test fails if a script throws, or if the
// page asks any other site for anything.
type tab struct {
	*testing.T
	ctx context.Context
}

func openTab(browser context.Context, t *testing.T, site site, view string) tab {
	t.Helper()
	ctx, closeTab := chromedp.NewContext(browser)
	var mutex sync.Mutex
	var faults []string
	err := chromedp.Listen(ctx, func(event any) {
		mutex.Lock()
		defer mutex.Unlock()
		switch e := event.(type) {
		case *runtime.EventExceptionThrown:
			faults = append(faults, "a script threw "+encode(e.ExceptionDetails))
		case *network.EventRequestWillBeSent:
			if !strings.HasPrefix(e.Request.URL, string(site)+"/") {
				faults = append(faults, "the page asked for "+e.Request.URL)
			}
		}
	})
	t.Cleanup(func() {
		closeTab()
		mutex.Lock()
		defer mutex.Unlock()
		for _, fault := range faults {
			t.Error(fault)
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	p := tab{t, ctx}
	p.do(chromedp.EmulateViewport(1280, 860), chromedp.Navigate(string(site)+"/#"+view))
	p.run(`localStorage.clear()`)
	p.settle()
	return p
}

func (p tab) do(actions ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	if err := chromedp.Do(p.ctx, actions...); err != nil {
		p.Fatal(err)
	}
}

func evaluate[T any](p tab, script string, args ...any) T {
	p.Helper()
	value, err := chromedp.Run(p.ctx, chromedp.Evaluate[T](fmt.Sprintf(script, args...), chromedp.EvalAwaitPromise))
	if err != nil {
		p.Fatalf("%s: %v", script, err)
	}
	return value
}

func (p tab) run(script string, args ...any) {
	p.Helper()
	evaluate[bool](p, script+"; true", args...)
}

// settle waits until the view that is shown has drawn the answer to its last request.
func (p tab) settle() {
	p.Helper()
	evaluate[bool](p, `(async () => {
		const frame = () => new Promise(requestAnimationFrame);
		do await frame(); while (!document.querySelector("section:not([hidden]) [aria-busy=false]"));
		await frame();
		return true;
	})()`)
}

func (p tab) click(selector string) {
	p.Helper()
	p.do(chromedp.Click(chromedp.CSS(selector)))
	p.settle()
}

func (p tab) press(keys string) {
	p.Helper()
	p.do(chromedp.KeyEvent(keys))
	p.settle()
}

// enter replaces a field's text, as pasting does.
func (p tab) enter(selector, text string) {
	p.Helper()
	p.run(`{ const field = document.querySelector(%s); field.focus(); field.select(); document.execCommand("insertText", false, %s) }`, encode(selector), encode(text))
	p.settle()
}

func (p tab) choose(selector, value string) {
	p.Helper()
	p.run(`{ const menu = document.querySelector(%s); menu.value = %s; menu.dispatchEvent(new Event("change")) }`, encode(selector), encode(value))
	p.settle()
}

func (p tab) texts(selector string) []string {
	p.Helper()
	return evaluate[[]string](p, `[...document.querySelectorAll(%s)].map((element) => element.textContent)`, encode(selector))
}

func (p tab) text(selector string) string {
	p.Helper()
	return strings.Join(p.texts(selector), "")
}

func (p tab) want(selector string, texts ...string) {
	p.Helper()
	if diff := cmp.Diff(append([]string{}, texts...), p.texts(selector)); diff != "" {
		p.Errorf("%s (-want +got):\n%s", selector, diff)
	}
}

func (p tab) wantTrue(script string) {
	p.Helper()
	if !evaluate[bool](p, "Boolean(%s)", script) {
		p.Errorf("it is not true that %s", script)
	}
}

func (p tab) goDark() {
	p.Helper()
	dark := emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: "dark"}}}
	if _, err := chromedp.Call(p.ctx, emulation.SetEmulatedMedia, dark); err != nil {
		p.Fatal(err)
	}
}

func (p tab) photograph(name string) {
	p.Helper()
	if *screenshots == "" {
		return
	}
	picture, err := chromedp.Run(p.ctx, chromedp.FullScreenshot(100))
	if err == nil {
		err = os.WriteFile(filepath.Join(*screenshots, name+".png"), picture, 0o600)
	}
	if err != nil {
		p.Fatal(err)
	}
}
