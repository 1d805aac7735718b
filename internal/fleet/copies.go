package fleet

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"k8s.io/apimachinery/pkg/types"

	"axislife.dev/axislife/internal/engine/question"
)

// Wanted describes one question that many copies of a machine have.
type Wanted struct {
	Kind, Answer string // in any letter case
	// Edit picks one of several edits, by the time that the error of [Client.FindCopies] gives it, or by its day.
	Edit string
}

// Copy is that question on one axis.
type Copy struct {
	Axis  types.NamespacedName
	ID    string
	asked time.Time // when its first fact was entered
	text  string
}

func (q Copy) stamp() string { return q.asked.UTC().Format("2006-01-02T15:04:05.000Z") }

// Copies are the axes that have the question.
type Copies struct {
	Questions []Copy
	// Unread tells of the axes that may have it too, but cannot be read or have several.
	Unread error
}

// oneSync is how far apart the copies of one commit may arrive.
const oneSync = time.Hour

// FindCopies returns the open question that each of some axes has. It is an error if none has it, or if there are several edits to choose from.
func (c Client) FindCopies(ctx context.Context, axes []types.NamespacedName, w Wanted, now time.Time) (found Copies, err error) {
	kind, err := w.kind()
	if err != nil {
		return found, err
	}
	var all []Copy
	for _, key := range axes {
		own, err := c.copiesOn(ctx, key, kind, w.Answer, now)
		all = append(all, own...)
		if err != nil {
			found.Unread = errors.Join(found.Unread, fmt.Errorf("%s: %w", key, err))
		}
	}
	if len(all) == 0 {
		none := fmt.Errorf("nothing is answered: none of the %d axes has an open %s that offers %.40q; check its spelling with axislife questions --all", len(axes), kind, w.Answer)
		return found, errors.Join(found.Unread, none)
	}
	if kind == question.DescriptionEdited {
		if all, err = ofOneEdit(all, w.Edit); err != nil {
			return found, err
		}
	}
	count := map[types.NamespacedName]int{}
	for _, q := range all {
		count[q.Axis]++
	}
	for _, key := range axes {
		if count[key] > 1 {
			found.Unread = errors.Join(found.Unread, fmt.Errorf("%s has %d such questions, so none is answered; answer them by their ids", key, count[key]))
		}
	}
	found.Questions = slices.DeleteFunc(all, func(q Copy) bool { return count[q.Axis] > 1 })
	return found, nil
}

func (w Wanted) kind() (question.Kind, error) {
	kinds := []question.Kind{
		question.DescriptionEdited, question.ReadingDoesNotFit, question.LessThanExpected,
		question.ReplacementWithdrawn, question.SameMachine, question.NoRecentReading,
	}
	i := slices.IndexFunc(kinds, func(k question.Kind) bool { return strings.EqualFold(string(k), w.Kind) })
	if i < 0 {
		return "", fmt.Errorf("with -l, give the kind of question in place of %.40q: one of %s", w.Kind, strings.Trim(fmt.Sprint(kinds), "[]"))
	}
	return kinds[i], nil
}

func (c Client) copiesOn(ctx context.Context, key types.NamespacedName, kind question.Kind, answer string, now time.Time) (copies []Copy, err error) {
	open, _, err := c.weigh(ctx, key, now)
	for _, q := range open {
		offered := slices.ContainsFunc(q.Answers, func(a question.Answer) bool { return strings.EqualFold(string(a), answer) })
		if q.Kind != kind || !offered {
			continue
		}
		if q.Ledger != "" && strings.EqualFold(answer, string(question.Same)) {
			return nil, errors.New("joining two histories cannot be undone, so -l does not do it; use axislife move")
		}
		one := Copy{Axis: key, ID: q.ID.String(), text: q.Text().String()}
		if len(q.Facts) > 0 {
			one.asked = q.Facts[0].Said
		}
		copies = append(copies, one)
	}
	return copies, err
}

// ofOneEdit returns the questions about the only edit, or about the one whose time starts with a text.
func ofOneEdit(all []Copy, start string) ([]Copy, error) {
	edits := byEdit(all)
	meant := slices.DeleteFunc(slices.Clone(edits), func(edit []Copy) bool { return !strings.HasPrefix(edit[0].stamp(), start) })
	if len(meant) == 1 {
		return meant[0], nil
	}
	lines := []string{"nothing is answered: say which edit is meant. These are open:"}
	for _, edit := range edits {
		lines = append(lines, fmt.Sprintf("--edit %s, on %d of the axes, such as %s: %s", edit[0].stamp(), len(edit), edit[0].Axis, edit[0].text))
	}
	return nil, errors.New(strings.Join(lines, "\n"))
}

// byEdit groups questions by the commit that raised them. A commit reaches each axis once.
func byEdit(all []Copy) (edits [][]Copy) {
	var reached map[types.NamespacedName]bool
	for _, q := range slices.SortedStableFunc(slices.Values(all), func(a, b Copy) int { return a.asked.Compare(b.asked) }) {
		last := len(edits) - 1
		if last < 0 || reached[q.Axis] || q.asked.Sub(edits[last][0].asked) > oneSync {
			edits, last, reached = append(edits, nil), last+1, map[types.NamespacedName]bool{}
		}
		edits[last], reached[q.Axis] = append(edits[last], q), true
	}
	return edits
}
