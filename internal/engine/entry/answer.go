package entry

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/message"
)

// ErrNotOpen says that a question has been answered, or is no longer raised.
var ErrNotOpen = errors.New("that question is not open")

// answer gives the entry's answer to its question.
func (e *Entry) answer(book *ledger.Book, by ledger.Author, r *Receipt) error {
	id, _ := journal.ParseID(e.Question)
	q := book.Question(id)
	if q == nil {
		return e.answerAgain(book, r)
	}
	if q.Kind == question.GuessedFigure {
		return errors.New("that question has no answers; put the figure in the axis's manifest, or in its sheet and import that again")
	}
	answer, err := e.choose(q)
	if err != nil {
		return err
	}
	if q.Ledger != "" && answer == question.Same {
		r.Join, r.Said = q.Ledger, append(r.Said, message.Of("did.join").With("name", q.Ledger))
		return nil
	}
	fact := q.Fact(answer)
	if !e.At.IsZero() {
		if answer != question.Change {
			return fmt.Errorf("only the answer %s has a time; leave that out", question.Change)
		}
		fact.At = e.At
	}
	book.Say(by, fact)
	r.Said = append(r.Said, message.Of("did.answer").With("answer", string(answer)))
	r.Remark(Undoing(r.axis, q.ID.String()))
	return nil
}

// choose returns the answer that the entry names, in any letter case.
func (e *Entry) choose(q *question.Question) (question.Answer, error) {
	named := func(answer question.Answer) bool { return strings.EqualFold(string(answer), e.Answer) }
	if i := slices.IndexFunc(q.Answers, named); i >= 0 {
		return q.Answers[i], nil
	}
	switch i := slices.IndexFunc(q.Ruled, named); {
	case i >= 0 && e.Confirm:
		return q.Ruled[i], nil
	case i >= 0:
		return "", fmt.Errorf("the other readings or the axis's top speed rule %s out; if it is true all the same, add --confirm", q.Ruled[i])
	}
	names := make([]string, len(q.Answers))
	for i, answer := range q.Answers {
		names[i] = string(answer)
	}
	return "", fmt.Errorf("%.40q is no answer to that question; choose %s", e.Answer, strings.Join(names, ", "))
}

// answerAgain lets the same answer be given twice, and says how to change one.
func (e *Entry) answerAgain(book *ledger.Book, r *Receipt) error {
	given := answerGiven(book, e.Question)
	switch {
	case given == nil || given.Verdict == replay.TakenBack:
		return fmt.Errorf("%w; axislife questions lists those that are", ErrNotOpen)
	case strings.EqualFold(string(given.Answer), e.Answer) && (e.At.IsZero() || e.At.Equal(given.At)):
		r.Said = append(r.Said, message.Of("did.answerAgain").With("answer", string(given.Answer)))
		return nil
	default:
		return fmt.Errorf("%w: it has the answer %s. %s", ErrNotOpen, given.Answer, Undoing(r.axis, e.Question))
	}
}

// answerGiven returns the newest answer to the question with an id, or nil.
func answerGiven(book *ledger.Book, id string) (newest *replay.Entry) {
	for i := range book.Entries {
		e := &book.Entries[i]
		if e.Kind == journal.Answered && e.Print == id && (newest == nil || e.Said.After(newest.Said)) {
			newest = e
		}
	}
	return newest
}

// Undoing says how to take back the answer to a question.
func Undoing(axis *v1alpha1.Axis, questionID string) message.Text {
	return assess.Command(message.Of("run.undoAnswer").With("id", questionID), axis)
}
