package manifest

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"sigs.k8s.io/controller-runtime/pkg/client"
)

// A backup stands between two comments, which other readers of YAML pass over.
// The first shows a lost document, and the last shows a cut within one.
const (
	backupStart = "# axislife backup of %d objects\n"
	backupEnd   = "# end of axislife backup"
)

var backupStartLine = regexp.MustCompile(`^# axislife backup of (\d{1,9}) objects$`)

// Backup is a file of objects that shows whether it is whole.
type Backup struct {
	documents bytes.Buffer
	count     int
}

// Add writes an object as [Write] does.
func (b *Backup) Add(object client.Object) error {
	if err := Write(&b.documents, object); err != nil {
		kind := object.GetObjectKind().GroupVersionKind().Kind
		return fmt.Errorf("%s %s cannot be saved: %w", kind, client.ObjectKeyFromObject(object), err)
	}
	b.count++
	return nil
}

// Count returns the number of objects.
func (b *Backup) Count() int { return b.count }

// Text returns the contents of the file.
func (b *Backup) Text() []byte {
	return slices.Concat(fmt.Appendf(nil, backupStart, b.count), b.documents.Bytes(), []byte(backupEnd+"\n"))
}

// backupPart is one backup in a file, which may be several that were put together.
type backupPart struct {
	startLine, endLine int // 0 if that comment is missing
	stated, found      int // objects
}

// findBackups returns the backups in a text, given its documents.
func findBackups(text []byte, documents []chunk) []backupPart {
	var parts []backupPart
	open, number := false, 0
	for line := range bytes.Lines(text) {
		number++
		line = bytes.TrimRight(line, " \t\n")
		start := backupStartLine.FindSubmatch(line)
		end := string(line) == backupEnd
		_, startsDocument := slices.BinarySearchFunc(documents, number, func(c chunk, line int) int { return c.line - line })
		switch {
		case start != nil:
			stated, _ := strconv.Atoi(string(start[1])) // the pattern allows only a number that fits
			parts = append(parts, backupPart{startLine: number, stated: stated})
			open = true
		case end && open:
			parts[len(parts)-1].endLine = number
			open = false
		case end:
			parts = append(parts, backupPart{endLine: number})
		case startsDocument && open:
			parts[len(parts)-1].found++
		}
	}
	return parts
}

// fault says what a backup lacks, or returns nil.
func (p backupPart) fault(file string) *Fault {
	f := &Fault{File: file, Line: p.startLine, Incomplete: true}
	switch {
	case p.startLine == 0:
		f.Line = p.endLine
		f.Problem = "the backup has lost its start. Copy it again, or take an older one. To use what is left, delete this line"
	case p.endLine == 0:
		f.Problem = fmt.Sprintf("the backup is cut off in or after object %d of %d: its last line is missing. Copy it again, or take an older one. "+
			"To use what is left, delete this line and the last object", p.found, p.stated)
	case p.found < p.stated:
		f.Problem = fmt.Sprintf("the backup has only %d of its %d objects. Copy it again, or take an older one. "+
			"If you took some out, correct the number in this line", p.found, p.stated)
	default:
		return nil
	}
	return f
}

func numberBackups(documents []Document, backups []backupPart) {
	isListed := func(d Document) bool { return d.Object != nil && d.Object.GetUID() != "" }
	lists := func(kind string) bool {
		return slices.ContainsFunc(documents, func(d Document) bool { return isListed(d) && d.Object.GetObjectKind().GroupVersionKind().Kind == kind })
	}
	listsFleet := lists("AxisLedger") && lists("Axis")
	for i := range documents {
		d := &documents[i]
		d.Backup = 1 + slices.IndexFunc(backups, func(part backupPart) bool { return part.startLine < d.Line && d.Line < part.endLine })
		if d.Backup == 0 && listsFleet && isListed(*d) {
			d.Backup = len(backups) + 1
		}
	}
}

// RequireWhole returns the first fault that says that a backup is incomplete, or nil.
func RequireWhole(documents []Document) error {
	for _, d := range documents {
		for _, fault := range d.Faults {
			if fault.Incomplete {
				return fault
			}
		}
	}
	return nil
}
