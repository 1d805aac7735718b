package question

import (
	"cmp"
	"slices"
	"time"

	"github.com/agnivade/levenshtein"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
	"axislife.dev/axislife/internal/message"
)

// SameMachine is also asked of a new axis that looks like a ledger which has lost its own, as
// after a rename in Git. Here Other is assumed, since nothing joins two ledgers by itself.
// Same joins them, which is no fact and cannot be undone.

// Identity is what tells one machine from another.
type Identity struct {
	Name, AssetID, Model string
	Since                time.Time // when it was first seen
}

// Namesake is a ledger without an axis.
type Namesake struct {
	Identity
	// It lost its axis between these two times. They are one, unless an earlier release did not record the loss.
	LostAfter, LostAt time.Time
	// Facts reads it. It is only called for one that is asked about.
	Facts func() journal.Journal
}

// Resembles reports whether an axis may be the machine of the ledger. Asset ids tell that. Without
// them, it must be of the same model and new at about the time of the loss, and not a sister
// that has been there all along.
func (n *Namesake) Resembles(axis Identity) bool {
	if n.AssetID != "" && axis.AssetID != "" {
		return journal.SameAsset(n.AssetID, axis.AssetID)
	}
	newer := axis.Since.After(n.Since) || !axis.Since.Before(n.LostAt)
	atTheLoss := n.LostAfter.Sub(axis.Since) <= rule.RenameWithin && axis.Since.Sub(n.LostAt) <= rule.RenameWithin
	return n.Model == axis.Model && newer && atTheLoss
}

// namesakes picks the ledgers that an axis is to be asked about: those that resemble it
// and have not been called Other, the nearest names first.
func (s *Story) namesakes(axis Identity, orphans []Namesake) []Namesake {
	var alike []Namesake
	distance := map[string]int{}
	for _, n := range orphans {
		if n.Name != axis.Name && n.Resembles(axis) && !s.calledOther(n.Name) && s.mayFollow(&n) {
			alike, distance[n.Name] = append(alike, n), levenshtein.ComputeDistance(n.Name, axis.Name)
		}
	}
	untagged := func(n Namesake) bool { return n.AssetID == "" || axis.AssetID == "" }
	if slices.ContainsFunc(alike, func(n Namesake) bool { return !untagged(n) }) {
		alike = slices.DeleteFunc(alike, untagged)
	}
	slices.SortFunc(alike, func(a, b Namesake) int {
		return cmp.Or(cmp.Compare(distance[a.Name], distance[b.Name]), cmp.Compare(a.Name, b.Name))
	})
	return alike[:min(len(alike), rule.MaxNamesakes)]
}

// mayFollow is false for a ledger whose loss has no date, unless it has the same install date. Many sisters may have come since its last reading.
func (s *Story) mayFollow(n *Namesake) bool {
	if n.LostAfter.Equal(n.LostAt) {
		return true
	}
	dates := replay.Open(n.Facts()).OfKind(journal.Commissioned)
	if len(dates) == 0 || s.Commissioning == nil {
		return len(dates) == 0 && s.Commissioning == nil
	}
	return sameDay(dates[len(dates)-1].At, s.Commissioning.At)
}

func (s *Story) calledOther(ledger string) bool {
	return len(s.Counting(func(f *journal.Fact) bool { return f.Answer == Other && f.Name == ledger })) > 0
}

const renamedKey message.Key = "question.renamed"

// LedgerIn returns the name of the ledger that a question's text is about, or "".
func LedgerIn(t message.Text) string {
	if t.Key != renamedKey {
		return ""
	}
	return t.Args["name"]
}

func (s *Story) settleRename() {
	joined := false // an axis is one machine at most
	for _, n := range s.of.namesakes {
		answer := s.ask(&Question{
			ID: journal.Derive(string(SameMachine), 0, n.Name), Kind: SameMachine, Ledger: n.Name,
			Answers: []Answer{Other, Same}, worst: Same, stake: 1,
			answer: func(Answer) journal.Fact { return journal.Fact{Name: n.Name} },
			Text:   func() message.Text { return message.Of(renamedKey).With("name", n.Name) },
		})
		if answer == Same && !joined {
			s.Account, joined = replay.Open(s.of.facts.Join(n.Facts())), true
		}
	}
}
