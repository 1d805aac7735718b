package ledger

import (
	"time"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/question"
)

// Namesake describes a ledger that has no Axis, as of now unless it has recorded the loss.
func Namesake(l *v1alpha1.AxisLedger, now time.Time) question.Namesake {
	n := question.Namesake{
		Identity: question.Identity{Name: l.Name, AssetID: l.Spec.AssetID, Model: l.Spec.Model, Since: second(l.Spec.OpenedAt)},
		LostAt:   Second(now),
	}
	if lost := l.Spec.AxisLostAt; lost != nil {
		n.LostAt = second(*lost)
	}
	n.LostAfter = n.LostAt
	if l.Spec.Format < v1alpha1.LedgerFormat {
		n.LostAfter = n.Since
		if read := l.Spec.At; read != nil && read.After(n.Since) {
			n.LostAfter = second(*read)
		}
	}
	n.Facts = func() journal.Journal {
		book, err := Open(&l.Spec, now)
		if err != nil { // there is then nothing to weigh, and Same fails with the reason
			return nil
		}
		return book.facts
	}
	return n
}
