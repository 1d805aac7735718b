//go:build integration

package integration

import (
	"cmp"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

// audit fails on any finding of axe-core that is serious, and on a page that is wider than
// the screen. With SCREENSHOTS set to a folder, it leaves a picture there.
func (b browser) audit(name string) (picture string) {
	b.t.Helper()
	b.await("document.readyState", "complete")
	axe, err := os.ReadFile(rig.Root("test/integration/peers/node_modules/axe-core/axe.min.js"))
	fixture.Must(b.t, err)
	_, err = chromedp.Run(b.ctx, chromedp.Evaluate[string](string(axe)+`;axe.run().then(r => window.findings = JSON.stringify(
		r.violations.filter(v => ["serious", "critical"].includes(v.impact)).map(v => [v.id, v.nodes.map(n => n.html)]))); ""`))
	fixture.Must(b.t, err)
	b.await(`"found " + window.findings`, "found []")
	b.await("document.documentElement.scrollWidth <= innerWidth", "true")
	image, err := chromedp.Run(b.ctx, chromedp.FullScreenshot(100))
	fixture.Must(b.t, err)
	return rig.Write(b.t, cmp.Or(os.Getenv("SCREENSHOTS"), b.t.TempDir()), name+".png", string(image))
}

func (b browser) tap(selector string) {
	b.t.Helper()
	b.await(fmt.Sprintf("document.readyState + !!document.querySelector(%q)", selector), "completetrue")
	b.do(chromedp.Click(selector))
}

func TestFromALabelToAGreasingOnAPhone(t *testing.T) {
	t.Parallel()
	s, b := rig.StartStandalone(t, "--tls", "--sample"), startBrowser(t)
	greased := time.Now().UTC().AddDate(0, 0, -8).Format(time.RFC3339)
	axis := s.Put(fixture.With(t, fmt.Sprintf(`{displayName: Case lift 2, observedTravel: {totalKm: 1200}, maintenance: [{action: Lubricated, at: %q, atKm: 1062}]}`, greased)))
	link := s.Axislife("user", "add", "Kim", "--role", "recorder", "--data-dir", s.Dir, "--page-url", s.URL)
	_, token, _ := strings.Cut(strings.TrimSpace(link.Stderr), "#")

	b.do(chromedp.EmulateViewport(375, 740, chromedp.EmulateScale(2)), chromedp.Navigate(s.URL+"/labels?axis=line-1/lift"))
	scanned := strings.TrimSpace(rig.Run(t, "zbarimg", "--quiet", "--raw", "--nodbus", b.audit("label")).OK())
	b.do(chromedp.Navigate(scanned))
	b.await(pageText, "Grease it: it has run its interval")
	b.audit("scanned")
	b.tap("#log-in")
	b.await(pageText, "Your token")
	b.audit("login")
	b.do(chromedp.SendKeys("#token", token+"\r"))
	b.await(pageText, "I have greased it")
	b.await(`document.querySelector("#greased").getBoundingClientRect().bottom < innerHeight`, "true")
	b.audit("due")
	b.tap("#greased")
	b.await(pageText, "Nothing needs doing")
	b.audit("greased")
	s.AwaitAxis(client.ObjectKeyFromObject(axis), func(s *v1alpha1.AxisStatus) bool { return s.Health == v1alpha1.Healthy && s.LastWork.By == "Kim" })

	t.Log("a reading that is held, with a note full of markup")
	b.do(chromedp.Navigate(scanned + "/record"))
	b.audit("record")
	b.do(chromedp.SendKeys("#reading [name=total]", "120"), chromedp.SendKeys("#reading textarea", "<img src=x>\r<b>two"))
	b.tap("#reading button")
	b.await(pageText, "<img src=x>\n<b>two")
	b.audit("held")
	b.tap(".notice [value=undo]")
	b.await(pageText, "Took back the reading")

	t.Log("a round, after a login by link")
	b.tap(".account button")
	b.await(pageText, "Log in")
	b.audit("fleet")
	b.do(chromedp.Navigate(s.URL + "/login?next=/round#" + token))
	b.await("location.hash.length + document.querySelector('#token').value", "0"+token)
	b.tap(".fields button")
	b.await(pageText, "Due now")
	b.tap(".stop")
	b.emulate("screen", "dark")
	b.audit("round")
	b.tap("#greased")
	b.await(pageText, "Recorded: 1 greasing")

	b.emulate("screen", "light")
	for name, path := range map[string]string{"desk-fleet": "/", "desk-axis": "/axes/sample-factory/case-lift", "desk-labels": "/labels"} {
		b.do(chromedp.EmulateViewport(1280, 900), chromedp.Navigate(s.URL+path))
		b.audit(name)
	}
}

func TestAnsweringOnAPhone(t *testing.T) {
	t.Parallel()
	s, b := rig.StartStandalone(t, "--sample"), startBrowser(t)
	stacker := client.ObjectKey{Namespace: "sample-factory", Name: "stacker"}
	b.do(chromedp.EmulateViewport(375, 740, chromedp.EmulateScale(2)), chromedp.Navigate(s.URL))
	b.await(pageText, "at worst")
	b.tap("#axis_sample-factory_stacker")
	b.await(pageText, "What happened?")
	b.await(`document.querySelector("[value=Typo]").getBoundingClientRect().bottom < innerHeight`, "true")
	b.audit("question")
	b.tap("[value=Typo]")
	b.await(pageText, "The reading of 710 km was a typing mistake")
	b.audit("answered")
	s.AwaitAxis(stacker, func(s *v1alpha1.AxisStatus) bool { return s.Reason == "ReplaceSoon" })
	b.tap(".notice [value=undo]")
	b.await(pageText, "Took back the answer")
	s.AwaitAxis(stacker, func(s *v1alpha1.AxisStatus) bool { return s.Reason == v1alpha1.NeedsAnswer })

	t.Log("one answer for two axes, after a shutdown")
	for _, name := range []string{"hoist", "lift"} {
		installed := time.Now().UTC().AddDate(0, 0, -100).Format(time.RFC3339)
		axis := fixture.With(t, fmt.Sprintf("{commissionedAt: %q, observedTravel: {totalKm: 1000}}", installed)) // of 1,728 km
		axis.Name = name
		s.Put(axis)
	}
	_, token := s.AddUser("Kim", "recorder")
	b.do(chromedp.Navigate(s.URL + "/login?next=/questions%3Fcell%3Dline-1/#" + token))
	b.tap(".fields button")
	b.tap("[data-tick-all]")
	b.await(`document.querySelectorAll(".asked :checked").length`, "2")
	b.emulate("screen", "dark")
	b.audit("questions")
	b.emulate("screen", "light")
	b.tap("[value=Paused]")
	b.await(pageText, "Recorded 2 answers: The axis stood still for a while")
	b.audit("questions-answered")
	b.tap("#undo")
	b.await(pageText, "Took back 2 answers")

	t.Log("the day of a change stays while the page refreshes itself")
	s.Kubectl("patch", "axis", "lift", "-n", "line-1", "--type=json", "-p", `[{"op": "replace", "path": "/spec/loadCase/masses/0/massKg", "value": 20}]`).OK()
	rig.Await(t, s.URL+"/axes/line-1/lift", "Did the machine change?")
	b.do(chromedp.Navigate(s.URL + "/axes/line-1/lift"))
	day := time.Now().UTC().AddDate(0, 0, -30).Format(time.DateOnly)
	b.await(fmt.Sprintf(`document.querySelector(".question [name=day]").value = %q`, day), day)
	b.await(`(window.refreshing ??= refresh().then(() => window.refreshed = true), window.refreshed)`, "true")
	b.audit("change")
	b.tap("[value=Change]")
	b.await(pageText, "The machine changed on "+day)

	for name, path := range map[string]string{"desk-question": "/axes/sample-factory/stacker", "desk-questions": "/questions"} {
		b.do(chromedp.EmulateViewport(1280, 900), chromedp.Navigate(s.URL+path))
		b.audit(name)
	}
}

func TestSystemdUnit(t *testing.T) {
	t.Parallel()
	text, err := os.ReadFile(rig.Root("config/systemd/axislife.service"))
	fixture.Must(t, err)
	unit := rig.Write(t, t.TempDir(), "axislife.service", strings.Replace(string(text), "/usr/local/bin/axislife", rig.Axislife, 1))
	if result := rig.Run(t, "systemd-analyze", "verify", unit); result.Code != 0 || strings.Contains(result.Stderr, "axislife.service") {
		t.Error(result.Stderr)
	}
	rig.Run(t, "systemd-analyze", "security", "--offline=true", "--threshold=20", unit).OK()
}
