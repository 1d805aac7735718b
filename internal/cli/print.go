package cli

import (
	"bufio"
	"cmp"
	"encoding/json"
	"io"
	"slices"

	"sigs.k8s.io/yaml"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/explain"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/rollup"
	"axislife.dev/axislife/internal/sheet"
)

var axisFormats = []string{"table", "json", "yaml", "csv"}

func printAxes(w io.Writer, format string, axes []*v1alpha1.Axis) error {
	for _, a := range axes {
		a.SetGroupVersionKind(v1alpha1.GroupVersion.WithKind("Axis"))
		a.ManagedFields = nil
	}
	list := struct {
		APIVersion string           `json:"apiVersion"`
		Kind       string           `json:"kind"`
		Items      []*v1alpha1.Axis `json:"items"`
	}{"v1", "List", append([]*v1alpha1.Axis{}, axes...)}

	switch format {
	case "csv":
		return sheet.WriteCSV(w, axes)
	case "json":
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		return encoder.Encode(list)
	case "yaml":
		text, err := yaml.Marshal(list)
		if err == nil {
			_, err = w.Write(text)
		}
		return err
	default:
		if len(axes) == 0 {
			return nil
		}
		_, err := io.WriteString(w, fleetTable(axes))
		return err
	}
}

// fleetTable lists axes with the most urgent first.
func fleetTable(axes []*v1alpha1.Axis) string {
	t := explain.Table{Header: []string{"NAMESPACE", "NAME", "MODEL", "HEALTH", "SAFETY", "LIFE-KM", "LEFT", "REPLACE-BY", "REASON"}}
	for _, a := range slices.SortedStableFunc(slices.Values(axes), rollup.ByUrgency) {
		s := &a.Status
		safety, life, left, date := "-", "-", "-", "-"
		if s.StaticSafetyFactor != nil {
			safety = figure.Text(figure.Floor(*s.StaticSafetyFactor, 3))
		}
		if s.RatedLife != nil {
			life = figure.Text(s.RatedLife.Km)
		}
		if r := s.RemainingLife; r != nil {
			left, date = figure.Percent(r.Percent), cmp.Or(r.ReplaceByDay, date)
		}
		t.Rows = append(t.Rows, []string{
			cmp.Or(a.Namespace, "-"), a.Name, a.Spec.ModelCode, string(cmp.Or(s.Health, v1alpha1.Unknown)), safety, life, left, date, cmp.Or(s.Reason, "-"),
		})
	}
	return t.Text("")
}

// buffered runs print on a buffer, and returns any error in writing it out.
func buffered(w io.Writer, print func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(w, 64<<10)
	return cmp.Or(print(buffer), buffer.Flush())
}
