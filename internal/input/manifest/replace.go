package manifest

import (
	"bytes"
	"encoding/json"
	"errors"
	"regexp"
	"slices"
	"strings"

	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/internal/input/textfile"
)

// Replace returns a file in which the documents that start at some lines are other objects. All else stays as it
// is, and the comments of an old document come first in the new. The file becomes UTF-8.
func Replace(data []byte, byLine map[int]client.Object) ([]byte, error) {
	text := textfile.Decode(data)
	lines := strings.SplitAfter(string(text), "\n")
	chunks, replaced := split("", text), 0
	for _, c := range slices.Backward(chunks) {
		object := byLine[c.line]
		if object == nil || c.isList() {
			continue
		}
		own, err := c.rewritten(object)
		if err != nil {
			return nil, err
		}
		count := strings.Count(strings.TrimRight(string(c.text), "\n"), "\n") + 1
		before, after, _ := strings.Cut(strings.Join(lines[c.line-1:c.line-1+count], ""), strings.TrimRight(string(c.text), "\n"))
		if strings.HasPrefix(before, "---") {
			before = "---\n"
		}
		lines = slices.Replace(lines, c.line-1, c.line-1+count, before+strings.TrimRight(own, "\n")+after)
		replaced++
	}
	if replaced < len(byLine) {
		return nil, errors.New("it has the axis within a List, which cannot be changed in place; give each axis a document of its own")
	}
	changed := strings.Join(lines, "")
	if bytes.Contains(data, []byte("\r\n")) {
		changed = strings.ReplaceAll(changed, "\n", "\r\n")
	}
	return []byte(changed), nil
}

func (c *chunk) isList() bool {
	n := c.node()
	for i := 0; i < len(n.Content); i += 2 {
		if n.Content[i].Value == "items" {
			return true
		}
	}
	return false
}

// rewritten returns an object in the chunk's format, with the chunk's comments.
func (c *chunk) rewritten(object client.Object) (string, error) {
	content, err := Content(object)
	if err != nil {
		return "", err
	}
	if c.json {
		text, err := json.MarshalIndent(content, "", "  ")
		return string(text), err
	}
	var comments string
	for line := range strings.Lines(string(c.text)) {
		if m := comment.FindStringSubmatch(quotedText.ReplaceAllString(strings.TrimRight(line, "\n"), "")); m != nil {
			comments += m[1] + "\n"
		}
	}
	text, err := YAML(content)
	return comments + string(text), err
}

var quotedText = regexp.MustCompile(`(?:^|[:,\[{-] *)("(?:[^"\\]|\\.)*"|'[^']*')`)
