package assess_test

import (
	"fmt"
	"regexp"
	"slices"
	"time"

	"k8s.io/apimachinery/pkg/api/equality"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/entry"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/message"
	"axislife.dev/axislife/test/fixture"
)

// world stores outcomes as the reconciler does.
type world struct {
	assess.Input
	t    fixture.T
	last assess.Outcome
	// quick leaves out the second assessment.
	quick bool
	// others are the ledgers beside this one that have lost their axes.
	others map[string]*v1alpha1.AxisLedger
}

func newWorld(t fixture.T, spec string) *world {
	return newWorldAt(t, start, spec)
}

func newWorldAt(t fixture.T, now time.Time, spec string) *world {
	w := &world{Input: assess.Input{Axis: fixture.Lift("line-1", "lift"), Now: now}, t: t}
	w.Axis.UID, w.Axis.CreationTimestamp = "first", metav1.NewTime(now)
	w.edit(spec)
	return w
}

func (w *world) edit(spec string) *v1alpha1.AxisStatus {
	w.t.Helper()
	fixture.Edit(w.t, w.Axis, spec)
	w.Axis.Generation++
	return w.at(w.Now)
}

// at assesses twice, since the second time must find nothing to write.
func (w *world) at(now time.Time) *v1alpha1.AxisStatus {
	w.t.Helper()
	w.Now = now
	w.last = assess.Axis(w.Input)
	if w.Axis.Status = w.last.Status; w.last.Ledger != nil {
		w.Ledger = w.last.Ledger
	}
	if w.quick {
		return &w.Axis.Status
	}
	w.requireSentences()
	fixture.CheckStatus(w.t, &w.Axis.Status, w.Axis.Generation)
	if again := assess.Axis(w.Input); again.Ledger != nil || !equality.Semantic.DeepEqual(again.Status, w.Axis.Status) {
		w.t.Fatalf("a second assessment differs:\n%+v\n%+v", again, w.last)
	}
	return &w.Axis.Status
}

func (w *world) read(after time.Duration, totalKm float64) *v1alpha1.AxisStatus {
	w.t.Helper()
	w.Now = start.Add(after)
	return w.edit(fmt.Sprintf("observedTravel: {totalKm: %g, at: %q}", totalKm, w.Now.Format(time.RFC3339)))
}

// command changes the ledger as axislife record does.
func (w *world) command(change func(*ledger.Book)) *v1alpha1.AxisStatus {
	w.t.Helper()
	w.write(change)
	return w.at(w.Now)
}

// write does the same while no operator runs.
func (w *world) write(change func(*ledger.Book)) {
	w.t.Helper()
	book := w.book()
	change(book)
	book.Close()
	w.Ledger = assess.Store(book, w.Axis, w.Ledger)
}

func (w *world) book() *ledger.Book {
	w.t.Helper()
	s, _ := sizing.ForUpkeep(&w.Axis.Spec)
	book, err := assess.Open(w.Axis, s, w.Ledger, w.Now)
	fixture.Must(w.t, err)
	if s != nil {
		assess.Consider(book, w.Axis, s, w.Orphans)
	}
	return book
}

var person = ledger.Author{Source: journal.Command}

func (w *world) say(facts ...journal.Fact) *v1alpha1.AxisStatus {
	w.t.Helper()
	return w.command(func(b *ledger.Book) { b.Say(person, facts...) })
}

func (w *world) sheet(facts ...journal.Fact) *v1alpha1.AxisStatus {
	w.t.Helper()
	return w.command(func(b *ledger.Book) { b.Load(ledger.Author{Source: journal.Sheet}, facts, ledger.Log{}) })
}

// settle confirms or rebases what is held.
func (w *world) settle(how func(*ledger.Book, ledger.Author, time.Time) (message.Text, error)) *v1alpha1.AxisStatus {
	w.t.Helper()
	return w.command(func(b *ledger.Book) {
		_, err := how(b, person, time.Time{})
		fixture.Must(w.t, err)
	})
}

