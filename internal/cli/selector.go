package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"k8s.io/apimachinery/pkg/labels"

	"axislife.dev/axislife/internal/fleet"
)

// picker is the flags that pick axes by their labels.
type picker struct {
	cmd        *cobra.Command
	selector   labels.Selector // nil without -l
	everywhere bool            // unless -n names a namespace
}

func (s *picker) String() string { return "" }
func (s *picker) Type() string   { return "selector" }

func (s *picker) Set(text string) (err error) {
	if strings.TrimSpace(text) == "" { // as from a variable that is not set
		return errors.New("it is empty, and would pick every axis; write one such as machine=m07")
	}
	if s.selector, err = labels.Parse(text); err != nil {
		return fmt.Errorf("%w; write it as for kubectl, such as machine=m07,type!=old", err)
	}
	return nil
}

const selectorUsage = "take the axes with these labels, as in kubectl"

// selectorFlag adds -l to a command that is about every namespace.
func selectorFlag(cmd *cobra.Command) *picker {
	s := &picker{cmd: cmd, everywhere: true}
	cmd.Flags().VarP(s, "selector", "l", selectorUsage)
	return s
}

// selectorFlags adds -l and -A to a command that is about one namespace.
func selectorFlags(cmd *cobra.Command) *picker {
	s := selectorFlag(cmd)
	cmd.Flags().BoolVarP(&s.everywhere, "all-namespaces", "A", false, "with -l, look in every namespace")
	return s
}

func (s *picker) given() bool { return s.selector != nil }

// scope takes the namespace that is in force.
func (s *picker) scope(namespace string) fleet.Scope {
	switch {
	case s.everywhere && s.cmd.Flags().Changed("all-namespaces"):
		namespace = ""
	case s.everywhere:
		namespace = namedNamespace(s.cmd, namespace)
	}
	return fleet.Scope{Namespace: namespace, Selector: s.selector}
}

// namedNamespace returns the namespace if -n names one, and otherwise "" for all.
func namedNamespace(cmd *cobra.Command, namespace string) string {
	if cmd.Flags().Changed("namespace") {
		return namespace
	}
	return ""
}

// orAxis checks arguments that start with an axis, unless -l stands for that.
func (s *picker) orAxis(withAxis, withSelector cobra.PositionalArgs) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if !s.given() {
			return needs(withAxis)(cmd, args)
		}
		if withSelector(cmd, args) != nil {
			return fmt.Errorf("-l stands for the axes, so name none; see %s --help", cmd.CommandPath())
		}
		return nil
	}
}
