package fleet

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/input/sheet"
)

// Tally is what became of a sheet.
type Tally struct {
	Axes                  int
	Readings, Work, Known int      // Work includes commissionings
	Doubts                []string // rows that are held, or that have another reading held
	Remarks               []string // rows that do not count, or that may repeat another
	Changes               []Change
}

// Change is an axis that a sheet adds to.
type Change struct {
	Axis  *v1alpha1.Axis // with its status before
	After v1alpha1.AxisStatus
	Facts []string
}

// DryRun returns a client whose writes the server checks, but does not make.
func (c Client) DryRun() Client { return Client{client.NewDryRunClient(c.Client)} }

// RecordAll enters the facts of a sheet. It writes nothing unless every axis
// exists and all work is in the past. An axis that fails does not stop the others, and it can
// be run again, since no fact counts twice.
func (c Client) RecordAll(ctx context.Context, by ledger.Author, file string, all []sheet.Series, now time.Time) (Tally, error) {
	var tally Tally
	all, err := c.address(ctx, file, all, now)
	if err != nil {
		return tally, err
	}
	var failed []error
	tally.Axes = len(all)
	for _, s := range all {
		var one Tally
		var change Change
		status, wrote, err := c.Edit(ctx, s.Axis, now, func(v View) error {
			one, change.Facts = load(v.Book, by, s, file)
			change.Axis = v.Axis
			return nil
		})
		if err != nil {
			failed = append(failed, fmt.Errorf("%s: %w; its rows are not entered", s.Axis, err))
			continue
		}
		if change.After = status; !wrote { // it had them, and has thinned them out
			one.Readings, one.Work, one.Known = 0, 0, one.Known+one.Readings+one.Work
		} else if len(change.Facts) > 0 {
			tally.Changes = append(tally.Changes, change)
		}
		tally.Readings, tally.Work, tally.Known = tally.Readings+one.Readings, tally.Work+one.Work, tally.Known+one.Known
		tally.Doubts, tally.Remarks = append(tally.Doubts, one.Doubts...), append(tally.Remarks, one.Remarks...)
	}
	return tally, errors.Join(failed...)
}

// address finds the axis of each series, and joins those of one axis.
func (c Client) address(ctx context.Context, file string, all []sheet.Series, now time.Time) (found []sheet.Series, err error) {
	var faults []error
	names, place := directory{Client: c, shown: map[string]map[string][]string{}}, map[types.NamespacedName]int{}
	for _, s := range all {
		for i, f := range s.Facts {
			if f.Kind != journal.Reading && f.At.After(now.Add(wear.ClockSkew)) {
				faults = append(faults, fmt.Errorf("%s: row %d: %s is in the future; record work once it is done, and mind --timezone", file, s.Rows[i], figure.Stamp(f.At)))
			}
		}
		if s.Axis, err = names.find(ctx, s); errors.Is(err, errNoSuchAxis) {
			faults = append(faults, fmt.Errorf("%s: row %d: %w", file, s.Rows[0], err))
		} else if err != nil {
			return nil, err
		} else if i, ok := place[s.Axis]; ok {
			found[i].Facts, found[i].Rows = slices.Concat(found[i].Facts, s.Facts), slices.Concat(found[i].Rows, s.Rows)
		} else {
			place[s.Axis], found = len(found), append(found, s)
		}
	}
	return found, errors.Join(faults...)
}

func load(book *ledger.Book, by ledger.Author, s sheet.Series, file string) (t Tally, added []string) {
	entries, isNew := book.Load(by, s.Facts)
	doubts := map[*replay.Entry]journal.Doubt{}
	for _, d := range slices.Backward(book.Doubts) {
		doubts[d.Against] = d
	}
	for _, d := range book.Doubts {
		doubts[d.Entry] = d
	}
	record, short := fmt.Sprintf("axislife record %s -n %s", s.Axis.Name, s.Axis.Namespace), book.Shortfall()
	for i, e := range entries {
		row := func() string { return fmt.Sprintf("%s: row %d: %s: %s", file, s.Rows[i], s.Axis.Name, e.Fact) }
		if isNew[i] {
			added = append(added, e.String()+partsOf(e))
			if short != nil && short.Entry == e {
				t.Remarks = append(t.Remarks, fmt.Sprintf("%s is recorded. %s", row(), assess.ShortOfPlan(short, record)))
			}
			for _, old := range dropped(book, e, entries) {
				t.Remarks = append(t.Remarks, fmt.Sprintf("%s is recorded, and an earlier sheet had %s, which still counts. If this row mends that, run: %s --undo %s", row(), old.Fact, record, old.ID()))
			}
		}
		switch d, inDoubt := doubts[e]; {
		case d.Entry == e:
			t.Doubts = append(t.Doubts, fmt.Sprintf("%s is held: %s. %s", row(), d.Why(), assess.Settling(d, record)))
		case inDoubt && isNew[i] && d.Entry.Said.Before(e.Said):
			t.Doubts = append(t.Doubts, fmt.Sprintf("%s is charged, and so %s is held: %s. If this row is wrong, mend it and load the sheet again.", row(), d.Entry, d.Why()))
		case !e.Stands() && e.Kind != journal.Reading:
			t.Remarks = append(t.Remarks, fmt.Sprintf("%s was %s and does not count; if it is right after all, enter it with: %s", row(), e.Verdict, record))
			t.Known++
		case !e.Stands() || e.Verdict == replay.Corrected:
			t.Remarks = append(t.Remarks, fmt.Sprintf("%s was %s and does not count; if it is right after all, run: %s --total-%s %s --at %s",
				row(), e.Verdict, record, e.Meter.Unit(), figure.Plain(e.Value), figure.Stamp(e.At)))
			t.Known++
		case !isNew[i]:
			t.Known++
		case e.Kind == journal.Reading:
			t.Readings++
		default:
			t.Work++
		}
	}
	return t, added
}

func partsOf(e *replay.Entry) (text string) {
	for _, c := range wear.Components {
		if e.Parts[c] {
			text += ", " + strings.ToLower(c.String())
		}
	}
	return strings.Replace(text, ",", ":", 1)
}

// dropped returns what an earlier sheet had and this one has not, if a new fact may be meant in its
// place: a replacement that is later or up to a year earlier, or a reading at the same time on another meter.
func dropped(book *ledger.Book, e *replay.Entry, inSheet []*replay.Entry) (old []*replay.Entry) {
	for i := range book.Entries {
		o := &book.Entries[i]
		replaced := e.Parts != wear.Parts{} && o.Parts != wear.Parts{} && e.At.Sub(o.At) <= 366*24*time.Hour
		reread := e.Kind == journal.Reading && o.Kind == journal.Reading && o.Meter != e.Meter && o.At.Equal(e.At)
		if (replaced || reread) && o.Source == journal.Sheet && o.Stands() && !slices.Contains(inSheet, o) {
			old = append(old, o)
		}
	}
	return old
}
