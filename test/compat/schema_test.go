//go:build compat

package compat

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	"sigs.k8s.io/yaml"

	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

type schema = apiextensionsv1.JSONSchemaProps

// triedByManifests are the places whose rules are not the release's. TestPartsOfASpec holds them to its behaviour.
var triedByManifests = []string{"axes.spec", "axes.spec.dutyCycle"}

// narrowed lists the ways in which a schema refuses, drops or changes what an earlier one took.
// A field that is wholly new may have any rule, since no earlier manifest has it.
func narrowed(path string, before, now *schema) (faults []string) {
	check := func(what string, ok bool) {
		if !ok {
			faults = append(faults, path+": "+what)
		}
	}
	check("type", before.Type == now.Type && before.Format == now.Format && reflect.DeepEqual(before.XListType, now.XListType))
	check("default", reflect.DeepEqual(before.Default, now.Default))
	check("pattern", now.Pattern == "" || now.Pattern == before.Pattern)
	check("upper bound", within(before.Maximum, now.Maximum, 1) && within(before.MaxLength, now.MaxLength, 1) && within(before.MaxItems, now.MaxItems, 1))
	check("lower bound", within(before.Minimum, now.Minimum, -1) && within(before.MinLength, now.MinLength, -1) && within(before.MinItems, now.MinItems, -1))
	check("enum", now.Enum == nil || before.Enum != nil)
	for _, value := range before.Enum {
		check("value "+string(value.Raw), now.Enum == nil || slices.ContainsFunc(now.Enum, func(v apiextensionsv1.JSON) bool { return slices.Equal(v.Raw, value.Raw) }))
	}
	for _, name := range now.Required {
		check(name+" is required", slices.Contains(before.Required, name))
	}
	for _, r := range now.XValidations {
		known := slices.ContainsFunc(before.XValidations, func(old apiextensionsv1.ValidationRule) bool { return old.Rule == r.Rule })
		check("rule "+r.Rule, known || slices.Contains(triedByManifests, path))
	}
	if before.Items != nil && now.Items != nil {
		faults = append(faults, narrowed(path+"[]", before.Items.Schema, now.Items.Schema)...)
	}
	for name, field := range before.Properties {
		kept, ok := now.Properties[name]
		if check(name+" is gone", ok); ok {
			faults = append(faults, narrowed(path+"."+name, &field, &kept)...)
		}
	}
	return faults
}

// within reports whether a bound has stayed, gone, or moved outwards, which is up for a sign of 1.
func within[N int64 | float64](before, now *N, sign N) bool {
	return now == nil || before != nil && sign**now >= sign**before
}

func definition(t *testing.T, root, plural string) apiextensionsv1.CustomResourceDefinitionVersion {
	text, err := os.ReadFile(filepath.Join(root, "config/crd/bases", "axislife.dev_"+plural+".yaml"))
	fixture.Must(t, err)
	var d apiextensionsv1.CustomResourceDefinition
	fixture.Must(t, yaml.Unmarshal(text, &d))
	return d.Spec.Versions[0]
}

func TestSchemas(t *testing.T) {
	for _, plural := range []string{"axes", "axisledgers", "cells"} {
		before, now := definition(t, released.tree, plural), definition(t, rig.Root(), plural)
		for _, fault := range narrowed(plural, before.Schema.OpenAPIV3Schema, now.Schema.OpenAPIV3Schema) {
			t.Error(fault)
		}
		var columns [2][]string
		for i, version := range []apiextensionsv1.CustomResourceDefinitionVersion{before, now} {
			for _, c := range version.AdditionalPrinterColumns {
				columns[i] = append(columns[i], fmt.Sprint(version.Name, " ", plural, " column ", c.Name, " ", c.JSONPath))
			}
		}
		requireAll(t, columns[0], columns[1], 4)
	}
}

func TestNarrowingIsNoticed(t *testing.T) {
	for before, now := range map[string]string{
		"properties: {a: {}}":                "{}",
		"properties: {a: {type: number}}":    "properties: {a: {type: integer}}",
		"items: {maximum: 2}":                "items: {maximum: 1}",
		"minLength: 1":                       "minLength: 2",
		"enum: [a, b]":                       "enum: [a]",
		"required: [a]":                      "required: [a, b]",
		"x-kubernetes-validations: [{}, {}]": "x-kubernetes-validations: [{rule: has(self.a)}]",
		"properties: {a: {items: {}}}":       "properties: {a: {items: {x-kubernetes-validations: [{rule: self > 0}]}}}",
	} {
		a, b := parseSchema(t, before), parseSchema(t, now)
		if len(narrowed("", a, b)) != 1 || narrowed("", a, a) != nil {
			t.Errorf("from %s to %s: %q", before, now, narrowed("", a, b))
		}
	}
}

func TestANewFieldMayHaveRules(t *testing.T) {
	before := parseSchema(t, "properties: {a: {}}")
	now := parseSchema(t, "properties: {a: {}, b: {maxItems: 2, items: {required: [c], x-kubernetes-validations: [{rule: self.c > 0}]}}}")
	if faults := narrowed("", before, now); faults != nil {
		t.Error(faults)
	}
}

func parseSchema(t *testing.T, text string) *schema {
	var s schema
	fixture.Must(t, yaml.UnmarshalStrict([]byte(text), &s))
	return &s
}
