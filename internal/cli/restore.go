package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/apimachinery/pkg/util/validation"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/internal/fleet"
	"axislife.dev/axislife/internal/input/manifest"
)

const maxBackupBytes = 1 << 30

// axisNames is a flag that takes a NAMESPACE/NAME each time.
type axisNames struct{ keys *[]types.NamespacedName }

func (a axisNames) String() string { return "" }
func (a axisNames) Type() string   { return "NAMESPACE/NAME" }

func (a axisNames) Set(text string) error {
	namespace, name, _ := strings.Cut(text, "/")
	key := types.NamespacedName{Namespace: namespace, Name: name}
	if !isName(key) {
		return errors.New("write NAMESPACE/NAME, such as line-1/lift")
	}
	*a.keys = append(*a.keys, key)
	return nil
}

// namespaceName is a flag that takes a valid name of a namespace.
type namespaceName struct{ name *string }

func (n namespaceName) String() string { return *n.name }
func (n namespaceName) Type() string   { return "NAMESPACE" }

func (n namespaceName) Set(text string) error {
	if len(validation.IsDNS1123Label(text)) > 0 {
		return errors.New("use at most 63 lower-case letters, digits and hyphens")
	}
	*n.name = text
	return nil
}

func restoreCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "restore FILE...",
		Short: "Put a backup back into a running fleet",
		Long: `Put back the objects of a backup that the server lacks. What it has is kept,
and a ledger is joined with the saved one, so that neither the old wear nor the
new readings are lost. A join cannot be undone, so an axis that looks like
another machine is left as it is, and the exit code is 2. So is an axis whose spec
has missed a change of load that the other side's ledger has.`,
		Example: "  axislife restore fleet.yaml --dry-run\n  axislife restore plant-b.yaml -n line-1 --into plant-b",
		Args:    needs(cobra.MinimumNArgs(1)),
	}
	var options fleet.RestoreOptions
	flags := cmd.Flags()
	flags.BoolVar(&options.Overwrite, "overwrite", false, "go back to the backup, losing what has happened since")
	flags.BoolVar(&options.TakeSpecs, "take-specs", false, "where a spec differs, take the backup's, and still join the ledgers")
	flags.BoolVar(&options.DryRun, "dry-run", false, "say what would change, and write nothing")
	flags.Var(axisNames{&options.Join}, "join", "join this axis's ledgers although restore refuses to; may be repeated")
	var into string
	flags.Var(namespaceName{&into}, "into", "restore into this namespace, in place of those in the backup")
	cmd.MarkFlagsMutuallyExclusive("overwrite", "join")
	cmd.MarkFlagsMutuallyExclusive("overwrite", "take-specs")
	server := serverFlags(cmd)
	flags.Lookup("namespace").Usage = "restore only this namespace of the backup"
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		documents := manifest.Reader{Stdin: cmd.InOrStdin(), MaxBytes: maxBackupBytes}.Read(paths...)
		if err := manifest.RequireWhole(documents); err != nil {
			return fmt.Errorf("%w\nnothing is restored", err)
		}
		objects, faults := manifest.Objects(documents)
		if len(objects) == 0 {
			return errors.Join(faults, errors.New("there is nothing to restore; give a file that axislife backup wrote"))
		}
		c, namespace, err := server.connect()
		if err != nil {
			return err
		}
		objects, err = place(objects, namedNamespace(cmd, namespace), into)
		if err != nil {
			return errors.Join(faults, err)
		}
		restored, err := c.Restore(cmd.Context(), objects, options)
		if restored.Objects > 0 {
			reportRestore(cmd.OutOrStdout(), restored, err == nil)
		}
		if options.DryRun {
			say(cmd.OutOrStdout(), "That was a dry run: nothing is written.")
		}
		return errors.Join(faults, err)
	}
	return cmd
}

// place keeps the objects of one namespace, and puts them into another. Either may be "".
func place(objects []client.Object, only, into string) ([]client.Object, error) {
	var err error
	if only != "" {
		objects, err = fleet.OnlyNamespace(objects, only)
	}
	if err != nil || into == "" {
		return objects, err
	}
	return fleet.IntoNamespace(objects, into)
}
