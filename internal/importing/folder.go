package importing

import (
	"cmp"
	"fmt"
	"os"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/input/manifest"
	"axislife.dev/axislife/internal/input/sheet"
)

// stored is the manifest of an axis in a folder.
type stored struct {
	manifest.Document
	axis    *v1alpha1.Axis
	claimed bool // by a row
}

// folder is the axes that a folder and its subfolders have.
type folder struct {
	all        []*stored
	byName     map[string][]*stored
	unreadable []string // files that may hide more
}

func readFolder(dir string) folder {
	f := folder{byName: map[string][]*stored{}}
	if info, err := os.Stat(dir); err != nil || !info.IsDir() { // writing to it says what is wrong, if anything is
		return f
	}
	for _, d := range (manifest.Reader{}).Read(dir) {
		if d.Object == nil {
			f.unreadable = append(f.unreadable, d.File)
		}
		if axis, ok := d.Object.(*v1alpha1.Axis); ok {
			s := &stored{Document: d, axis: axis}
			f.all, f.byName[axis.Name] = append(f.all, s), append(f.byName[axis.Name], s)
		}
	}
	return f
}

// manifestsOf returns those of a row's axis. A manifest or a row with no namespace may be applied to any.
// Beyond the default one, it takes an export or the asset id to show that they are of one axis.
func (f folder) manifestsOf(a sheet.Listed, isExport bool) ([]*stored, error) {
	var same, likely []*stored
	for _, s := range f.byName[a.Name] {
		oneIsOpen := s.axis.Namespace == "" || a.Namespace == ""
		sameAsset := a.AssetID != "" && a.AssetID == s.axis.Spec.AssetID
		switch {
		case cmp.Or(s.axis.Namespace, metav1.NamespaceDefault) == cmp.Or(a.Namespace, metav1.NamespaceDefault):
			same = append(same, s)
		case oneIsOpen && (isExport || sameAsset):
			likely = append(likely, s)
		}
	}
	switch {
	case len(same) == 0 && len(likely) > 1:
		return nil, fmt.Errorf("%s may be the axis in %s or in %s; give the row and the manifests their namespaces", a.Name, likely[0].File, likely[1].File)
	case len(same) == 0:
		same = likely
	}
	for _, s := range same {
		if s.claimed {
			return nil, fmt.Errorf("%s is in %s, and so is the axis of an earlier row; give that manifest its namespace, or edit it by hand", a.Name, s.File)
		}
		s.claimed = true
	}
	return same, nil
}
