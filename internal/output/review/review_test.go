package review

import (
	"fmt"
	"html"
	"regexp"
	"strings"
	"testing"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"

	"axislife.dev/axislife/internal/checking"
	"axislife.dev/axislife/internal/input/manifest"
	"axislife.dev/axislife/test/fixture"
)

func copies(t *testing.T, count int, spec func(int) string) checking.Input {
	var documents []manifest.Document
	for i := range count {
		axis := fixture.With(t, spec(i))
		axis.Name = fmt.Sprintf("m%02d-lift", i+1)
		documents = append(documents, manifest.Document{File: "plant.yaml", Line: i + 1, Object: axis})
	}
	return checking.Gather(documents)
}

func all(spec string) func(int) string { return func(int) string { return spec } }

func reviewOf(t *testing.T, before, after checking.Input) *Review {
	c, err := checking.Compare(before, after, checking.Design, fixture.Monday)
	fixture.Must(t, err)
	return OfChanges(&c, Outcome{Level: checking.Design, Fails: c.Worsens()})
}

// The life goes with the inverse cube of the load factor: 7,610 km × (1.2 / 1.5)³.
func TestTwelveCopiesShareARow(t *testing.T) {
	text := reviewOf(t, copies(t, 12, all("{}")), copies(t, 12, all("loadCase: {loadFactor: 1.5}"))).Markdown()
	const row = "| 12 | line-1/m01-lift and 11 more | loadCase.loadFactor 1.2 → 1.5 | 7610 → 3897 | 8.4 | passes |\n"
	if !strings.Contains(text, row) || strings.Count(text, "\n") > 10 {
		t.Error(text)
	}
}

func TestMarkdownFitsAComment(t *testing.T) {
	text := reviewOf(t, copies(t, 400, all("{}")), copies(t, 400, func(i int) string { return fmt.Sprintf("dutyCycle: {speedMmPerS: %d}", 600+i) })).Markdown()
	if len(text) > 65536 || !strings.Contains(text, "more. Run the check without") || !strings.HasPrefix(text, "**The check fails: 400 axes changed.**") {
		t.Errorf("%d bytes: %.2000s", len(text), text)
	}
}

var tag = regexp.MustCompile(`</?(\w+)[^>]*>`)

func TestUsersTextStaysText(t *testing.T) {
	for _, name := range []string{
		"a | b", "<img src=x>", "[a](https://example.com)", "https://example.com", "www.example.com", "kim@example.com", "@team", "#12",
		"**a** _b_ ~~c~~ `d`", `a\|b\`, "&lt;", "$x$", "![a](b)",
	} {
		after := copies(t, 1, all("{}"))
		after.Axes[0].Axis.Spec.DisplayName, after.Axes[0].Axis.Spec.ModelCode = name, name
		fleet := checking.Assess(after.Fleet(), fixture.Monday)
		for _, r := range []*Review{reviewOf(t, copies(t, 1, all("{}")), after), OfFleet(fleet, nil, Outcome{Level: checking.Critical}, fixture.Monday)} {
			var page strings.Builder
			fixture.Must(t, goldmark.New(goldmark.WithExtensions(extension.GFM)).Convert([]byte(r.Markdown()), &page))
			tags := map[string]int{}
			for _, m := range tag.FindAllStringSubmatch(page.String(), -1) {
				tags[m[1]]++
			}
			shown := html.UnescapeString(tag.ReplaceAllString(page.String(), ""))
			marked := tags["a"]+tags["img"]+tags["em"]+tags["del"]+tags["code"] > 0 || tags["strong"] != 2 || tags["td"] != tags["th"]
			mentions := strings.Contains(shown, "@team") || strings.Contains(shown, "#12")
			if marked || mentions || !strings.Contains(strings.ReplaceAll(shown, "\u200b", ""), name) {
				t.Errorf("%q gives\n%s", name, page.String())
			}
		}
	}
}
