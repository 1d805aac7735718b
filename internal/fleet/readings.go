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
	"axislife.dev/axislife/internal/engine/entry"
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
	Unlisted              int      // more rows that are held
	Remarks               []string // rows that do not count, or that may repeat another
	Changes               []Change
	Raised                []Asked
}

// maxListedFacts bounds the rows of one axis that are spelled out.
const maxListedFacts = 500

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
	log := newWorkLog(all, now)
	by.Once = c.logName(ctx, log, all)
	for _, s := range all {
		var one Tally
		var change Change
		var asked map[string]bool
		if len(s.Facts) > 0 {
			tally.Axes++
		}
		status, wrote, err := c.Edit(ctx, s.Axis, now, func(v View) error {
			asked = v.asked()
			one, change.Facts = load(v, by, s, file, log)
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
		for _, q := range raised(&status, asked) {
			tally.Raised = append(tally.Raised, Asked{change.Axis, q})
		}
		tally.Readings, tally.Work, tally.Known = tally.Readings+one.Readings, tally.Work+one.Work, tally.Known+one.Known
		tally.Unlisted += one.Unlisted
		tally.Doubts, tally.Remarks = append(tally.Doubts, one.Doubts...), append(tally.Remarks, one.Remarks...)
	}
	unnamed, err := c.withdrawUnnamed(ctx, by, log, all, now)
	tally.Raised = append(tally.Raised, unnamed...)
	if tally.Axes == 0 && len(tally.Raised) == 0 {
		failed = append(failed, fmt.Errorf("%s: has nothing to record", file))
	}
	return tally, errors.Join(append(failed, err)...)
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
		if s.Axis, err = names.find(ctx, s); err != nil && len(s.Facts) == 0 {
			continue // work that is not done may be for any machine of the plant
		} else if errors.Is(err, errNoSuchAxis) {
			faults = append(faults, fmt.Errorf("%s: row %d: %w", file, s.Rows[0], err))
		} else if err != nil {
			return nil, err
		} else if i, ok := place[s.Axis]; ok {
			found[i].Facts, found[i].Rows = slices.Concat(found[i].Facts, s.Facts), slices.Concat(found[i].Rows, s.Rows)
			found[i].NotDone = slices.Concat(found[i].NotDone, s.NotDone)
		} else {
			place[s.Axis], found = len(found), append(found, s)
		}
	}
	for _, s := range found {
		faults = append(faults, refuseDistances(file, s))
	}
	return found, errors.Join(faults...)
}

// minFalls is how often a meter's figures must fall before they are taken for distances.
const minFalls = 10

// refuseDistances fails if a meter's figures fall at every fourth row or more. Totals do not, even with slips and resets.
func refuseDistances(file string, s sheet.Series) error {
	var rows, falls [journal.Meters]int
	var last [journal.Meters]float64
	for _, f := range s.Facts {
		if f.Kind != journal.Reading {
			continue
		}
		if f.Value < last[f.Meter] {
			falls[f.Meter]++
		}
		rows[f.Meter]++
		last[f.Meter] = f.Value
	}
	for meter, n := range falls {
		if n >= minFalls && 4*n >= rows[meter] {
			return fmt.Errorf("%s: row %d: the %s of %s fall in %d of %d rows, so they look like distances and not like totals. "+
				"Add a column in which each row is the total before it plus its distance, and load that as the total",
				file, s.Rows[0], journal.Meter(meter).Unit(), s.Axis.Name, n, rows[meter])
		}
	}
	return nil
}

func load(v View, by ledger.Author, s sheet.Series, file string, log *workLog) (t Tally, added []string) {
	entries, isNew := v.Load(by, s.Facts, log.about(s))
	log.note(entries, isNew)
	doubts, record := entry.NewDoubts(v.Book, v.Axis), fmt.Sprintf("axislife record %s -n %s", s.Axis.Name, s.Axis.Namespace)
	for i, e := range entries {
		row := func() string { return fmt.Sprintf("%s: row %d: %s: %s", file, s.Rows[i], s.Axis.Name, e.Fact) }
		if isNew[i] && len(added) < maxListedFacts {
			added = append(added, e.String()+partsOf(e))
		}
		if e.Verdict == replay.Held && len(t.Doubts) >= maxListedFacts {
			t.Unlisted++
			continue
		}
		void := !e.Stands() || e.Verdict == replay.Corrected || e.Verdict == replay.Former
		switch doubt := doubts.About(e); {
		case e.Verdict == replay.Held:
			t.Doubts = append(t.Doubts, fmt.Sprintf("%s is held. %s", row(), doubt))
		case doubt != nil && isNew[i]:
			t.Doubts = append(t.Doubts, fmt.Sprintf("%s counts, but is in doubt. %s", row(), doubt))
		case void:
			t.Remarks = append(t.Remarks, fmt.Sprintf("%s was %s and does not count; if it is right after all, %s", row(), fate(e), enterAgain(e, record)))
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

// enterAgain says how to enter a row by hand, given the start of the command.
func enterAgain(e *replay.Entry, record string) string {
	var flag string
	switch e.Kind {
	case journal.Reading:
		flag = fmt.Sprintf("--total-%s %s", e.Meter.Unit(), figure.Plain(e.Value))
	case journal.Replaced, journal.Failed:
		flag = fmt.Sprintf("--%s=%s", e.Kind, strings.ReplaceAll(e.Parts.String(), " ", ","))
	case journal.Lubricated:
		flag = "--lubricated"
	default:
		return "put it in the axis's commissionedAt"
	}
	return fmt.Sprintf("run: %s %s --at %s", record, flag, figure.Stamp(e.At))
}

func fate(e *replay.Entry) string {
	if e.Verdict == replay.Former {
		return "given for the machine before"
	}
	return string(e.Verdict)
}

func partsOf(e *replay.Entry) (text string) {
	for _, c := range wear.Components {
		if e.Parts[c] {
			text += ", " + strings.ToLower(c.String())
		}
	}
	return strings.Replace(text, ",", ":", 1)
}
