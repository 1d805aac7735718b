package web

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"

	"axislife.dev/axislife/test/fixture"
)

func readAll(t *testing.T, pattern string) string {
	paths, err := filepath.Glob(pattern)
	fixture.Must(t, err)
	var all strings.Builder
	for _, path := range paths {
		text, err := os.ReadFile(path)
		fixture.Must(t, err)
		all.Write(text)
	}
	return all.String()
}

func catalogueFile(t *testing.T, name string) (sentences map[string]yaml.Node) {
	fixture.Must(t, yaml.Unmarshal([]byte(readAll(t, "../../message/catalogue/"+name)), &sentences))
	return sentences
}

// The catalogue's own test does not read templates.
func TestCatalogueHasTheSentencesOfThePageAndNoOthers(t *testing.T) {
	used := map[string]bool{}
	for _, m := range regexp.MustCompile(`(?:\{\{say "|"page\.)([\w.]*\w)"`).FindAllStringSubmatch(readAll(t, "templates/*")+readAll(t, "*.go"), -1) {
		used["page."+m[1]] = true
	}
	for key := range catalogueFile(t, "questions.en.yaml") {
		if parts := strings.Split(key, "."); parts[0] == "answer" {
			used["page.kind."+parts[1]], used["page.said."+parts[2]] = true, true
		}
	}
	delete(used, "page.en.yaml")
	used["page.kind.GuessedFigure"] = true // which has no answers
	for key := range catalogueFile(t, "page.en.yaml") {
		if !used[key] {
			t.Errorf("nothing uses %s", key)
		}
		delete(used, key)
	}
	for key := range used {
		t.Errorf("the catalogue lacks %s", key)
	}
}
