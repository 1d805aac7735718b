package manifest

import (
	"bytes"
	"encoding/json"
	"fmt"

	yamlnode "go.yaml.in/yaml/v3"
	"sigs.k8s.io/yaml"
)

// YAML prints a value so that each text in it reads back as it was.
func YAML[T any](value T) ([]byte, error) {
	text, err := json.Marshal(value)
	if err != nil {
		return nil, err
	}
	text = escapeForYAML(text)
	plain, err := yaml.JSONToYAML(text)
	if err != nil {
		return nil, err
	}
	// The usual writer ends lines with these, but kubectl looks for the next document only after LF.
	if bytes.ContainsAny(plain, "\u2028\u2029") {
		return quotedYAML(text)
	}
	return plain, nil
}

// quotedYAML lays JSON out as YAML, and keeps each text in its quotes.
func quotedYAML(jsonText []byte) ([]byte, error) {
	var root yamlnode.Node
	if err := yamlnode.Unmarshal(jsonText, &root); err != nil {
		return nil, err
	}
	dropBrackets(&root)
	return yamlnode.Marshal(&root)
}

func dropBrackets(node *yamlnode.Node) {
	node.Style &^= yamlnode.FlowStyle
	for _, child := range node.Content {
		dropBrackets(child)
	}
}

// escapeForYAML escapes the characters that JSON may hold raw, but that a reader
// of YAML refuses or takes for the end of a line.
func escapeForYAML(jsonText []byte) []byte {
	escaped := make([]byte, 0, len(jsonText))
	for _, r := range string(jsonText) {
		control := r >= 0x7f && r <= 0x9f
		reserved := r == 0xfeff || r == 0xfffe || r == 0xffff
		if control || reserved {
			escaped = fmt.Appendf(escaped, `\u%04x`, r)
		} else {
			escaped = append(escaped, string(r)...)
		}
	}
	return escaped
}
