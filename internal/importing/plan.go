package importing

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	udiff "github.com/aymanbagabas/go-udiff"
	"k8s.io/apimachinery/pkg/api/equality"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/input/manifest"
	"axislife.dev/axislife/internal/input/sheet"
)

// Plan is what an import would do to a folder.
type Plan struct {
	Axes     int
	Gaps     Gaps   // as the folder would have them
	Files    []File // that would be written
	New      int
	Changed  []string // the names of those axes
	Warnings []string
}

// File is the text of a file before and after. A new one has none before.
type File struct {
	Path     string
	Old, New []byte
}

// Diff returns the lines that would change, as in a unified diff.
func (f File) Diff() []string {
	return strings.Split(strings.TrimRight(strings.ReplaceAll(udiff.Unified(f.Path, f.Path, string(f.Old), string(f.New)), "\r", ""), "\n"), "\n")
}

// planner works a plan out.
type planner struct {
	Plan
	dir        string
	folder     folder
	edits      map[string]map[int]client.Object // by file and line
	kept       []string                         // the axes whose load stays as their manifests have it
	doubled    []string
	nowUnrated []string
	namespaces map[string]bool
}

// Plan finds the manifest of each axis anywhere in a folder, so that none gets a second. A new one is NAMESPACE/NAME.yaml.
func (i *Import) Plan(dir string) (*Plan, error) {
	p := &planner{dir: dir, folder: readFolder(dir), edits: map[string]map[int]client.Object{}, namespaces: map[string]bool{}}
	var faults []error
	var fresh []sheet.Listed
	for _, a := range i.Axes {
		manifests, err := p.folder.manifestsOf(a, i.IsExport)
		switch {
		case err != nil:
		case len(manifests) == 0:
			fresh, err = append(fresh, a), p.add(a.Axis())
		default:
			err = p.update(a, manifests)
		}
		if err != nil {
			faults = append(faults, fmt.Errorf("%s: row %d: %w", i.file, a.Row, err))
		}
	}
	warnings, err := i.checkNew(fresh)
	if err := errors.Join(append(faults, err, p.applyEdits())...); err != nil {
		return nil, err
	}
	p.Warnings = append(warnings, p.warnings()...)
	return &p.Plan, nil
}

func (p *planner) add(axis *v1alpha1.Axis) error {
	var text bytes.Buffer
	if err := manifest.Write(&text, axis); err != nil {
		return err
	}
	f := File{Path: filepath.Join(p.dir, axis.Namespace, axis.Name+".yaml"), New: bytes.Clone(text.Bytes())}
	old, err := os.ReadFile(f.Path)
	switch {
	case errors.Is(err, os.ErrNotExist):
		p.New++
	case err != nil:
		return err
	case slices.ContainsFunc(p.folder.all, func(s *stored) bool { return filepath.Clean(s.File) == f.Path }):
		return fmt.Errorf("%s has another axis; rename that file", f.Path)
	default:
		f.Old, p.Changed = append([]byte{}, old...), append(p.Changed, axis.Name)
	}
	p.count(axis)
	p.Files = append(p.Files, f)
	return nil
}

func (p *planner) count(axis *v1alpha1.Axis) {
	p.Axes++
	p.Gaps.add(axis)
	p.namespaces[axis.Namespace] = true
}

func (p *planner) update(a sheet.Listed, manifests []*stored) error {
	changed := false
	for n, s := range manifests {
		updated, keptLoad, err := a.Over(s.axis)
		if err != nil {
			return fmt.Errorf("with the rest of %s, the row is not valid; mend or delete that manifest:\n%w", s.File, err)
		}
		if updated.Spec.Unrated && !s.axis.Spec.Unrated {
			p.nowUnrated = append(p.nowUnrated, a.Name)
		}
		if n == 0 {
			p.count(updated)
		}
		if keptLoad {
			p.kept = append(p.kept, a.Name)
		}
		if len(s.Faults) == 0 && isSame(updated, s.axis) {
			continue
		}
		if p.edits[s.File] == nil {
			p.edits[s.File] = map[int]client.Object{}
		}
		p.edits[s.File][s.Line], changed = updated, true
	}
	if changed {
		p.Changed = append(p.Changed, a.Name)
	}
	if len(manifests) > 1 {
		p.doubled = append(p.doubled, fmt.Sprintf("%s (%s and %s)", a.Name, manifests[0].File, manifests[1].File))
	}
	return nil
}

func isSame(a, b *v1alpha1.Axis) bool {
	return maps.Equal(a.Labels, b.Labels) && maps.Equal(a.Annotations, b.Annotations) && equality.Semantic.DeepEqual(a.Spec, b.Spec)
}

func (p *planner) applyEdits() error {
	var faults []error
	for _, path := range slices.Sorted(maps.Keys(p.edits)) {
		f := File{Path: path}
		var err error
		if f.Old, err = os.ReadFile(path); err == nil {
			f.New, err = manifest.Replace(f.Old, p.edits[path])
		}
		if err != nil {
			faults = append(faults, fmt.Errorf("%s: %w", path, err))
		}
		p.Files = append(p.Files, f)
	}
	return errors.Join(faults...)
}

// warnings tell of the edits of a sheet by which an axis can lose wear, a change and a new name, and of what was not looked at.
func (p *planner) warnings() (warnings []string) {
	warn := func(format string, names []string) {
		if len(names) > 0 {
			warnings = append(warnings, fmt.Sprintf(format, figure.List(slices.Compact(names))))
		}
	}
	warn("changed: %s. If the machine itself changed, put that day in the column validFrom. A figure that was guessed or missing needs none", p.Changed)
	warn("a row cannot hold the load and the duty of these axes, so those stay as their manifests have them; edit them there: %s", p.kept)
	warn("these axes were rated and no longer are, so they will not warn of wear: %s", p.nowUnrated)
	warn("these axes have two manifests, and both are updated; delete one of each: %s", p.doubled)
	warn("these files cannot be read, so it is not known which axes they have: %s", p.folder.unreadable)
	warn("not in the sheet, and left as they are: %s. If a row was renamed, delete its old manifest and run: axislife move OLD NEW", p.leftAlone())
	return warnings
}

// leftAlone returns the axes that no row names, in the namespaces that the sheet has.
func (p *planner) leftAlone() (names []string) {
	for _, s := range p.folder.all {
		if !s.claimed && p.namespaces[s.axis.Namespace] {
			names = append(names, fmt.Sprintf("%s in %s", s.axis.Name, s.File))
		}
	}
	return names
}
