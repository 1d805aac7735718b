package manifest

import (
	"fmt"
	"maps"
	"slices"

	"axislife.dev/axislife/internal/engine/zeros"
)

// zeroNotes returns a note for each 0 within a value that decoding will take as not given.
func zeroNotes(path string, value any) []string {
	var notes []string
	switch value := value.(type) {
	case int64: // the schema refuses 0.0 in such a field
		if value == 0 && zeros.Passes(path) {
			notes = append(notes, zeros.Note(path).String())
		}
	case []any:
		for i, item := range value {
			notes = append(notes, zeroNotes(fmt.Sprintf("%s[%d]", path, i), item)...)
		}
	case tree:
		for _, name := range slices.Sorted(maps.Keys(value)) {
			notes = append(notes, zeroNotes(path+"."+name, value[name])...)
		}
	}
	return notes
}
