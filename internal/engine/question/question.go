// Package question finds what the facts of an axis leave open, and works out what
// each answer would mean.
//
// The rule is: when the facts allow more than one story, ask, and disturb people only
// if the answers lead to different health. Each kind of question has a file, which says
// when it is asked and what each answer does. Their numbers are in package rule.
package question

import (
	"slices"
	"time"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/message"
)

// Kind is what a question is about.
type Kind string

// The kinds of question.
const (
	ReadingDoesNotFit    Kind = "ReadingDoesNotFit"
	LessThanExpected     Kind = "LessThanExpected"
	DescriptionEdited    Kind = "DescriptionEdited"
	ReplacementWithdrawn Kind = "ReplacementWithdrawn"
	SameMachine          Kind = "SameMachine"
	NoRecentReading      Kind = "NoRecentReading"
	GuessedFigure        Kind = "GuessedFigure"
)

// Answer is what a person can say to a question.
type Answer = journal.Answer

// Question is a place where the facts allow more than one story.
type Question struct {
	ID   journal.ID
	Kind Kind
	// Facts are those that it is about. The first gives its ID.
	Facts []*replay.Entry
	// Answers are the possible ones, and the first is assumed. If it is the only one, nobody is asked.
	Answers []Answer
	// Ruled are the answers that the facts rule out. A person can insist on one.
	Ruled []Answer
	// Ledger names the ledger without an axis that it is about, if it is about one.
	Ledger string
	// Text puts it into words.
	Text func() message.Text

	worst Answer  // that leaves the least life, as far as can be told without a replay
	stake float64 // roughly the share of a life that hangs on it
	until time.Time
	// lasting says that the answer bears on all later facts too, so that it is listed however little hangs on it today.
	lasting bool
	// answer returns the fact that gives an answer. Without it, that is a remark on the first fact.
	answer func(Answer) journal.Fact
}

// Open reports whether there is anything to ask.
func (q *Question) Open() bool { return len(q.trials()) > 0 }

// trials returns the answers other than the assumed one.
func (q *Question) trials() []Answer {
	if slices.Contains(q.Answers, q.worst) {
		return q.Answers[1:]
	}
	return append(slices.Clone(q.Answers[1:]), q.worst)
}

// Fact returns what an answer adds to the journal.
func (q *Question) Fact(answer Answer) journal.Fact {
	var f journal.Fact
	if q.answer != nil {
		f = q.answer(answer)
	} else {
		f.Target = q.Facts[0].ID()
	}
	f.Kind, f.Answer, f.Print = journal.Answered, answer, q.ID.String()
	return f
}

// assume puts an answer first, if it is possible.
func (q *Question) assume(answer Answer) {
	if i := slices.Index(q.Answers, answer); i > 0 {
		q.Answers = slices.Insert(slices.Delete(q.Answers, i, i+1), 0, answer)
	}
}

// offer adds an answer to the possible ones, or else to those that are ruled out.
func (q *Question) offer(answer Answer, possible bool) {
	if q.Answers == nil {
		q.Answers = make([]Answer, 0, 4)
	}
	if possible {
		q.Answers = append(q.Answers, answer)
	} else {
		q.Ruled = append(q.Ruled, answer)
	}
}

// answerTo returns the newest remark on a fact that gives one of some answers, or nil.
func answerTo(e *replay.Entry, answers ...Answer) (Answer, *replay.Entry) {
	for _, remark := range slices.Backward(e.Remarks) {
		if answer := meaning(remark); slices.Contains(answers, answer) {
			return answer, remark
		}
	}
	return "", nil
}

// meaning returns the answer that a remark gives. --confirm, --rebase and rerate are ways of answering too.
func meaning(remark *replay.Entry) Answer {
	switch remark.Kind {
	case journal.Confirmed:
		return Correction
	case journal.Rebased:
		return Reset
	case journal.Rerated:
		return Change
	default:
		return remark.Answer
	}
}
