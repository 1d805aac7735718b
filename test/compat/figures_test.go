//go:build compat

package compat

import (
	"encoding/csv"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"k8s.io/utils/ptr"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

// stored is what a server has under one name. It may lack either.
type stored struct {
	status *v1alpha1.AxisStatus
	ledger *v1alpha1.AxisLedgerSpec
}

// snapshot is all that a server has, by name.
type snapshot map[string]stored

// settled returns a snapshot once an operator that writes a format has been through every axis.
func settled(t *testing.T, s rig.Server, format int32) (all snapshot) {
	t.Helper()
	rig.Eventually(t, func() error {
		var axes v1alpha1.AxisList
		var ledgers v1alpha1.AxisLedgerList
		errs := []error{s.List(t.Context(), &ledgers), s.List(t.Context(), &axes)}
		all = snapshot{}
		for i := range ledgers.Items {
			all[ledgers.Items[i].Name] = stored{ledger: &ledgers.Items[i].Spec}
		}
		for i := range axes.Items {
			axis := &axes.Items[i]
			one := stored{&axis.Status, all[axis.Name].ledger}
			all[axis.Name] = one
			if axis.Status.ObservedGeneration != axis.Generation || !one.isSettled(format) {
				errs = append(errs, fmt.Errorf("%s has the status %+v and the ledger %+v", client.ObjectKeyFromObject(axis), one.status, one.ledger))
			}
		}
		return errors.Join(errs...)
	})
	return all
}

func (s stored) isSettled(format int32) bool {
	if format == v1alpha1.LedgerFormat && s.status.LedgerFormat != format {
		return false
	}
	if s.ledger == nil {
		return s.status.Travel == nil
	}
	sameTotal := s.status.Travel == nil || rig.Total(figure.Km(s.ledger.TotalKm))(s.status)
	return s.ledger.Format == format && s.status.HistoryOnRecord == (format > 1) && sameTotal
}

// total gives what was read last, and whether a reading is held.
func (s stored) total() string {
	if s.ledger == nil {
		return ""
	}
	return fmt.Sprintf("%v km at %v, held %t", s.ledger.TotalKm, s.ledger.At, s.ledger.Held != nil)
}

func (s stored) periods() string { return ptr.Deref(s.ledger, v1alpha1.AxisLedgerSpec{}).Periods }

func (s stored) work(t *testing.T) (text string) {
	table := ptr.Deref(s.ledger, v1alpha1.AxisLedgerSpec{}).Maintenance
	rows, err := csv.NewReader(strings.NewReader(table)).ReadAll()
	fixture.Must(t, err)
	for _, row := range rows {
		text += fmt.Sprintf("%s %s %s %s %s\n", row[0], row[1], row[2], row[3], row[5])
	}
	return text
}

// consumed gives the share of each part's life that is used, in percent.
func (s stored) consumed() (percents []float64) {
	for _, c := range ptr.Deref(s.status, v1alpha1.AxisStatus{}).Components {
		percents = append(percents, ptr.Deref(c.ConsumedPercent, -1))
	}
	return percents
}

// migrationNote returns the key of the note that the migration has left, or "".
func (s stored) migrationNote() string {
	for _, m := range ptr.Deref(s.status, v1alpha1.AxisStatus{}).Messages {
		if m.Key == carried || m.Key == recounted {
			return m.Key
		}
	}
	return ""
}

func (s stored) facts(t *testing.T) journal.Journal {
	facts, err := journal.Parse(ptr.Deref(s.ledger, v1alpha1.AxisLedgerSpec{}).Facts)
	fixture.Must(t, err)
	return facts
}

// sameFigures reports whether two texts agree, with their numbers compared as numbers. A total
// between two readings is worked out from times, so its last digits depend on when the test runs.
func sameFigures(a, b string) bool {
	const tolerance = 1e-6
	words := func(text string) []string {
		return strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" ,\n[]", r) })
	}
	return slices.EqualFunc(words(a), words(b), func(a, b string) bool {
		x, errA := strconv.ParseFloat(a, 64)
		y, errB := strconv.ParseFloat(b, 64)
		return a == b || errA == nil && errB == nil && math.Abs(x-y) <= tolerance
	})
}

// requireKept fails unless each axis has all its facts, and either the figures that it showed, or more wear and a note.
func requireKept(t *testing.T, before, after snapshot) {
	t.Helper()
	for name, was := range before {
		is := after[name]
		same := func(what, was, is string) {
			if !sameFigures(was, is) {
				t.Errorf("%s: its %s was\n%v\nand is\n%v", name, what, was, is)
			}
		}
		same("work", was.work(t), is.work(t))
		switch is.migrationNote() {
		case recounted:
			if !slices.EqualFunc(was.consumed(), is.consumed(), func(was, is float64) bool { return is > was }) {
				t.Errorf("%s is said to have more wear, but went from %v to %v %%", name, was.consumed(), is.consumed())
			}
		case carried:
			same("total", was.total(), is.total())
			same("wear", fmt.Sprint(was.consumed()), fmt.Sprint(is.consumed()))
		default:
			same("total", was.total(), is.total())
			same("wear", fmt.Sprint(was.consumed()), fmt.Sprint(is.consumed()))
			same("list of periods", was.periods(), is.periods())
		}
		kept := is.facts(t)
		for _, f := range was.facts(t) {
			if !slices.ContainsFunc(kept, func(other *journal.Fact) bool { return other.ID() == f.ID() }) {
				t.Errorf("%s has lost the fact %s", name, f)
			}
		}
	}
}

// requireAsCalculated holds the wear of each history against its hand calculation. No other axis may have a note on its migration.
func requireAsCalculated(t *testing.T, after snapshot) {
	t.Helper()
	for name, is := range after {
		var want history
		if i := slices.IndexFunc(histories, func(h history) bool { return h.name == name }); i >= 0 {
			want = histories[i]
			fixture.Near(t, name, is.consumed()[0], 100*want.wearKm/fixture.LifeKm, 0.001)
		}
		if want.assumed != "" && !slices.ContainsFunc(is.status.Questions, func(q v1alpha1.Question) bool { return q.Assumed == want.assumed }) {
			t.Errorf("%s is asked %+v, want a question that assumes %s", name, is.status.Questions, want.assumed)
		}
		if is.migrationNote() != want.note {
			t.Errorf("%s has the note %q, want %q\n%s", name, is.migrationNote(), want.note, is.facts(t))
		}
	}
}
