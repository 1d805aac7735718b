package cli

import (
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"axislife.dev/axislife/calc/catalog"
	"axislife.dev/axislife/internal/engine/listing"
)

// makerFlag adds --maker, and returns what it names: none if it is not given.
func makerFlag(cmd *cobra.Command, usage string) func() []*catalog.Maker {
	var name string
	names := []string{"all"}
	for _, m := range catalog.Makers() {
		names = append(names, m.Name)
	}
	cmd.Flags().Var(oneOf(&name, names...), "maker", usage)
	return func() []*catalog.Maker {
		return slices.DeleteFunc(slices.Clone(catalog.Makers()), func(m *catalog.Maker) bool { return name != "all" && name != m.Name })
	}
}

func catalogCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "catalog [SERIES | CODE]",
		Short: "List the products that are built in, or show one with its sources",
		Long: `List the series that are built in. Given a series, or the start of a code, list its
models. Given a code, show each of its figures with the catalogue that it is from.

The exit code is 1 if nothing is built in under that name.`,
		Example: "  axislife catalog\n  axislife catalog HSR25\n  axislife catalog HGH20CA --remarks",
	}
	makers := makerFlag(cmd, "keep to this maker")
	remarks := cmd.Flags().Bool("remarks", false, "with a code, also print how its tables were transcribed and what is in doubt")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		among := makers()
		if len(among) == 0 {
			among = catalog.Makers()
		}
		query := strings.Join(args, " ")
		text, err := listing.Text(among, query, *remarks)
		if err != nil {
			say(cmd.ErrOrStderr(), "axislife: %v", err)
			return exit(exitFindings)
		}
		if *remarks {
			plain, _ := listing.Text(among, query, false) // it fails only where the call above has
			if plain == text {
				warn(cmd, []string{"--remarks has no effect without a whole code, such as HSR25A"})
			}
		}
		_, err = io.WriteString(cmd.OutOrStdout(), text)
		return err
	}
	return cmd
}
