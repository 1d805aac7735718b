// Package cli is the command tree.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"
	_ "time/tzdata" // for --timezone on Windows and in the image

	"github.com/spf13/cobra"

	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/version"
)

// The exit codes besides 0.
const (
	exitFindings = 1 // an axis is Critical, cannot be assessed, or a reading is held
	exitTrouble  = 2 // input cannot be read, or the command failed
)

// exitError ends a command that has already said what is wrong.
type exitError int

func (e exitError) Error() string { return fmt.Sprint("exit status ", int(e)) }

func exit(code int) error {
	if code == 0 {
		return nil
	}
	return exitError(code)
}

// unlessExit returns an error that has something to say, or nil.
func unlessExit(err error) error {
	if _, silent := errors.AsType[exitError](err); silent {
		return nil
	}
	return err
}

// Main runs the command line of the process and returns its exit code.
func Main() int { return Run(context.Background(), os.Args, os.Stdin, os.Stdout, os.Stderr) }

// Run runs a command line, whose first word is the program, and returns its exit code.
func Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := &cobra.Command{
		Use:   "axislife",
		Short: "Safety factor, rated life and replacement dates for machine axes",
		Long: `axislife tells a factory which machine axis will wear out next, and when.

To see it at work on a sample factory:  axislife standalone --sample`,
		Version: version.String(), SilenceErrors: true, SilenceUsage: true,
		PersistentPreRun: warnOfIdleFlags,
	}
	if strings.HasPrefix(filepath.Base(args[0]), "kubectl-") {
		root.Annotations = map[string]string{cobra.CommandDisplayNameAnnotation: "kubectl axislife"}
	}
	if strings.HasPrefix(filepath.Base(args[0]), "kubectl_complete-") { // by this name, kubectl asks a plugin for completions
		args = slices.Insert(slices.Clone(args), 1, cobra.ShellCompRequestCmd)
	}
	for _, group := range []struct {
		title    string
		commands []*cobra.Command
	}{
		{"Run:", []*cobra.Command{standaloneCommand(), operatorCommand(), userCommand(), testMessagesCommand()}},
		{"Work with files:", []*cobra.Command{checkCommand(), explainCommand(), selectCommand(), catalogCommand(), importCommand(), traceCommand()}},
		{"Work with a running fleet:", []*cobra.Command{recordCommand(), questionsCommand(), answerCommand(), historyCommand(), rerateCommand(), moveCommand(), exportCommand(), backupCommand(), restoreCommand()}},
	} {
		root.AddGroup(&cobra.Group{ID: group.title, Title: group.title})
		for _, c := range group.commands {
			c.GroupID = group.title
			root.AddCommand(c)
		}
	}
	root.AddCommand(&cobra.Command{Use: "version", Short: "Print the version", Args: cobra.NoArgs, Run: func(cmd *cobra.Command, _ []string) {
		say(cmd.OutOrStdout(), "axislife %s %s %s/%s", version.String(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
	}})
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
	})
	root.SetArgs(append([]string{}, args[1:]...))
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)

	err := root.ExecuteContext(ctx)
	if code, ok := errors.AsType[exitError](err); ok || err == nil {
		return int(code)
	}
	for line := range strings.SplitSeq(strings.TrimSpace(err.Error()), "\n") {
		say(stderr, "axislife: %s", strings.TrimLeft(line, "\t"))
	}
	return exitTrouble
}

// say prints one line in which no text can steer a terminal. If the terminal is
// gone, there is nobody to tell.
func say(w io.Writer, format string, args ...any) {
	_, _ = io.WriteString(w, figure.Printable(fmt.Sprintf(format, args...))+"\n")
}

// untilSignal returns a context that ends at the first signal. A second one kills the process.
func untilSignal(parent context.Context) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(parent, os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}

// How far the heap may grow between collections, in percent; Go's default is 100.
const (
	gcForServer = 50  // nearly all of its heap is the cache, which stays
	gcForBatch  = 400 // nearly all of its heap is the validators' garbage
)

// setGCPercent leaves the choice to a user who has made one.
func setGCPercent(percent int) {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(percent)
	}
}

// needs is an argument check whose error shows the usage line.
func needs(check cobra.PositionalArgs) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if err := check(cmd, args); err != nil {
			return fmt.Errorf("%w; usage: %s", err, cmd.UseLine())
		}
		return nil
	}
}

// choice is a flag with a fixed set of values.
type choice struct {
	value   *string
	allowed []string
}

func (c choice) String() string { return *c.value }
func (c choice) Type() string   { return strings.Join(c.allowed, "|") }

func (c choice) Set(text string) error {
	i := slices.IndexFunc(c.allowed, func(a string) bool { return strings.EqualFold(a, text) })
	if i < 0 {
		return errors.New("choose " + strings.Join(c.allowed, ", "))
	}
	*c.value = c.allowed[i]
	return nil
}

func oneOf(value *string, allowed ...string) choice { return choice{value, allowed} }

// outputFlag adds -o, whose default is the first format.
func outputFlag(cmd *cobra.Command, formats ...string) *string {
	format := formats[0]
	cmd.Flags().VarP(oneOf(&format, formats...), "output", "o", "the format of the output")
	return &format
}
