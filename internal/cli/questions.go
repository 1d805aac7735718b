package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"k8s.io/utils/ptr"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/fleet"
	"axislife.dev/axislife/internal/message"
	"axislife.dev/axislife/internal/output/words"
)

func questionsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "questions [AXIS]",
		Short: "List what the facts leave open, and what each answer would mean",
		Long: `List the open questions of an axis, or of every namespace, or of the one that -n
names. Those that decide a verdict come first. axislife answer settles one.`,
		Example: "  axislife questions\n  axislife questions -l type=pp1\n  axislife questions lift -n line-1 -o json",
	}
	selected := selectorFlag(cmd)
	cmd.Args = selected.orAxis(cobra.MaximumNArgs(1), cobra.NoArgs)
	all := cmd.Flags().Bool("all", false, "also list those that move the life left by under five points")
	format, server := outputFlag(cmd, "text", "json"), serverFlags(cmd)
	cmd.ValidArgsFunction = server.completeAxes(1)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		c, namespace, err := server.connect()
		if err != nil {
			return err
		}
		var asked []fleet.Asked
		if len(args) == 0 {
			asked, err = fleetQuestions(cmd, c, selected.scope(namespace), *all)
		} else {
			asked, err = axisQuestions(cmd.Context(), c, axisKey(namespace, args[0]), *all)
		}
		switch {
		case len(asked) == 0 && err != nil:
		case *format == "json":
			return errors.Join(printJSON(cmd.OutOrStdout(), questionRows(asked)), err)
		case len(asked) == 0:
			say(cmd.OutOrStdout(), "No question is open.")
		default:
			printQuestions(cmd.OutOrStdout(), asked)
		}
		return err
	}
	return cmd
}

func axisQuestions(ctx context.Context, c fleet.Client, key client.ObjectKey, all bool) ([]fleet.Asked, error) {
	key, err := c.Resolve(ctx, key)
	if err != nil {
		return nil, err
	}
	return c.Questions(ctx, key, all, time.Now())
}

// fleetQuestions goes by status to find the axes that have any. One that fails does not stop the others.
func fleetQuestions(cmd *cobra.Command, c fleet.Client, scope fleet.Scope, all bool) (asked []fleet.Asked, err error) {
	axes, err := c.Select(cmd.Context(), scope)
	if err != nil {
		return nil, err
	}
	if len(axes) == 0 {
		return nil, errors.New("there is no axis to ask about; check the kubeconfig and -n")
	}
	var failed []error
	var unchecked []string
	for i := range axes {
		axis := &axes[i]
		current := axis.Status.ObservedGeneration == axis.Generation && axis.Status.LedgerFormat != 0
		switch {
		case axis.Status.Health != "" && !axis.Status.Assessed():
			unchecked = append(unchecked, client.ObjectKeyFromObject(axis).String())
		case all || axis.Status.OpenQuestions > 0 || !current:
			own, err := c.Questions(cmd.Context(), client.ObjectKeyFromObject(axis), all, time.Now())
			asked, failed = append(asked, own...), append(failed, err)
		}
	}
	if len(unchecked) > 0 {
		say(cmd.ErrOrStderr(), "Not checked, since they cannot be assessed: %s.", figure.List(unchecked))
	}
	quiet := func(a fleet.Asked) int {
		if a.Matters {
			return 0
		}
		return 1
	}
	slices.SortStableFunc(asked, func(a, b fleet.Asked) int { return cmp.Compare(quiet(a), quiet(b)) })
	return asked, errors.Join(failed...)
}

type questionRow struct {
	Namespace string `json:"namespace"`
	Axis      string `json:"axis"`
	v1alpha1.Question
}

func questionRows(asked []fleet.Asked) []questionRow {
	rows := make([]questionRow, len(asked))
	for i, a := range asked {
		rows[i] = questionRow{a.Axis.Namespace, a.Axis.Name, a.Question}
	}
	return rows
}

func printQuestions(w io.Writer, asked []fleet.Asked) {
	for _, a := range asked {
		weight := "can wait"
		if a.Matters {
			weight = "decides the verdict"
		}
		say(w, "%s/%s: question %s, which %s (%s)", a.Axis.Namespace, a.Axis.Name, a.ID, weight, a.Kind)
		say(w, "  %s", a.Text)
		for _, answer := range a.Answers {
			say(w, "    %-12s %s", answer.Name, meaning(&a.Question, answer))
		}
		reachesWorst := func(answer v1alpha1.Answer) bool { return ptr.Equal(answer.RemainingPercent, a.WorstPercent) }
		if a.WorstPercent != nil && !slices.ContainsFunc(a.Answers, reachesWorst) {
			say(w, "    %s", message.Of("answer.worstCase").Number("percent", *a.WorstPercent))
		}
		remedy := assess.Command(message.Of("run.answer").With("id", a.ID), a.Axis)
		if len(a.Answers) == 0 {
			remedy = message.Of("run.giveFigure")
		}
		say(w, "  %s", remedy)
	}
}

// meaning says what an answer stands for, and what would follow from it.
func meaning(q *v1alpha1.Question, answer v1alpha1.Answer) string {
	var follows []string
	if answer.RemainingPercent != nil {
		follows = append(follows, figure.Percent(*answer.RemainingPercent)+" left")
	}
	if answer.Due != "" {
		follows = append(follows, strings.ToLower(words.Phrase(answer.Due)))
	}
	if answer.Name == q.Assumed {
		follows = append(follows, "assumed for now")
	}
	if len(follows) == 0 {
		return message.Answer(q.Kind, answer.Name).String()
	}
	return fmt.Sprintf("%s (%s)", message.Answer(q.Kind, answer.Name), strings.Join(follows, ", "))
}
