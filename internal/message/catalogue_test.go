package message_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"

	"axislife.dev/axislife/test/fixture"
)

var (
	madeWithKey = regexp.MustCompile(`message\.Of\("([\w.]+)"\)`)
	literal     = regexp.MustCompile(`"([a-z]\w*\.[\w.]*|assessed|settled)"`)
)

func catalogueKeys(t *testing.T) map[string]bool {
	keys := map[string]bool{}
	files, err := filepath.Glob("catalogue/*.yaml")
	fixture.Must(t, err)
	for _, file := range files {
		text, err := os.ReadFile(file)
		fixture.Must(t, err)
		var entries map[string]yaml.Node
		fixture.Must(t, yaml.Unmarshal(text, &entries))
		for key := range entries {
			if keys[key] {
				t.Errorf("%s is in the catalogue twice", key)
			}
			keys[key] = true
		}
	}
	return keys
}

// source returns the product's Go code.
func source(t *testing.T) string {
	var all strings.Builder
	for _, root := range []string{"..", "../../controllers"} {
		fixture.Must(t, filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
			if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
				return err
			}
			text, err := os.ReadFile(path)
			all.Write(text)
			return err
		}))
	}
	return all.String()
}

func TestCatalogueHasTheKeysThatTheCodeUsesAndNoOthers(t *testing.T) {
	keys, code := catalogueKeys(t), source(t)
	for _, m := range madeWithKey.FindAllStringSubmatch(code, -1) {
		if !keys[m[1]] {
			t.Errorf("the catalogue lacks %s", m[1])
		}
	}
	named, prefixes := map[string]bool{}, []string{}
	for _, m := range literal.FindAllStringSubmatch(code, -1) {
		named[m[1]] = true
		if strings.HasSuffix(m[1], ".") && m[1] != "run." { // the code adds a name to it
			prefixes = append(prefixes, m[1])
		}
	}
	for key := range keys {
		if !named[key] && !slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(key, prefix) }) {
			t.Errorf("nothing uses %s", key)
		}
	}
}
