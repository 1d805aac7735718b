package cli

import (
	"context"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"time"

	"k8s.io/apimachinery/pkg/util/wait"

	"axislife.dev/axislife/internal/engine/outline"
	"axislife.dev/axislife/internal/engine/rollup"
	"axislife.dev/axislife/internal/parallel"
	"axislife.dev/axislife/internal/sample"
	"axislife.dev/axislife/internal/server/operator"
)

// maxTableRows bounds the table that is printed at the start.
const maxTableRows = 40

// awaitAssessment returns the axes once each has a status for its spec, or as
// they are after a minute.
func awaitAssessment(ctx context.Context, op *operator.Operator) []*outline.Axis {
	var fleet rollup.Fleet
	_ = wait.PollUntilContextTimeout(ctx, 50*time.Millisecond, time.Minute, true, func(context.Context) (bool, error) {
		var filling error
		fleet, filling = op.Fleet()
		return filling == nil && !slices.ContainsFunc(fleet.Axes, func(a *outline.Axis) bool { return a.Status.ObservedGeneration != a.Generation }), nil
	})
	return fleet.Axes
}

func (f *standaloneFlags) greet(w io.Writer, axes []*outline.Axis, page, kubeconfig string) {
	if len(axes) > 0 && (f.sample || len(f.paths) > 0) {
		slices.SortFunc(axes, rollup.ByUrgency)
		shown := parallel.Map(axes[:min(len(axes), maxTableRows)], (*outline.Axis).Whole)
		_, _ = io.WriteString(w, fleetTable(shown, time.Now())) // as in say
		if more := len(axes) - maxTableRows; more > 0 {
			say(w, "and %d more", more)
		}
		say(w, "")
	}
	if f.sample {
		say(w, "The axes in %s are sample data, with an invented history. Try a greasing on the page.", sample.Namespace)
		say(w, "The axis %s needs an answer. Give it on the page, or start with: axislife questions %[1]s -n %s", sample.InDoubt, sample.Namespace)
	}
	setting := "export KUBECONFIG=" + kubeconfig
	if runtime.GOOS == "windows" {
		setting = fmt.Sprintf("$env:KUBECONFIG = '%s'", strings.ReplaceAll(kubeconfig, "'", "''"))
	} else if strings.ContainsAny(kubeconfig, " '\"$&;()<>|*?`!#") {
		setting = fmt.Sprintf("export KUBECONFIG='%s'", strings.ReplaceAll(kubeconfig, "'", `'\''`))
	}
	say(w, "Page:     %s/", page)
	say(w, "kubectl:  %s", setting)
	say(w, "Stop with Ctrl-C; the data is kept.")
}
