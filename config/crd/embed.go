// Package crd embeds the generated CustomResourceDefinitions, so that the
// binary validates and serves exactly what a cluster does.
package crd

import (
	"embed"
	"fmt"
	"strconv"
	"strings"

	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	"sigs.k8s.io/yaml"
)

//go:embed bases/*.yaml
var bases embed.FS

// Definitions returns the CRDs of Axis, AxisLedger and Cell.
func Definitions() ([]*apiextensionsv1.CustomResourceDefinition, error) {
	files, err := bases.ReadDir("bases")
	if err != nil {
		return nil, err
	}
	var all []*apiextensionsv1.CustomResourceDefinition
	for _, file := range files {
		text, err := bases.ReadFile("bases/" + file.Name())
		if err != nil {
			return nil, err
		}
		definition := &apiextensionsv1.CustomResourceDefinition{}
		if err := yaml.Unmarshal(text, definition); err != nil {
			return nil, fmt.Errorf("%s: %w", file.Name(), err)
		}
		all = append(all, definition)
	}
	return all, nil
}

// Revision returns the number in a schema's title, which rises whenever a release stores a new field.
// It is 0 for the releases whose schemas had no title.
func Revision(title string) int {
	number, ok := strings.CutPrefix(title, "axislife schema ")
	revision, err := strconv.Atoi(number)
	if !ok || err != nil {
		return 0
	}
	return revision
}

// RevisionOf returns the revision of a CRD.
func RevisionOf(d *apiextensionsv1.CustomResourceDefinition) int {
	for _, version := range d.Spec.Versions {
		if version.Storage && version.Schema != nil && version.Schema.OpenAPIV3Schema != nil {
			return Revision(version.Schema.OpenAPIV3Schema.Title)
		}
	}
	return 0
}
