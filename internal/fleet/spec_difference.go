package fleet

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"sigs.k8s.io/controller-runtime/pkg/client"
)

// SpecDifference is an Axis or a Cell whose spec on the server is not the one in the backup.
type SpecDifference struct {
	Object string // such as "Axis line-1/lift"
	Fields []FieldDifference
}

// FieldDifference is a field with its two values, as JSON. A value that is not set is "".
type FieldDifference struct{ Path, Server, Backup string }

// compareSpecs returns how two specs differ, or nil.
func compareSpecs(live, saved client.Object) (*SpecDifference, error) {
	onServer, err := specFields(live)
	if err != nil {
		return nil, err
	}
	inBackup, err := specFields(saved)
	if err != nil {
		return nil, err
	}
	paths := maps.Clone(onServer)
	maps.Copy(paths, inBackup)
	var fields []FieldDifference
	for _, path := range slices.Sorted(maps.Keys(paths)) {
		if onServer[path] != inBackup[path] {
			fields = append(fields, FieldDifference{path, onServer[path], inBackup[path]})
		}
	}
	if len(fields) == 0 {
		return nil, nil
	}
	return &SpecDifference{Object: kindOf(saved) + " " + client.ObjectKeyFromObject(saved).String(), Fields: fields}, nil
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
