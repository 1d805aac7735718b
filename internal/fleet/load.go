package fleet

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"k8s.io/apimachinery/pkg/types"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/input/sheet"
)

// Load is a sheet of readings or work, and how to take it.
type Load struct {
	File      sheet.File
	Options   sheet.Options
	By        ledger.Author
	Namespace string // of the rows that name none
	Axis      string // of all rows, or ""
	// SkipUnknown leaves out the rows of machines that are no axis, where they would otherwise refuse the sheet.
	SkipUnknown bool
}

// Loaded is how a sheet was read, and what became of it.
type Loaded struct {
	sheet.Report
	Tally
}

// LoadSheet enters the facts of a sheet. On a [Client.DryRun] that is a preview. It writes nothing unless every row can be read, every
// axis exists and all work is in the past. An axis that fails does not stop the others, and it can be run again, since no fact counts twice.
func (c Client) LoadSheet(ctx context.Context, l Load, now time.Time) (loaded Loaded, err error) {
	names := newDirectory(c)
	scope := sheet.Scope{Namespace: l.Namespace}
	if l.Axis != "" {
		only, err := names.find(ctx, sheet.Series{Axis: types.NamespacedName{Namespace: l.Namespace, Name: l.Axis}, Called: l.Axis})
		if err != nil {
			return loaded, err
		}
		scope.Axis = only.Name
	}
	if l.SkipUnknown {
		scope.Knows = func(s sheet.Series) bool { return names.mayHave(ctx, s) }
	}
	log, err := sheet.Readings(l.File, l.Options, scope)
	if err != nil {
		return loaded, err
	}
	loaded.Report = log.Report
	all, err := names.address(ctx, l.File.Name, log.Series)
	if err = errors.Join(err, l.refuse(all, scope.Axis, now)); err != nil {
		return loaded, err
	}
	loaded.Tally, err = c.recordAll(ctx, l, all, log.OrdersOfOthers, now)
	return loaded, err
}

// address finds the axis of each series, and joins those of one axis.
func (d directory) address(ctx context.Context, file string, all []sheet.Series) (found []sheet.Series, err error) {
	const maxListed = 100
	var faults []error
	unlisted := 0
	place := map[types.NamespacedName]int{}
	for _, s := range all {
		if len(s.Facts) == 0 && !d.mayHave(ctx, s) {
			continue // work that is not done may be for any machine of the plant
		}
		s.Axis, err = d.find(ctx, s)
		i, known := place[s.Axis]
		switch {
		case err != nil && len(s.Facts) == 0:
		case errors.Is(err, errNoSuchAxis) && len(faults) == maxListed:
			unlisted++
		case errors.Is(err, errNoSuchAxis):
			faults = append(faults, fmt.Errorf("%s: row %d: %w", file, s.Rows[0], err))
		case err != nil:
			return nil, err
		case known:
			found[i] = joinSeries(found[i], s)
		default:
			place[s.Axis], found = len(found), append(found, s)
		}
	}
	if unlisted > 0 {
		faults = append(faults, fmt.Errorf("%s: and %d more names", file, unlisted))
	}
	if slices.ContainsFunc(faults, func(err error) bool { return !errors.Is(err, errAmbiguous) }) {
		faults = append(faults, fmt.Errorf("%s: if it has other machines too, --skip-unknown loads the rows of the axes and counts the rest", file))
	}
	return found, errors.Join(faults...)
}

func joinSeries(a, b sheet.Series) sheet.Series {
	if len(b.Facts) > 0 {
		a.Facts, a.Rows = slices.Concat(a.Facts, b.Facts), slices.Concat(a.Rows, b.Rows)
	}
	a.Idle = slices.Concat(a.Idle, b.Idle)
	return a
}

// refuse returns what keeps a sheet from being entered. Only is the one axis that it is for, or "".
func (l Load) refuse(all []sheet.Series, only string, now time.Time) error {
	var faults []error
	file := l.File.Name
	for _, s := range all {
		if only != "" && s.Axis.Name != only && len(s.Facts) > 0 {
			faults = append(faults, fmt.Errorf("%s: row %d is for %s, and not for %s; leave the axis out of the command", file, s.Rows[0], s.Axis.Name, only))
		}
		for i := range s.Facts {
			if f := &s.Facts[i]; f.Kind != journal.Reading && sheet.InFuture(f.At, now, l.Options.Timezone) {
				faults = append(faults, fmt.Errorf("%s: row %d: %s is in the future; record work once it is done, and mind --timezone", file, s.Rows[i], figure.Stamp(f.At)))
			}
		}
		faults = append(faults, refuseDistances(file, s))
	}
	return errors.Join(faults...)
}

// minFalls is how often a meter's figures must fall before they are taken for distances.
const minFalls = 10

// refuseDistances fails if a meter's figures fall at every fourth row or more. Totals do not, even with slips and resets.
func refuseDistances(file string, s sheet.Series) error {
	var rows, falls [journal.Meters]int
	var last [journal.Meters]float64
	greasings := 0
	for _, f := range s.Facts {
		if f.Kind == journal.Lubricated {
			greasings++
		}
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
		zeroedAtGreasing := greasings >= rows[meter]-1 // the ledger asks about that
		if n >= minFalls && 4*n >= rows[meter] && !zeroedAtGreasing {
			return fmt.Errorf("%s: row %d: the %s of %s fall in %d of %d rows, so they look like distances and not like totals. "+
				"Add a column in which each row is the total before it plus its distance, and load that as the total",
				file, s.Rows[0], journal.Meter(meter).Unit(), s.Axis.Name, n, rows[meter])
		}
	}
	return nil
}
