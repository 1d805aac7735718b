package cli

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	udiff "github.com/aymanbagabas/go-udiff"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/input/manifest"
)

func manifestPath(dir string, axis *v1alpha1.Axis) string {
	return filepath.Join(dir, axis.Namespace, axis.Name+".yaml")
}

// previewManifests names the files that would be new, and shows how the others would change.
func previewManifests(w io.Writer, dir string, axes []*v1alpha1.Axis) error {
	var added, changed int
	for _, axis := range axes {
		var text strings.Builder
		path := manifestPath(dir, axis)
		old, err := os.ReadFile(path)
		if errors.Is(err, os.ErrNotExist) {
			added++
			say(w, "new: %s", path)
			continue
		}
		if err := cmp.Or(err, manifest.Write(&text, axis)); err != nil {
			return err
		}
		if edit := udiff.Unified(path, path, string(old), text.String()); edit != "" {
			changed++
			for line := range strings.Lines(edit) {
				say(w, "%s", strings.TrimRight(line, "\r\n"))
			}
		}
	}
	say(w, "%d new, %d changed, which needs --force, and %d the same. That was a dry run: nothing is written.", added, changed, len(axes)-added-changed)
	return nil
}

// writeManifests writes every file beside its place before it moves any there. It returns the axes whose files it has changed.
func writeManifests(dir string, axes []*v1alpha1.Axis, force bool) (replaced []string, err error) {
	const suffix = ".importing"
	texts := map[string][]byte{}
	var conflicts []error
	for _, axis := range axes {
		var text bytes.Buffer
		if err := manifest.Write(&text, axis); err != nil {
			return nil, err
		}
		path := manifestPath(dir, axis)
		old, err := os.ReadFile(path)
		switch {
		case err != nil && !errors.Is(err, os.ErrNotExist):
			conflicts = append(conflicts, err)
		case err == nil && !force && !bytes.Equal(old, text.Bytes()):
			conflicts = append(conflicts, fmt.Errorf("%s exists and differs; --force replaces it", path))
		case err == nil && !bytes.Equal(old, text.Bytes()):
			replaced = append(replaced, axis.Name)
		}
		texts[path] = text.Bytes()
	}
	if len(conflicts) > 0 {
		return nil, errors.Join(conflicts...)
	}
	defer func() {
		for path := range texts {
			_ = os.Remove(path + suffix) // it is gone unless something failed
		}
	}()
	for path, text := range texts {
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return nil, err
		}
		if err := os.WriteFile(path+suffix, text, 0o644); err != nil {
			return nil, err
		}
	}
	for path := range texts {
		if err := os.Rename(path+suffix, path); err != nil {
			return nil, err
		}
	}
	return replaced, nil
}

// folderWarnings tells of the two edits of a sheet by which an axis can lose wear: a change, and a new name.
func folderWarnings(dir string, axes []*v1alpha1.Axis, replaced []string) (warnings []string) {
	if len(replaced) > 0 {
		warnings = append(warnings, fmt.Sprintf("changed: %s. On an axis with no reading, that counts for all its past. If the machine itself changed, apply it and then run: axislife rerate NAME --from DATE", figure.List(replaced)))
	}
	inSheet, folders := map[string]bool{}, map[string]bool{}
	for _, axis := range axes {
		path := manifestPath(dir, axis)
		inSheet[path], folders[filepath.Dir(path)] = true, true
	}
	var others []string
	for _, folder := range slices.Sorted(maps.Keys(folders)) {
		entries, _ := os.ReadDir(folder) // it has just been written to
		for _, entry := range entries {
			if path := filepath.Join(folder, entry.Name()); filepath.Ext(path) == ".yaml" && !inSheet[path] {
				others = append(others, path)
			}
		}
	}
	if len(others) > 0 {
		warnings = append(warnings, fmt.Sprintf("not in the sheet, and left as they are: %s. If a row was renamed, delete its old file and run: axislife move OLD NEW", figure.List(others)))
	}
	return warnings
}
