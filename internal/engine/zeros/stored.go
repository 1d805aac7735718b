package zeros

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/message"
)

// Stored returns a note for each 0 in an axis that comes from a server. Decoding has
// lost the 0, but the managed fields still say that someone wrote the field. They
// say nothing of the items of a list, so a 0 in a move or a force is not found.
func Stored(axis *v1alpha1.Axis) []message.Texts {
	written := map[string]bool{}
	for _, entry := range axis.ManagedFields {
		if entry.FieldsV1 != nil && entry.Subresource == "" {
			collect(written, "", entry.FieldsV1.GetRawBytes())
		}
	}
	if len(written) == 0 {
		return nil
	}
	spec, _ := json.Marshal(&axis.Spec) // a spec has nothing that cannot be encoded
	given := map[string]bool{}
	collect(given, "spec.", spec)
	var notes []message.Texts
	for _, field := range slices.Sorted(maps.Keys(written)) {
		if !given[field] {
			notes = append(notes, Note(field))
		}
	}
	return notes
}

// collect adds those of our fields that a JSON object has as anything but 0. Managed
// fields have the form of the object, with "f:" before each name.
func collect(found map[string]bool, prefix string, object []byte) {
	var members map[string]json.RawMessage
	if json.Unmarshal(object, &members) != nil {
		return
	}
	for name, value := range members {
		field := prefix + strings.TrimPrefix(name, "f:")
		switch {
		case instead[field] != "" && string(value) != "0":
			found[field] = true
		case value[0] == '{':
			collect(found, field+".", value)
		}
	}
}
