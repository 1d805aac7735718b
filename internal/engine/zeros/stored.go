package zeros

import (
	"encoding/json"
	"slices"
	"strings"

	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/utils/lru"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/message"
)

// Stored returns a note for each 0 in an axis that comes from a server. Decoding has
// lost the 0, but the managed fields still say that someone wrote the field. They
// say nothing of the items of a list, so a 0 in a move or a force is not found.
func Stored(axis *v1alpha1.Axis) []message.Texts {
	var written []string
	for _, entry := range axis.ManagedFields {
		if entry.FieldsV1 != nil && entry.Subresource == "" {
			written = append(written, fieldsIn(entry.FieldsV1.GetRawBytes())...)
		}
	}
	if len(written) == 0 {
		return nil
	}
	slices.Sort(written)
	spec, _ := runtime.DefaultUnstructuredConverter.ToUnstructured(&axis.Spec) // a spec has nothing that cannot be converted
	var notes []message.Texts
	for _, field := range slices.Compact(written) {
		value, given, _ := unstructured.NestedFieldNoCopy(spec, strings.Split(field, ".")[1:]...)
		if !given || value == 0.0 {
			notes = append(notes, Note(field))
		}
	}
	return notes
}

// parsed remembers the managed fields that were read lately, since the axes of a fleet share them.
var parsed = lru.New(64)

// fieldsIn returns those of our fields that some managed fields name. Do not modify them.
func fieldsIn(managed []byte) []string {
	known, _ := parsed.Get(string(managed))
	fields, ok := known.([]string)
	if !ok {
		fields = collect("", managed)
		parsed.Add(string(managed), fields)
	}
	return fields
}

// collect goes through managed fields, which have the form of the object, with "f:" before each name.
func collect(prefix string, object []byte) (found []string) {
	var members map[string]json.RawMessage
	if json.Unmarshal(object, &members) != nil {
		return nil
	}
	for name, value := range members {
		field := prefix + strings.TrimPrefix(name, "f:")
		if instead[field] != "" {
			found = append(found, field)
		} else {
			found = append(found, collect(field+".", value)...)
		}
	}
	return found
}
