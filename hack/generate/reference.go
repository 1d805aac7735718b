package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"

	"axislife.dev/axislife/config/crd"
	"axislife.dev/axislife/internal/figure"
)

type schema = apiextensionsv1.JSONSchemaProps

// reference renders the CRDs' schemas as Markdown, a table for each object.
func reference() (string, error) {
	definitions, err := crd.Definitions()
	if err != nil {
		return "", err
	}
	var b strings.Builder
	fmt.Fprintf(&b, "<!-- %s -->\n\n# API reference\n\nAll kinds are in `axislife.dev/v1alpha1`. `kubectl explain axis.spec` gives the same text. "+
		"Required fields are in bold.\n", notice)
	for _, d := range definitions {
		root := d.Spec.Versions[0].Schema.OpenAPIV3Schema
		fmt.Fprintf(&b, "\n## %s\n\n%s\n", d.Spec.Names.Kind, oneLine(root.Description))
		for _, part := range []string{"spec", "status"} {
			if s, ok := root.Properties[part]; ok {
				describe(&b, d.Spec.Names.Singular+"."+part, &s)
			}
		}
	}
	return b.String(), nil
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

func describe(b *strings.Builder, path string, s *schema) {
	fmt.Fprintf(b, "\n### %s\n\n", path)
	for _, rule := range s.XValidations {
		fmt.Fprintf(b, "Rule: %s.\n\n", rule.Message)
	}
	b.WriteString("| Field | Type | Meaning |\n|---|---|---|\n")
	names := slices.Sorted(maps.Keys(s.Properties))
	for _, name := range names {
		field, shown := s.Properties[name], "`"+name+"`"
		if slices.Contains(s.Required, name) {
			shown = "**" + shown + "**"
		}
		fmt.Fprintf(b, "| %s | %s | %s |\n", shown, typeOf(&field), oneLine(field.Description))
	}
	for _, name := range names {
		field := s.Properties[name]
		if field.Items != nil {
			field, name = *field.Items.Schema, name+"[]"
		}
		if len(field.Properties) > 0 && !isVector(&field) && name != "conditions[]" && name != "selector" && path+"."+name != "axis.status.policy" {
			describe(b, path+"."+name, &field)
		}
	}
}

func isVector(s *schema) bool {
	_, ok := s.Properties["along"]
	return ok
}

func typeOf(s *schema) string {
	switch {
	case s.Items != nil && s.MaxItems != nil:
		return fmt.Sprintf("up to %d of %s", *s.MaxItems, typeOf(s.Items.Schema))
	case s.Items != nil:
		return "list"
	case isVector(s):
		return "{along, across, normal}"
	case len(s.Enum) > 0:
		var values []string
		for _, e := range s.Enum {
			values = append(values, strings.Trim(string(e.Raw), `"`))
		}
		return strings.Join(values, ", ")
	case s.Format == "date-time":
		return "time"
	case s.Minimum != nil && s.Maximum != nil:
		return fmt.Sprintf("%s, %s to %s", s.Type, figure.Exact(*s.Minimum), figure.Exact(*s.Maximum))
	default:
		return s.Type
	}
}
