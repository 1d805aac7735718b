//go:build integration

package integration

import (
	"context"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

type browser struct {
	t   *testing.T
	ctx context.Context
}

func startBrowser(t *testing.T) browser {
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.DisableGPU, chromedp.IgnoreCertErrors,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.Flag("no-sandbox", os.Geteuid() == 0),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")) // as in a plant that is offline
	ctx, cancelTimeout := context.WithTimeout(context.Background(), 5*time.Minute)
	ctx, cancelAllocator := chromedp.NewExecAllocator(ctx, options...)
	ctx, cancel := chromedp.NewContext(ctx)
	t.Cleanup(func() { cancel(); cancelAllocator(); cancelTimeout() })
	return browser{t, ctx}
}

func (b browser) do(actions ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	fixture.Must(b.t, chromedp.Do(b.ctx, actions...))
}

// await waits until an expression, as text, holds what is wanted.
func (b browser) await(expression, want string) {
	b.t.Helper()
	rig.Eventually(b.t, func() error {
		got, err := chromedp.Run(b.ctx, chromedp.Evaluate[string]("String("+expression+")"))
		if err == nil && !strings.Contains(got, want) {
			err = fmt.Errorf("%.200s is %.2000q, without %q", expression, got, want)
		}
		return err
	})
}

func (b browser) emulate(media, scheme string) {
	b.t.Helper()
	_, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
		Media: media, Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}},
	})
	fixture.Must(b.t, err)
}

const (
	pageText = "document.body.innerText"
	listed   = `"[" + [...document.querySelectorAll(".axes tbody a")].map(a => a.innerText).join(" ") + "]"`
	// faint lists the text whose contrast is under WCAG's 4.5 to 1.
	faint = `(() => {
		const luminance = colour => colour.match(/[\d.]+/g).slice(0, 3).map(c => c / 255)
			.map(c => c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4).reduce((sum, c, i) => sum + c * [0.2126, 0.7152, 0.0722][i], 0.05);
		const ground = e => getComputedStyle(e).backgroundColor === "rgba(0, 0, 0, 0)" ? ground(e.parentElement) : getComputedStyle(e).backgroundColor;
		return "[" + [...document.querySelectorAll("body :not(svg *, option)")]
			.filter(e => [...e.childNodes].some(n => n.nodeType === 3 && n.data.trim()))
			.filter(e => { const r = luminance(getComputedStyle(e).color) / luminance(ground(e)); return Math.max(r, 1 / r) < 4.5 })
			.map(e => e.outerHTML) + "]";
	})()`
)

func TestPageInABrowser(t *testing.T) {
	t.Parallel()
	s, b := rig.StartStandalone(t, "--sample"), startBrowser(t)

	t.Log("every page fits, and is legible light and dark")
	for _, path := range []string{"/", "/axes/sample-factory/case-lift", "/axes/sample-factory/pallet-shuttle", "/axes/sample-factory/reject-pusher", "/axes/sample-factory/stacker", "/questions"} {
		b.do(chromedp.Navigate(s.URL + path))
		for _, width := range []int64{360, 1280, 3840} {
			b.do(chromedp.EmulateViewport(width, 900))
			b.await("document.documentElement.scrollWidth <= innerWidth", "true")
		}
		for scheme, ground := range map[string]string{"light": "245", "dark": "20,"} {
			b.emulate("screen", scheme)
			b.await("getComputedStyle(document.body).backgroundColor", "rgb("+ground)
			b.await(faint, "[]")
		}
		b.await(`[...document.querySelectorAll(".health")].every(e => e.innerText && e.querySelector("svg"))`, "true")
	}

	t.Log("by keyboard alone: skip, filter by health, search, open an axis")
	b.do(chromedp.EmulateViewport(1280, 900), chromedp.Navigate(s.URL))
	b.await(listed, "[pick-z bush-press")
	b.do(chromedp.KeyEvent("\t"))
	b.await("document.activeElement.innerText", "Skip to the content")
	b.do(chromedp.KeyEvent("\r\t\r"))
	b.await(listed, "[pick-z bush-press]")
	b.await("document.readyState", "complete")
	b.do(chromedp.KeyEvent(strings.Repeat("\t", 8) + "press\r"))
	b.await(listed, "[bush-press]")
	b.await("document.readyState + location.search", "complete?q=press&cell=&sort=&health=Critical")
	b.do(chromedp.KeyEvent(strings.Repeat("\t", 15) + "\r"))
	b.await(pageText, "The nearest model that would pass is")
	b.await(`[...document.querySelectorAll(".plot")].filter(e => e.getBBox().width > 0).length + " " + document.querySelectorAll("figure circle").length`, "3 4")

	t.Log("it prints on white, whatever the screen's scheme")
	b.emulate("print", "dark")
	b.await(`getComputedStyle(document.body).backgroundColor + getComputedStyle(document.querySelector(".downloads")).display`, "rgb(255, 255, 255)none")
	b.emulate("screen", "light")

	t.Log("it refreshes itself, keeps what is typed, and shows users' text as text")
	b.do(chromedp.Navigate(s.URL), chromedp.KeyEvent(strings.Repeat("\t", 8)+"half"))
	const markup = `<img src=x onerror="document.title='run'">`
	axis := fixture.Lift("line-1", "markup")
	axis.Spec.ModelCode = markup
	s.Put(axis)
	b.await(pageText, markup)
	b.await("document.activeElement.value + document.title", "halfFleet")
	b.await(`(document.body.append(Object.assign(document.createElement("script"), {textContent: "window.ran = true"})), window.ran)`, "undefined")

	s.Kill()
	b.await(pageText, "The server does not answer")
}
