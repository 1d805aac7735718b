package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/input/manifest"
	"axislife.dev/axislife/internal/input/sheet"
	"axislife.dev/axislife/internal/message"
	"axislife.dev/axislife/internal/parallel"
)

func checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check PATH...",
		Short: "Validate and assess manifests without a server",
		Long: `Validate and assess manifests with the schema and the engine of the operator.
PATH is a file, a folder or - for standard input. Other kinds are skipped.
There is no ledger here, so all travel is charged at the present load.

The exit code is 0; 1 if an axis is Critical or cannot be assessed; 2 if input
cannot be read.`,
		Example: "  axislife check cells/\n  kubectl kustomize overlays/packing | axislife check - -o json",
		Args:    needs(cobra.MinimumNArgs(1)),
	}
	format := outputFlag(cmd, axisFormats...)
	at := cmd.Flags().String("now", "", "assess as at this `time`, such as 2026-03-01T06:00:00Z")
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		now := time.Now()
		if *at != "" {
			var err error
			if now, err = sheet.ParseTime(*at, "", time.UTC); err != nil {
				return fmt.Errorf("--now: %w", err)
			}
		}
		setGCPercent(gcForBatch)
		documents, code := readAxes(cmd, manifest.Reader{}, paths)
		axes := parallel.Map(documents, func(d axisDocument) *v1alpha1.Axis {
			if len(d.Faults) > 0 {
				d.axis.Status = assess.Refused(d.axis, schemaProblem(d.Faults), now)
			} else {
				d.axis.Status = assess.Axis(assess.Input{Axis: d.axis, Now: now, Design: true}).Status
			}
			addNotes(&d.axis.Status, d.Notes)
			return d.axis
		})
		for _, axis := range axes {
			if health := axis.Status.Health; health == v1alpha1.Critical || health == v1alpha1.Unknown {
				code = max(code, exitFindings)
			}
		}
		if err := buffered(cmd.OutOrStdout(), func(w io.Writer) error {
			err := printAxes(w, *format, axes, now)
			if *format == "table" {
				printFindings(w, documents)
			}
			return err
		}); err != nil {
			return err
		}
		return exit(code)
	}
	return cmd
}

// addNotes adds the reader's notes to a status, which may have found some by itself.
func addNotes(status *v1alpha1.AxisStatus, notes []string) {
	for _, note := range notes {
		if !slices.Contains(status.Notes, note) {
			status.Notes = append(status.Notes, note)
		}
	}
}

// warnOfNotes prints the reader's notes, for a command that shows no status.
func warnOfNotes(cmd *cobra.Command, d manifest.Document) {
	for _, note := range d.Notes {
		say(cmd.ErrOrStderr(), "%s:%d: %s: warning: %s", d.File, d.Line, d.Object.GetName(), note)
	}
}

type axisDocument struct {
	manifest.Document
	axis *v1alpha1.Axis
}

func (d axisDocument) where() string { return fmt.Sprintf("%s:%d: %s", d.File, d.Line, d.axis.Name) }

// readAxes returns the axes in paths, even faulty ones. It prints every fault,
// and returns the exit code that those call for.
func readAxes(cmd *cobra.Command, reader manifest.Reader, paths []string) (axes []axisDocument, code int) {
	reader.Stdin = cmd.InOrStdin()
	seen := map[types.NamespacedName]axisDocument{}
	for _, d := range reader.Read(paths...) {
		for _, fault := range d.Faults {
			say(cmd.ErrOrStderr(), "%v", fault)
			code = max(code, exitFindings)
		}
		if d.Object == nil {
			code = exitTrouble
		}
		axis, ok := d.Object.(*v1alpha1.Axis)
		if !ok {
			continue
		}
		this, key := axisDocument{d, axis}, client.ObjectKeyFromObject(axis)
		if first, ok := seen[key]; ok && axis.Name != "" {
			say(cmd.ErrOrStderr(), "%s: warning: the name is also used at %s:%d; in one namespace, only one of them can exist", this.where(), first.File, first.Line)
		}
		seen[key], axes = this, append(axes, this)
	}
	if len(axes) == 0 && code == 0 {
		say(cmd.ErrOrStderr(), "axislife: no Axis is found in %s; a folder is searched for .yaml, .yml and .json", strings.Join(paths, ", "))
		code = exitTrouble
	}
	return axes, code
}

func schemaProblem(faults []manifest.Fault) *sizing.Problem {
	var messages []string
	for _, f := range faults {
		messages = append(messages, f.Error())
	}
	text := message.Of("design.manifest.faults").With("detail", strings.Join(messages, "\n"))
	return &sizing.Problem{Reason: "InvalidManifest", Texts: message.Texts{text}}
}

func printFindings(w io.Writer, documents []axisDocument) {
	first := true
	finding := func(d axisDocument, kind, message string) {
		if first {
			say(w, "")
		}
		first = false
		say(w, "%s: %s: %s", d.where(), kind, message)
	}
	for _, d := range documents {
		if len(d.Faults) > 0 {
			continue // already printed
		}
		for i := range d.axis.Status.Conditions {
			if c := &d.axis.Status.Conditions[i]; v1alpha1.Unfavourable(c) {
				finding(d, c.Reason, c.Message)
			}
		}
		for _, note := range d.axis.Status.Notes {
			finding(d, "note", note)
		}
	}
}
