package manifest

import (
	"io"

	"k8s.io/apimachinery/pkg/runtime"
	"sigs.k8s.io/controller-runtime/pkg/client"
)

// Write prints an object as a YAML document that can be applied: without its
// status, and without the metadata that a server assigns.
func Write(w io.Writer, object client.Object) error {
	content, err := Content(object)
	if err != nil {
		return err
	}
	text, err := YAML(content)
	if err != nil {
		return err
	}
	_, err = w.Write(append([]byte("---\n"), text...))
	return err
}

// Content returns what a manifest of the object holds.
func Content(object client.Object) (map[string]any, error) {
	content, err := runtime.DefaultUnstructuredConverter.ToUnstructured(object)
	if err != nil {
		return nil, err
	}
	delete(content, "status")
	metadata, _ := content["metadata"].(tree)
	for key := range metadata {
		if key != "name" && key != "namespace" && key != "labels" && key != "annotations" {
			delete(metadata, key)
		}
	}
	return content, nil
}
