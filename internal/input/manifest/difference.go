package manifest

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"sigs.k8s.io/controller-runtime/pkg/client"
)

// Difference is a field with its two values, as JSON. A value that is not set is "".
type Difference struct {
	Path   string `json:"path"`
	Before string `json:"before,omitempty"`
	After  string `json:"after,omitempty"`
}

// SpecDifferences returns the fields in which the specs of two objects differ.
func SpecDifferences(before, after client.Object) (differences []Difference, err error) {
	was, err := specFields(before)
	if err != nil {
		return nil, err
	}
	is, err := specFields(after)
	if err != nil {
		return nil, err
	}
	paths := maps.Clone(was)
	maps.Copy(paths, is)
	for _, path := range slices.Sorted(maps.Keys(paths)) {
		if was[path] != is[path] {
			differences = append(differences, Difference{path, was[path], is[path]})
		}
	}
	return differences, nil
}

// specFields returns each value in an object's spec by its path.
func specFields(object client.Object) (map[string]string, error) {
	text, err := json.Marshal(object)
	if err != nil {
		return nil, err
	}
	var parts struct{ Spec json.RawMessage }
	if err := json.Unmarshal(text, &parts); err != nil {
		return nil, err
	}
	fields := map[string]string{}
	return fields, flatten("spec", parts.Spec, fields)
}

func flatten(path string, value json.RawMessage, fields map[string]string) error {
	var err error
	switch {
	case strings.HasPrefix(string(value), "{"):
		var members map[string]json.RawMessage
		err = json.Unmarshal(value, &members)
		for name, member := range members {
			err = cmp.Or(err, flatten(path+"."+name, member, fields))
		}
	case strings.HasPrefix(string(value), "["):
		var items []json.RawMessage
		err = json.Unmarshal(value, &items)
		for i, item := range items {
			err = cmp.Or(err, flatten(fmt.Sprintf("%s[%d]", path, i), item, fields))
		}
	default:
		fields[path] = string(value)
	}
	return err
}
