package manifest

import (
	"fmt"
	"strings"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/util/json"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
)

// tree is a decoded JSON object, in the form that the server's validators take.
type tree = map[string]any

var kinds = map[string]func() client.Object{
	"Axis":       func() client.Object { return &v1alpha1.Axis{} },
	"AxisLedger": func() client.Object { return &v1alpha1.AxisLedger{} },
	"Cell":       func() client.Object { return &v1alpha1.Cell{} },
}

func (r Reader) decode(c *chunk) []Document {
	data, fault := c.toJSON()
	if fault != nil {
		return []Document{{File: c.file, Line: c.line, Faults: []Fault{*fault}}}
	}
	var root any
	if err := json.Unmarshal(data, &root); err != nil {
		return []Document{unreadable(c.file, c.line, err)}
	}
	return r.collect(c, root, "")
}

// collect returns the documents in a value that lies at a path within a chunk.
func (r Reader) collect(c *chunk, value any, path string) []Document {
	if list, ok := value.([]any); ok {
		var all []Document
		for i, item := range list {
			all = append(all, r.collect(c, item, fmt.Sprintf("%s[%d]", path, i))...)
		}
		return all
	}
	object, ok := value.(tree)
	if !ok {
		return nil
	}
	u := unstructured.Unstructured{Object: object}
	kind, version := u.GetKind(), u.GetAPIVersion()
	if strings.HasSuffix(kind, "List") && u.IsList() {
		return r.collect(c, object["items"], path+".items")
	}

	d := Document{File: c.file, Line: c.line}
	_, hasCode, _ := unstructured.NestedFieldNoCopy(object, "spec", "modelCode")
	ours := v1alpha1.GroupVersion.String()
	switch {
	case kind == "Namespace" && version == "v1":
		namespace := &corev1.Namespace{}
		namespace.SetGroupVersionKind(u.GroupVersionKind())
		namespace.Name, namespace.Labels = u.GetName(), u.GetLabels()
		d.Object = namespace
	case version == ours && kinds[kind] != nil:
		if kind == "Axis" && !hasCode && r.ModelCode != "" {
			_ = unstructured.SetNestedField(object, r.ModelCode, "spec", "modelCode") // a spec that is no object is reported below
		}
		d.Object, d.Faults = convert(&u)
		if len(d.Faults) == 0 {
			d.Notes = zeroNotes("spec", object["spec"])
		}
	case version == ours:
		d.Faults = []Fault{{Field: "kind", Problem: fmt.Sprintf("%q is not a kind of %s; write Axis, AxisLedger or Cell", kind, ours)}}
	case strings.HasPrefix(strings.ToLower(version), "axislife"), hasCode && (version == "" || kind == "Axis"):
		d.Faults = []Fault{{Field: "apiVersion", Problem: fmt.Sprintf("is %q; write %s", version, ours)}}
	default:
		return nil
	}
	if path != "" {
		d.Line = c.lineOf(path)
	}
	for i := range d.Faults {
		f := &d.Faults[i]
		f.File, f.Line = c.file, c.lineOf(path+"."+f.Field)
	}
	return []Document{d}
}

// convert validates an object of ours and returns it typed. If it is at fault,
// the result has only what names it.
func convert(u *unstructured.Unstructured) (client.Object, []Fault) {
	delete(u.Object, "status") // as the server does
	object := kinds[u.GetKind()]()
	faults := validate(u)
	if len(faults) == 0 {
		err := runtime.DefaultUnstructuredConverter.FromUnstructured(u.Object, object)
		if err == nil {
			return object, nil
		}
		object, faults = kinds[u.GetKind()](), []Fault{{Problem: err.Error()}}
	}
	object.GetObjectKind().SetGroupVersionKind(u.GroupVersionKind())
	object.SetName(u.GetName())
	object.SetNamespace(u.GetNamespace())
	object.SetLabels(u.GetLabels())
	if axis, ok := object.(*v1alpha1.Axis); ok {
		axis.Spec.ModelCode, _, _ = unstructured.NestedString(u.Object, "spec", "modelCode")
	}
	return object, faults
}

// Validate returns what the API server would refuse in an object, which must
// have its apiVersion and kind.
func Validate(object client.Object) []Fault {
	content, err := runtime.DefaultUnstructuredConverter.ToUnstructured(object)
	if err != nil {
		return []Fault{{Problem: err.Error()}}
	}
	_, faults := convert(&unstructured.Unstructured{Object: content})
	return faults
}
