package fleet

import (
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/internal/input/manifest"
)

// SpecDifference is an Axis or a Cell whose spec on the server is not the one in the backup.
type SpecDifference struct {
	Object string                // such as "Axis line-1/lift"
	Fields []manifest.Difference // from the server's value to the backup's
}

// compareSpecs returns how two specs differ, or nil.
func compareSpecs(live, saved client.Object) (*SpecDifference, error) {
	fields, err := manifest.SpecDifferences(live, saved)
	if len(fields) == 0 {
		return nil, err
	}
	return &SpecDifference{Object: kindOf(saved) + " " + client.ObjectKeyFromObject(saved).String(), Fields: fields}, nil
}
