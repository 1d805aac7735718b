package fleet

import (
	"context"
	"errors"
	"fmt"
	"time"

	"k8s.io/apimachinery/pkg/types"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/entry"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/internal/message"
)

// Asked is an open question of an axis.
type Asked struct {
	Axis *v1alpha1.Axis
	v1alpha1.Question
}

// Entered is what came of an entry.
type Entered struct {
	entry.Receipt
	Status v1alpha1.AxisStatus
	Raised []Asked
}

// Enter records what a person says about an axis. A form that has been sent before changes nothing.
func (c Client) Enter(ctx context.Context, key types.NamespacedName, by ledger.Author, e entry.Entry, now time.Time) (Entered, error) {
	var entered Entered
	var before View
	var asked map[string]bool
	var shortened int
	status, _, err := c.Edit(ctx, key, now, func(v View) (err error) {
		before, asked, shortened = v, v.asked(), v.Shortened()
		if len(v.Sent(by.Once)) == 0 {
			entered.Receipt, err = e.Enter(v.Book, v.Axis, v.Sizing, by)
		}
		return err
	})
	if err == nil && entered.Join != "" {
		status, err = c.joinNamesake(ctx, types.NamespacedName{Namespace: key.Namespace, Name: entered.Join}, key, e.Confirm, now)
	}
	if err != nil {
		return entered, err
	}
	if before.Shortened() > shortened {
		entered.Remark(message.Of("entry.notesGaveWay"))
	}
	entered.Status = status
	for _, q := range raised(&status, asked) {
		entered.Raised = append(entered.Raised, Asked{before.Axis, q})
	}
	return entered, nil
}

// joinNamesake gives an axis the history of a ledger that has lost its own, and returns the status that follows.
func (c Client) joinNamesake(ctx context.Context, from, to types.NamespacedName, force bool, now time.Time) (v1alpha1.AxisStatus, error) {
	if _, err := c.Move(ctx, from, to, force, now); err != nil {
		if doubt, ok := errors.AsType[*DoubtfulMove](err); ok {
			doubt.flag = "--confirm"
		}
		return v1alpha1.AxisStatus{}, err
	}
	v, err := c.View(ctx, to, now)
	if err != nil || v.Axis == nil {
		return v1alpha1.AxisStatus{}, errors.Join(err, fmt.Errorf("the history of %s is joined, but the axis cannot be read", from))
	}
	return v.assess(v.stored, now).Status, nil
}

// asked returns the ids of the questions that people have been shown.
func (v View) asked() map[string]bool {
	ids := map[string]bool{}
	for _, q := range v.Axis.Status.Questions {
		ids[q.ID] = true
	}
	return ids
}

func raised(status *v1alpha1.AxisStatus, asked map[string]bool) (questions []v1alpha1.Question) {
	for _, q := range status.Questions {
		if !asked[q.ID] {
			questions = append(questions, q)
		}
	}
	return questions
}

// Questions returns an axis's open questions, the most consequential first. Unless all
// are asked for, it leaves out those that neither matter nor move the life left by five points.
func (c Client) Questions(ctx context.Context, key types.NamespacedName, all bool, now time.Time) ([]Asked, error) {
	open, axis, err := c.weigh(ctx, key, now)
	var asked []Asked
	for _, w := range open {
		if all || w.Listed() {
			asked = append(asked, Asked{axis, assess.Describe(w)})
		}
	}
	return asked, err
}

func (c Client) weigh(ctx context.Context, key types.NamespacedName, now time.Time) ([]*question.Weighed, *v1alpha1.Axis, error) {
	v, err := c.View(ctx, key, now)
	switch {
	case err != nil:
		return nil, nil, err
	case v.Axis == nil:
		return nil, nil, noAxis(key)
	case v.Problem != nil:
		return nil, nil, fmt.Errorf("the questions of %s are not checked, since its spec cannot be assessed: %s", key, v.Problem.Message())
	}
	return v.assess(v.stored, now).Questions, v.Axis, nil
}
