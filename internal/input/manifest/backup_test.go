package manifest

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"axislife.dev/axislife/test/fixture"
)

func backupOfThree(t *testing.T) string {
	var backup Backup
	for _, name := range []string{"lift", "hoist", "feeder"} {
		axis := fixture.Lift("line-1", name)
		axis.Spec.DisplayName = "a\n" + backupEnd + "\n---\n"
		fixture.Must(t, backup.Add(axis))
	}
	return string(backup.Text())
}

func TestBackupIsRefusedWhereverItIsCut(t *testing.T) {
	whole := backupOfThree(t)
	for length := range len(whole) - len("\n") {
		documents := Reader{}.Parse("fleet.yaml", []byte(whole[:length]))
		objects, _ := Objects(documents)
		if len(objects) > 0 {
			t.Fatalf("%d objects are read from\n%s", len(objects), whole[:length])
		}
		hasFirstLine := strings.Contains(whole[:length], "\n")
		if hasFirstLine && RequireWhole(documents) == nil {
			t.Fatalf("no cut is found in\n%s", whole[:length])
		}
	}
}

func TestCopiesOfABackup(t *testing.T) {
	whole := backupOfThree(t)
	documents := strings.Split(whole, "\n---\n")
	_, headless, _ := strings.Cut(whole, "\n")
	asSaved := map[string]func(string) string{
		"as it is":      func(text string) string { return text },
		"BOM and CRLF":  func(text string) string { return "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n") },
		"no last break": func(text string) string { return strings.TrimSuffix(text, "\n") },
		"UTF-16": func(text string) string {
			encoded, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
			fixture.Must(t, err)
			return encoded
		},
	}
	for _, c := range []struct {
		name, text string
		objects    int
		fault      string
	}{
		{"whole", whole, 3, ""},
		{"of an older release", strings.TrimSuffix(headless, backupEnd+"\n"), 3, ""},
		{"two in one file", whole + whole, 6, ""},
		{"cut between documents", strings.Join(documents[:3], "\n---\n") + "\n", 0, "fleet.yaml:1: the backup is cut off in or after object 2 of 3"},
		{"cut, and another after it", strings.Join(documents[:2], "\n---\n") + "\n" + whole, 0, "object 1 of 3"},
		{"without its middle", strings.Join([]string{documents[0], documents[1], documents[3]}, "\n---\n"), 0, "only 2 of its 3 objects"},
		{"without its start", headless, 0, "has lost its start"},
	} {
		for form, save := range asSaved {
			objects, err := Objects(Reader{}.Parse("fleet.yaml", []byte(save(c.text))))
			var fault string
			if err != nil {
				fault = err.Error()
			}
			if len(objects) != c.objects || !strings.Contains(fault, c.fault) || c.fault == "" && err != nil {
				t.Errorf("%s, %s: %d objects and %v", c.name, form, len(objects), err)
			}
		}
	}
}
