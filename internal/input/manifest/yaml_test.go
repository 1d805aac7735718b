package manifest

import (
	"encoding/json"
	"slices"
	"testing"

	"axislife.dev/axislife/internal/input/textfile"
	"axislife.dev/axislife/test/fixture"
)

func TestAnyTextReadsBack(t *testing.T) {
	type notes struct {
		First string   `json:"first"`
		List  []string `json:"list"`
		Zlast string   `json:"zlast"`
	}
	for _, text := range slices.Concat(fixture.AllOfUnicode(200), fixture.AwkwardTexts(1, 20_000, 200)) {
		written, err := YAML(notes{text, []string{text}, text})
		if err != nil {
			t.Fatalf("%+q: %v", text, err)
		}
		chunks := split("notes.yaml", textfile.Decode(slices.Concat(written, []byte("---\n"), written)))
		if len(chunks) != 2 {
			t.Errorf("%+q makes %d documents of 2", text, len(chunks))
			continue
		}
		data, fault := chunks[0].toJSON()
		if fault != nil {
			t.Errorf("%+q: %v", text, fault)
			continue
		}
		var got notes
		fixture.Must(t, json.Unmarshal(data, &got))
		if got.First != text || got.List[0] != text || got.Zlast != text {
			t.Errorf("%+q reads back as %+q", text, got)
		}
	}
}
