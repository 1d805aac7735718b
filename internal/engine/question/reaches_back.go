package question

import (
	"slices"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
	"axislife.dev/axislife/internal/message"
)

// settleReach asks DescriptionEdited about an edit whose date lies before an earlier change of the same side. That undoes
// the change, as is assumed. But it may only be meant to mend a small thing, and the heavier past would be lost.
func (s *Story) settleReach(sides *[sideCount]side, i int) Answer {
	loads := sides[livesSide].loads
	load, start := loads[i].Load, s.startOf(loads[i])
	overruled := slices.IndexFunc(sides[:], func(side side) bool {
		mendsDraft := side.changedAt == i-1 && loads[i-1].stay < rule.Draft && !side.since.From.After(load.Said)
		return side.changes(i) && start.Before(side.since) && !mendsDraft
	})
	if overruled < 0 || !load.Has(journal.Pinned) {
		return NewDate
	}
	if answer, given := answerTo(load, OldDate, NewDate); given != nil {
		return answer
	}
	changedAt := sides[overruled].since.From
	return s.ask(&Question{
		Kind: DescriptionEdited, Facts: []*replay.Entry{load, loads[i-1].Load}, Answers: []Answer{NewDate, OldDate}, worst: OldDate, stake: 1,
		Text: func() message.Text {
			return message.Of("question.reachesBack").Time("before", changedAt).Time("after", load.At)
		},
	})
}
