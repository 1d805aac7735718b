package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/spf13/cobra"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/checking"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/input/manifest"
	"axislife.dev/axislife/internal/input/sheet"
	"axislife.dev/axislife/internal/input/textfile"
	"axislife.dev/axislife/internal/output/export"
	"axislife.dev/axislife/internal/output/review"
)

type checkFlags struct {
	format  *string
	failOn  string // empty for the default
	against []string
	now     time.Time
}

func (f *checkFlags) level() checking.Level {
	return cmp.Or(checking.Level(f.failOn), checking.Critical)
}

func checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check PATH...",
		Short: "Validate and assess manifests without a server, or review a change",
		Long: `Validate and assess manifests with the schema and the engine of the operator.
PATH is a file, a folder or - for standard input. Other kinds are skipped.
Ledgers among them are used. Without its ledger, all of an axis's travel is charged at
the present load. Several backups, one to a file, are taken for several sites.

The exit code is 0; 1 if an axis is Critical or cannot be assessed; 2 if input
cannot be read. An unrated axis or an open question does not change it.
--fail-on design fails on what a manifest decides, and never on wear or grease.
--fail-on warning fails on any Warning too.
With --against and --fail-on, only what the change makes worse fails.`,
		Example: `  axislife check cells/
  kubectl kustomize overlays/packing | axislife check - -o json
  axislife check new.yaml backup.yaml --against old.yaml --fail-on design -o markdown
  axislife check munich.yaml lyon.yaml`,
		Args: needs(cobra.MinimumNArgs(1)),
	}
	f := checkFlags{format: outputFlag(cmd, append(axisFormats, "markdown")...), now: time.Now()}
	at := cmd.Flags().String("now", "", "assess as at this `time`, such as 2026-03-01T06:00:00Z")
	cmd.Flags().Var(oneOf(&f.failOn, string(checking.Critical), string(checking.Design), string(checking.Warning)), "fail-on", "what fails the check")
	cmd.Flags().StringArrayVar(&f.against, "against", nil, "report what has changed since this older `path`; it can be given several times")
	cmd.RunE = func(cmd *cobra.Command, paths []string) (err error) {
		if *at != "" {
			if f.now, err = sheet.ParseTime(*at, "", time.UTC); err != nil {
				return fmt.Errorf("--now: %w", err)
			}
		}
		setGCPercent(gcForBatch)
		if f.against != nil {
			return f.compare(cmd, paths)
		}
		return f.check(cmd, paths)
	}
	return cmd
}

func (f *checkFlags) check(cmd *cobra.Command, paths []string) error {
	in, code := readInput(cmd, manifest.Reader{}, paths)
	fleet := checking.Assess(in.Fleet(), f.now)
	idle, gaps, failing := in.IdleCells(fleet), in.Gaps(fleet), f.failing(fleet)
	if len(failing) > 0 || f.failOn != "" && checking.AnyStalled(idle) {
		code = max(code, exitFindings)
	}
	for _, gap := range gaps {
		say(cmd.ErrOrStderr(), "warning: %s", gap)
	}
	for _, cell := range idle {
		say(cmd.ErrOrStderr(), "warning: the cell %s: %s", cell.Name, cell.Problem)
	}
	err := buffered(cmd.OutOrStdout(), func(w io.Writer) error {
		if *f.format != "markdown" {
			return f.print(w, fleet)
		}
		outcome := review.Outcome{Level: f.level(), Fails: code != 0, Faults: append(in.Complaints, gaps...)}
		_, err := io.WriteString(w, review.OfFleet(fleet, idle, outcome, f.now).Markdown())
		return err
	})
	if f.failOn != "" && len(failing) > 0 {
		say(cmd.ErrOrStderr(), "axislife: failing on %s: %s", f.failOn, figure.List(failing))
	}
	if err != nil {
		return err
	}
	return exit(code)
}

// failing names the axes that fail, with their reasons.
func (f *checkFlags) failing(fleet []checking.Document) (names []string) {
	for _, d := range fleet {
		if failures := f.level().Failures(d); len(failures) > 0 {
			names = append(names, fmt.Sprintf("%s (%s)", d.Name(), failures[0].Reason))
		}
	}
	return names
}

func (f *checkFlags) print(w io.Writer, fleet []checking.Document) error {
	axes := make([]*v1alpha1.Axis, len(fleet))
	for i, d := range fleet {
		axes[i] = d.Axis
		if d.Site != "" {
			metav1.SetMetaDataAnnotation(&d.Axis.ObjectMeta, export.SiteAnnotation, d.Site)
		}
	}
	if err := printAxes(w, *f.format, axes, f.now); err != nil || *f.format != "table" {
		return err
	}
	first := true
	for _, d := range fleet {
		where := d.Where()
		if d.Site != "" {
			where += " at " + d.Site
		}
		for _, finding := range d.Findings() {
			if first {
				say(w, "")
			}
			say(w, "%s: %s: %s", where, finding.Kind, finding.Text)
			first = false
		}
	}
	return nil
}

func (f *checkFlags) compare(cmd *cobra.Command, paths []string) error {
	if *f.format == "csv" || *f.format == "yaml" {
		return errors.New("--against writes table, markdown or json")
	}
	if slices.Contains(paths, textfile.Stdin) && slices.Contains(f.against, textfile.Stdin) {
		return errors.New("only one of the two versions can be standard input; put the other in a file")
	}
	older, warnings, err := readOlder(cmd, f.against)
	if err != nil {
		return err
	}
	newer, code := readInput(cmd, manifest.Reader{}, paths)
	comparison, err := checking.Compare(older, newer, f.level(), f.now)
	if err != nil {
		return err
	}
	fails := len(f.failing(comparison.Fleet())) > 0
	if f.failOn != "" {
		fails = comparison.Worsens()
	}
	if fails {
		code = max(code, exitFindings)
	}
	outcome := review.Outcome{Level: f.level(), Fails: code != 0}
	switch *f.format {
	case "json":
		err = printJSON(cmd.OutOrStdout(), review.DataOf(&comparison, outcome))
	case "markdown": // a comment has no standard error beside it
		outcome.Faults = append(newer.Complaints, warnings...)
		_, err = io.WriteString(cmd.OutOrStdout(), review.OfChanges(&comparison, outcome).Markdown())
	default:
		_, err = io.WriteString(cmd.OutOrStdout(), review.OfChanges(&comparison, outcome).Text())
	}
	if err != nil {
		return err
	}
	return exit(code)
}

// readOlder fails only for a file that cannot be read as a whole, so that a change which mends the older version can pass.
func readOlder(cmd *cobra.Command, paths []string) (older checking.Input, warnings []string, err error) {
	documents := manifest.Reader{Stdin: cmd.InOrStdin()}.Read(paths...)
	for _, d := range documents {
		for _, fault := range d.Faults {
			if fault.Line == 0 || fault.Incomplete {
				return older, nil, fmt.Errorf("--against: %w", fault)
			}
			warnings = append(warnings, "warning: in the older version, "+fault.Error())
		}
	}
	older = checking.Gather(documents)
	if len(older.Axes) == 0 {
		warnings = append(warnings, "warning: the older version has no Axis, so all count as added")
	}
	for _, warning := range warnings {
		say(cmd.ErrOrStderr(), "%s", warning)
	}
	return older, warnings, nil
}
