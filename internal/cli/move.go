package cli

import (
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/apimachinery/pkg/util/validation"
)

func moveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "move OLD NEW",
		Short: "Rename an axis, or move it to another namespace, with its history",
		Long: `Give the history of OLD to NEW, joined with any that NEW has gathered. If the Axis
OLD still exists it is deleted, and copied to NEW first unless that exists too.
Each is a name or NAMESPACE/NAME. With GitOps, rename it in Git first.`,
		Example: "  axislife move lift tray-lift -n line-1\n  axislife move line-1/lift line-2/lift",
		Args:    needs(cobra.ExactArgs(2)),
	}
	force := cmd.Flags().Bool("force", false, "join the histories even though NEW looks like another axis")
	server := serverFlags(cmd)
	cmd.ValidArgsFunction = server.completeAxes(2)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		c, namespace, err := server.connect()
		if err != nil {
			return err
		}
		var keys [2]types.NamespacedName
		for i, arg := range args {
			keys[i] = axisKey(namespace, arg)
			if namespace, name, ok := strings.Cut(keys[i].Name, "/"); ok {
				keys[i] = types.NamespacedName{Namespace: namespace, Name: name}
			}
			if i == 0 || !isName(keys[i]) { // a free name is meant as it stands
				if keys[i], err = c.Resolve(cmd.Context(), keys[i]); err != nil {
					return err
				}
			}
			if !isName(keys[i]) {
				return fmt.Errorf("%.80q is no NAME or NAMESPACE/NAME; use lower-case letters, digits and hyphens", arg)
			}
		}
		moved, err := c.Move(cmd.Context(), keys[0], keys[1], *force, time.Now())
		if err != nil {
			return err
		}
		say(cmd.OutOrStdout(), "The history of %s now belongs to %s.", keys[0], keys[1])
		switch {
		case moved.Created:
			say(cmd.OutOrStdout(), "The Axis has the new name too. Rename it in its manifest, or the old one comes back without its history.")
		case moved.Deleted:
			say(cmd.OutOrStdout(), "The Axis %s is deleted. Remove it from its manifest too.", keys[0])
		}
		if moved.Kept {
			say(cmd.OutOrStdout(), "You may not delete the old AxisLedger, so it is emptied.")
		}
		return nil
	}
	return cmd
}

func isName(key types.NamespacedName) bool {
	return len(validation.IsDNS1123Label(key.Namespace))+len(validation.IsDNS1123Subdomain(key.Name)) == 0
}
