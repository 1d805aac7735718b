package assess

import (
	"slices"
	"time"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/internal/engine/rule"
	"axislife.dev/axislife/internal/engine/sizing"
)

// EditLeavesStartOpen reports whether an edit would raise the question since when it is true.
func EditLeavesStartOpen(before, after *v1alpha1.Axis, now time.Time) bool {
	hear := func(stored v1alpha1.AxisLedgerSpec, spec *v1alpha1.AxisSpec, at time.Time) *ledger.Book {
		book, _ := ledger.Open(&stored, at) // it is our own
		s, _ := sizing.ForUpkeep(spec)      // an invalid spec changes no load
		book.Hear(spec, s, ledger.Edited)
		return book
	}
	earlier := now.Add(-2 * rule.Draft)
	book := hear(ledger.New(before, earlier).Spec, &before.Spec, earlier)
	book = hear(book.Spec(), &after.Spec, now)
	return slices.ContainsFunc(book.Questions, func(q *question.Question) bool {
		return q.Kind == question.DescriptionEdited && slices.Contains(q.Answers, question.Mistake)
	})
}
