package cli

import (
	"context"
	"strings"
	"time"

	"github.com/spf13/cobra"
)

// completionPatience is how long a key press may wait for the server.
const completionPatience = 3 * time.Second

// completeAxes completes the first few arguments with the names of the axes in the namespace.
func (s server) completeAxes(arguments int) cobra.CompletionFunc {
	return func(cmd *cobra.Command, args []string, start string) ([]cobra.Completion, cobra.ShellCompDirective) {
		if len(args) >= arguments {
			return nil, cobra.ShellCompDirectiveNoFileComp
		}
		return s.axisNames(cmd.Context(), start), cobra.ShellCompDirectiveNoFileComp
	}
}

// axisNames returns none if the server does not answer in time, since a shell has no place for an error.
func (s server) axisNames(ctx context.Context, start string) []cobra.Completion {
	found := make(chan []cobra.Completion, 1)
	go func() {
		var names []cobra.Completion
		defer func() { found <- names }()
		c, namespace, err := s.connect()
		if err != nil {
			return
		}
		axes, _ := c.Axes(ctx, namespace)
		for i := range axes {
			if strings.HasPrefix(axes[i].Name, start) {
				names = append(names, axes[i].Name)
			}
		}
	}()
	select {
	case names := <-found:
		return names
	case <-time.After(completionPatience):
		return nil
	}
}
