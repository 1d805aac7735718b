package assess_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"k8s.io/utils/ptr"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/entry"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/test/fixture"
)

// daily returns a plant that is read every day, on sheets. It returns nil for one that is renamed, whose sheets would go to two ledgers.
func daily(seed uint64, hoards bool) *simulated {
	p := newSimulated(seed, int(seed%3))
	if _, renamed := p.slips[rename]; renamed {
		return nil
	}
	p.every, p.route, p.hoards = 1, 2, hoards
	return p
}

// loadWhole enters the readings that a plant has hoarded, in an order, and thins nothing.
func (p *simulated) loadWhole(facts []journal.Fact, sheets int) {
	book := p.book()
	for sheet := range slices.Chunk(facts, len(facts)/sheets+1) {
		book.Load(ledger.Author{Source: journal.Sheet}, sheet, ledger.Log{})
	}
	p.Ledger = assess.Store(book, p.Axis, p.Ledger)
	p.at(p.Now)
}

func TestThinningChangesNoVerdict(t *testing.T) {
	for seed := range uint64(*plants / 10) {
		if daily(seed, false) == nil {
			continue
		}
		thinned, whole := daily(seed, false).play(t), daily(seed, true).play(t)
		whole.loadWhole(whole.waiting, 1)
		got, want := &thinned.Axis.Status, &whole.Axis.Status
		worst := func(s *v1alpha1.AxisStatus) float64 {
			return ptr.Deref(s.RemainingLife.WorstPercent, s.RemainingLife.Percent)
		}
		sameFigures := near(&got.RemainingLife.Percent, want.RemainingLife.Percent) && near(new(worst(got)), worst(want))
		if got.Health != want.Health || got.Reason != want.Reason || !sameFigures {
			t.Errorf("seed %d, %v: thinned, it is\n%s\nand whole\n%s", seed, whole.slips, thinned.report(), whole.report())
		}
		if kept, all := len(thinned.book().Entries), len(whole.book().Entries); kept >= all {
			t.Errorf("seed %d: %d of %d facts are kept", seed, kept, all)
		}
	}
}

func questionsOf(t *testing.T, w *world) string {
	var all []v1alpha1.Question
	for _, q := range w.last.Questions {
		all = append(all, assess.Describe(q))
	}
	text, err := json.Marshal(all)
	fixture.Must(t, err)
	return figures(&w.Axis.Status) + string(text)
}

func TestOrderOfEntryChangesNoQuestion(t *testing.T) {
	for seed := range uint64(*plants / 3) {
		var outcomes [2]string
		for i := range outcomes {
			p := newSimulated(seed, 2)
			p.route, p.hoards = 2, true
			if p.play(t); i == 1 {
				p.random.Shuffle(len(p.waiting), func(a, b int) { p.waiting[a], p.waiting[b] = p.waiting[b], p.waiting[a] })
			}
			p.loadWhole(p.waiting, 1+4*i)
			outcomes[i] = questionsOf(t, p.world)
		}
		if outcomes[0] != outcomes[1] {
			t.Errorf("seed %d: in order\n%s\nand shuffled\n%s", seed, outcomes[0], outcomes[1])
		}
	}
}

func TestAnAnswerDoesWhatItPromisesAndCanBeUndone(t *testing.T) {
	kinds := map[question.Kind]bool{}
	for seed := range uint64(*plants / 3) {
		p := newSimulated(seed, 2)
		p.every = 28 // so few readings that none is thinned
		before := questionsOf(t, p.play(t).world)
		for _, q := range p.last.Questions {
			answer := q.Answers[p.random.IntN(len(q.Answers))]
			if q.Ledger != "" { // Same cannot be undone
				answer = question.Other
			}
			kinds[q.Kind] = true
			p.enter(person, entry.Entry{Question: q.ID.String(), Answer: string(answer)})
			promised, weighed := q.Outlooks[answer]
			if got := p.Axis.Status.RemainingLife.Percent; p.book().Question(q.ID) != nil || weighed && got != promised.Percent {
				t.Errorf("seed %d: %s to %q was to leave %g %%:\n%s", seed, answer, q.Text(), promised.Percent, p.report())
			}
			p.enter(person, entry.Entry{Undo: q.ID.String()})
			if after := questionsOf(t, p.world); after != before {
				t.Fatalf("seed %d: after %s is undone\n%s\nand before\n%s", seed, answer, after, before)
			}
		}
	}
	if len(kinds) != 6 {
		t.Errorf("only %v were asked", kinds)
	}
}

func TestFullLedgerGivesTheVerdictOfItsTwin(t *testing.T) {
	var verdicts [2]string
	for i, note := range []string{"", strings.Repeat("摩耗のため交換", 28)} {
		w := newLift(t, today.AddDate(-3, 0, 0))
		w.quick = true
		w.edit("observedTravel: {totalKm: 0}")
		author := ledger.Author{Source: journal.Command, By: "保全班", Note: note}
		for range 120 {
			w.Now = w.Now.Add(days(5))
			w.enter(author, entry.Entry{Replaced: wear.Parts{wear.Screw: true}})
		}
		w.Now = today
		w.edit(fmt.Sprintf("{validFrom: %q, observedTravel: {totalKm: 9000}, %s}", today.AddDate(-1, 0, 0).Format(time.RFC3339), mass(40)))
		w.enter(author, entry.Entry{Lubricated: true})
		w.later().enter(author, entry.Entry{Failed: wear.AllParts})
		w.later().enter(author, entry.Entry{Undo: "Replaced"})
		verdicts[i] = standing(&w.Axis.Status)
		gaveWay := strings.Contains(strings.Join(w.Axis.Status.Notes, " "), "lost their notes")
		if n := strings.Count(w.Ledger.Spec.Facts, " replaced "); n != 120 || gaveWay != (note != "") || w.Axis.Status.LastWork.Note != note {
			t.Errorf("%d replacements are kept, with the notes %q", n, w.Axis.Status.Notes)
		}
	}
	if verdicts[0] != verdicts[1] || !strings.HasPrefix(verdicts[0], "Critical LifeUsedUp") {
		t.Errorf("with room it is %s, and full %s", verdicts[0], verdicts[1])
	}
}

func TestLedgerFullOfQuestionsFitsAndStillAsks(t *testing.T) {
	w := worstLedger(t)
	if size := len(w.Ledger.Spec.Facts); size > 40<<10 || len(w.last.Questions) == 0 || w.Axis.Status.Health == v1alpha1.Healthy {
		t.Errorf("%d bytes: %s", size, w.report())
	}
}