func (w *world) undo(f journal.Fact) {
	w.t.Helper()
	w.command(func(b *ledger.Book) {
		i := slices.IndexFunc(b.Entries, func(e replay.Entry) bool { return e.Claim() == f.Claim() && e.Verdict != replay.TakenBack })
		if i >= 0 {
			fixture.Must(w.t, b.Undo(person, &b.Entries[i]))
		}
	})
}

func (w *world) rerate(from time.Time, fromKm float64) *v1alpha1.AxisStatus {
	w.t.Helper()
	return w.command(func(b *ledger.Book) {
		_, err := b.Rerate(person, from, fromKm)
		fixture.Must(w.t, err)
	})
}

// join adds another ledger, as axislife restore does.
func (w *world) join(saved *v1alpha1.AxisLedger) {
	w.t.Helper()
	other, err := ledger.Open(&saved.Spec, w.Now)
	fixture.Must(w.t, err)
	w.command(func(b *ledger.Book) { b.Join(other) })
}

// enter does what record and answer do.
func (w *world) enter(by ledger.Author, e entry.Entry) {
	w.t.Helper()
	var receipt entry.Receipt
	w.command(func(b *ledger.Book) {
		s, _ := sizing.Of(&w.Axis.Spec)
		var err error
		receipt, err = e.Enter(b, w.Axis, s, by)
		fixture.Must(w.t, err)
		if receipt.Join != "" {
			other, err := ledger.Open(&w.others[receipt.Join].Spec, w.Now)
			fixture.Must(w.t, err)
			b.Join(other)
			w.Orphans = nil
		}
	})
	w.requireMade(receipt.Said.String())
	for _, texts := range slices.Concat(receipt.Remarks, receipt.Doubts) {
		w.requireMade(texts.String())
	}
}

// recreateAs deletes the Axis and creates it again. Under another name it leaves its ledger behind.
func (w *world) recreateAs(name, spec string) {
	w.t.Helper()
	if old := w.Ledger; name != w.Axis.Name && old != nil {
		w.others = map[string]*v1alpha1.AxisLedger{old.Name: old}
		w.Orphans, w.Ledger = []question.Namesake{ledger.Namesake(old, w.Now)}, nil
	}
	w.Axis.Name, w.Axis.UID, w.Axis.CreationTimestamp, w.Axis.Status = name, w.Axis.UID+"+", metav1.NewTime(w.Now), v1alpha1.AxisStatus{}
	w.edit(spec)
}

// unmade is how a text shows whose key or argument is missing.
var unmade = regexp.MustCompile(`\[[a-z]+\.[\w.]+\]`)

func (w *world) requireMade(text string) {
	w.t.Helper()
	if unmade.MatchString(text) {
		w.t.Fatalf("the catalogue cannot make %q", text)
	}
}

func (w *world) requireSentences() {
	w.t.Helper()
	for _, note := range w.Axis.Status.Notes {
		w.requireMade(note)
	}
	for _, c := range w.Axis.Status.Conditions {
		w.requireMade(c.Message)
	}
	for _, q := range w.last.Questions {
		w.requireMade(q.Text().String())
	}
}

func days(n float64) time.Duration { return rule.Duration(n) }

// later lets some seconds pass, as between two commands.
func (w *world) later() *world {
	w.at(w.Now.Add(7 * time.Second))
	return w
}

// on returns nine in the morning of a day, or for "" the zero time, which leaves a fact undated.
func on(day string) time.Time {
	t, err := time.Parse(time.DateOnly, day)
	if err != nil {
		return time.Time{}
	}
	return t.Add(9 * time.Hour)
}

func km(day string, total float64) journal.Fact {
	return journal.Fact{Kind: journal.Reading, At: on(day), Value: total}
}

func hours(day string, total float64) journal.Fact {
	return journal.Fact{Kind: journal.Reading, At: on(day), Meter: journal.HourMeter, Value: total}
}

func replaced(day string) journal.Fact {
	return journal.Fact{Kind: journal.Replaced, At: on(day), Parts: wear.AllParts}
}

func greased(day string) journal.Fact { return journal.Fact{Kind: journal.Lubricated, At: on(day)} }

func consumed(s *v1alpha1.AxisStatus) float64 { return *s.Components[0].ConsumedPercent }
