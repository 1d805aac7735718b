package web

import (
	"slices"

	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/message"
	"axislife.dev/axislife/internal/output/words"
)

// asked is an open question as the page shows it.
type asked struct {
	ID, Kind, Text string
	Urgent         bool   // the axis is not Healthy until it is answered
	Worst          string // the worst case, if there is one
	Renamed        bool   // it is about a ledger that has lost its axis
	WantsReading   bool
	WantsFigure    bool
	Choices        []choice
}

// choice is an answer, and what it would mean.
type choice struct {
	Name, Label   string
	Left, Verdict string // the verdict is empty if the life left is not known
	Due, Assumed  bool
	Dated         bool // it can have a day
	Joins         bool // it joins two ledgers, which cannot be undone
}

func askedOf(q *v1alpha1.Question) asked {
	text := message.Question(q)
	a := asked{
		ID: q.ID, Kind: q.Kind, Text: unbroken.Replace(text.String()), Urgent: q.Matters,
		Renamed: question.LedgerIn(text) != "", WantsReading: q.Kind == string(question.NoRecentReading),
		WantsFigure: q.Kind == string(question.GuessedFigure),
	}
	if q.WorstPercent != nil {
		worst := message.Of("page.worstAnswer")
		if a.WantsReading || a.WantsFigure { // its worst case is no answer
			worst = message.Of("answer.worstCase")
		}
		a.Worst = unbroken.Replace(worst.Number("percent", *q.WorstPercent).String())
	}
	for _, answer := range q.Answers {
		c := choice{
			Name: answer.Name, Label: message.Answer(q.Kind, answer.Name).String(),
			Left: message.Of("page.notWorkedOut").String(), Due: answer.Due != "", Assumed: answer.Name == q.Assumed,
			Dated: answer.Name == string(question.Change), Joins: a.Renamed && answer.Name == string(question.Same),
		}
		if answer.RemainingPercent != nil {
			c.Left = unbroken.Replace(message.Of("page.leaves").Number("percent", *answer.RemainingPercent).String())
			c.Verdict = message.Of("page.nothingDue").String()
		}
		if c.Due {
			c.Verdict = words.Phrase(answer.Due)
		}
		a.Choices = append(a.Choices, c)
	}
	return a
}

// listedQuestions returns those that an axis's status counts, the most consequential first. Status holds only the first few.
func (v *visit) listedQuestions(axis *v1alpha1.Axis) (all []asked) {
	if int(axis.Status.OpenQuestions) > len(axis.Status.Questions) {
		for _, w := range v.weigh(axis) {
			if w.Listed() {
				all = append(all, askedOf(new(assess.Describe(w))))
			}
		}
		if !v.ledgerFailed {
			return all
		}
	}
	for i := range axis.Status.Questions {
		all = append(all, askedOf(&axis.Status.Questions[i]))
	}
	return all
}

// findQuestion returns an open question of an axis, even if it is not listed.
func (v *visit) findQuestion(axis *v1alpha1.Axis, id string) (asked, bool) {
	if i := slices.IndexFunc(axis.Status.Questions, func(q v1alpha1.Question) bool { return q.ID == id }); i >= 0 {
		return askedOf(&axis.Status.Questions[i]), true
	}
	for _, w := range v.weigh(axis) {
		if w.ID.String() == id {
			return askedOf(new(assess.Describe(w))), true
		}
	}
	return asked{}, false
}

// weigh works out all open questions of an axis from its ledger, as the operator does.
func (v *visit) weigh(axis *v1alpha1.Axis) []*question.Weighed {
	in := assess.Input{Axis: axis, Ledger: v.ledgerOf(client.ObjectKeyFromObject(axis)), Now: v.Clock.Now()}
	names, _ := assess.Neighbours(&axis.Status)
	for _, name := range names {
		if orphan := v.ledgerOf(client.ObjectKey{Namespace: axis.Namespace, Name: name}); orphan != nil {
			in.Orphans = append(in.Orphans, ledger.Namesake(orphan, in.Now))
		}
	}
	if v.ledgerFailed {
		return nil
	}
	return assess.Axis(in).Questions
}

// bookOf opens the ledger of an axis, or returns nil if that cannot be read.
func (v *visit) bookOf(axis *v1alpha1.Axis) *ledger.Book {
	design, _ := sizing.ForUpkeep(&axis.Spec) // an invalid spec has a history too
	return v.openLedger(axis, design, v.ledgerOf(client.ObjectKeyFromObject(axis)))
}

// travelQuestion returns the id of the question about the reading for which TravelCurrent is false, or "".
func travelQuestion(status *v1alpha1.AxisStatus, book *ledger.Book) string {
	travel := meta.FindStatusCondition(status.Conditions, v1alpha1.TravelCurrent)
	if book == nil || travel == nil || travel.Status != metav1.ConditionFalse {
		return ""
	}
	var q *question.Question
	if held := book.Holding(); held != nil {
		q = held.Question
	} else if travel.Reason == ledger.FarBelowPlan {
		q = book.Find(func(q *question.Question) bool { return q.Answers[0] == question.Missed })
	}
	if q == nil || !q.Open() {
		return ""
	}
	return q.ID.String()
}

// answerOnRecord returns the answer that stands for the question with an id, or nil. The ledger may be nil.
func answerOnRecord(book *ledger.Book, id string) *replay.Entry {
	if book == nil || id == "" {
		return nil
	}
	given := book.Counting(func(f *journal.Fact) bool { return f.Kind == journal.Answered && f.Print == id })
	if len(given) == 0 {
		return nil
	}
	return slices.MaxFunc(given, replay.BySaid)
}
