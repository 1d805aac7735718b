// Package manifest reads manifests from files and validates them as the API
// server would: with the generated CRDs and the server's own validators.
package manifest

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/input/textfile"
	"axislife.dev/axislife/internal/parallel"
)

// MaxFileBytes is the usual limit on the size of a file.
const MaxFileBytes = 64 << 20

// Document is an object from a file, or a stretch of a file that cannot be read.
type Document struct {
	File string
	Line int
	// Object is an Axis, AxisLedger, Cell or Namespace. With faults it may be
	// incomplete, and it is nil if the text could not be read at all.
	Object client.Object
	Faults []Fault
	// Backup numbers the backup that it is part of, among those in its file. It is 0 for none.
	// What kubectl prints of axes together with their ledgers counts as one.
	Backup int
	// Notes tell of what a valid object says and its decoded form does not show.
	Notes []string
}

// Fault is something wrong in a file.
type Fault struct {
	File    string
	Line    int    // 0 if unknown
	Field   string // such as spec.loadCase.masses[0].massKg
	Problem string
	// Incomplete says that the file is only part of a backup.
	Incomplete bool
}

// Text names the field and the problem.
func (f Fault) Text() string {
	if f.Field == "" {
		return f.Problem
	}
	return f.Field + ": " + f.Problem
}

func (f Fault) Error() string {
	if f.Line == 0 {
		return figure.Printable(f.File + ": " + f.Text())
	}
	return figure.Printable(fmt.Sprintf("%s:%d: %s", f.File, f.Line, f.Text()))
}

// Reader reads manifests.
type Reader struct {
	Stdin    io.Reader
	MaxBytes int64 // of a file; 0 is MaxFileBytes
	// ModelCode stands in for a spec.modelCode that is left out.
	ModelCode string
}

// Read returns the documents in files, in folders and their subfolders, and on
// stdin for "-". Other kinds are skipped. One bad document or file does not
// hide the rest.
func (r Reader) Read(paths ...string) []Document {
	var all []Document
	for _, path := range paths {
		info, err := os.Stat(path)
		if path == textfile.Stdin || err != nil || !info.IsDir() {
			all = append(all, r.readFile(path)...)
			continue
		}
		// The separator makes the walk enter a folder that is a link.
		root := strings.TrimSuffix(path, string(filepath.Separator)) + string(filepath.Separator)
		_ = filepath.WalkDir(root, func(file string, entry fs.DirEntry, err error) error { // the function returns no error
			hidden := file != root && strings.HasPrefix(filepath.Base(file), ".")
			switch {
			case err != nil:
				all = append(all, unreadable(file, 0, err))
			case hidden && entry.IsDir():
				return fs.SkipDir
			case !hidden && !entry.IsDir() && HasEnding(file):
				all = append(all, r.readFile(file)...)
			}
			return nil
		})
	}
	return all
}

// HasEnding reports whether a file is named like a manifest.
func HasEnding(file string) bool {
	return slices.Contains([]string{".yaml", ".yml", ".json"}, strings.ToLower(filepath.Ext(file)))
}

func (r Reader) readFile(path string) []Document {
	limit := r.MaxBytes
	if limit == 0 {
		limit = MaxFileBytes
	}
	data, err := textfile.Read(path, r.Stdin, limit)
	if err != nil {
		return []Document{unreadable(textfile.Name(path), 0, err)}
	}
	return r.Parse(textfile.Name(path), data)
}

// Parse returns the documents in the contents of a file: YAML with any number
// of documents, or JSON, either of which may hold Lists. A backup that is not
// whole gives only a fault.
func (r Reader) Parse(file string, data []byte) []Document {
	text := textfile.Decode(data)
	chunks := split(file, text)
	backups := findBackups(text, chunks)
	for _, part := range backups {
		if fault := part.fault(file); fault != nil {
			return []Document{{File: file, Line: fault.Line, Faults: []Fault{*fault}}}
		}
	}
	documents := slices.Concat(parallel.Map(chunks, func(c chunk) []Document { return r.decode(&c) })...)
	numberBackups(documents, backups)
	return documents
}

func unreadable(file string, line int, err error) Document {
	return Document{File: file, Line: line, Faults: []Fault{{File: file, Line: line, Problem: err.Error()}}}
}

// Objects returns the objects that have no faults, and the faults of the others
// as one error.
func Objects(documents []Document) ([]client.Object, error) {
	var objects []client.Object
	var faults []error
	for _, d := range documents {
		for _, f := range d.Faults {
			faults = append(faults, f)
		}
		if len(d.Faults) == 0 {
			objects = append(objects, d.Object)
		}
	}
	return objects, errors.Join(faults...)
}
