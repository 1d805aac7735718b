package fleet

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/input/sheet"
)

// workLog is what tells an earlier export of a log from the log of another line.
type workLog struct {
	ledger.Log
	names        map[string]bool // of the logs that gave some of its rows before
	replacements []*journal.Fact // all that it lists
	orders       map[string][]order
	// ofOthers are the numbers of its orders for machines that are no axis.
	ofOthers map[string]bool
}

// order is a piece of work on an axis.
type order struct {
	axis types.NamespacedName
	work *journal.Fact
}

func newWorkLog(all []sheet.Series, zone *time.Location, now time.Time) *workLog {
	l := &workLog{Log: ledger.Log{Zone: zone}, names: map[string]bool{}, orders: map[string][]order{}}
	for _, s := range all {
		for _, row := range s.Idle {
			if row.NotDone && row.At.After(l.NewestNotDone) && !row.At.After(now) {
				l.NewestNotDone = row.At
			}
		}
		for i := range s.Facts {
			f := &s.Facts[i]
			if !f.IsWork() {
				continue
			}
			if f.Order != "" {
				l.orders[f.Order] = append(l.orders[f.Order], order{s.Axis, f})
				l.Numbered = true
			}
			l.ListsReplacements = l.ListsReplacements || f.IsReplacement()
			if l.Oldest.IsZero() || f.At.Before(l.Oldest) {
				l.Oldest = f.At
			}
			l.noteNewest(f)
		}
	}
	return l
}

func (l *workLog) noteNewest(work *journal.Fact) {
	isAnotherOrder := work.Order != l.NewestOrder
	switch {
	case work.At.After(l.Newest) && isAnotherOrder:
		l.NewestOfOthers, l.Newest, l.NewestOrder = l.Newest, work.At, work.Order
	case work.At.After(l.Newest):
		l.Newest = work.At
	case isAnotherOrder && work.At.After(l.NewestOfOthers):
		l.NewestOfOthers = work.At
	}
}

// noteEarlier looks at some work that an earlier load gave.
func (l *workLog) noteEarlier(work *journal.Fact) {
	if l.IsOlderThanThatOf(work) && (l.NewerFrom.IsZero() || work.At.Before(l.NewerFrom)) {
		l.NewerFrom = work.At
	}
}

// about returns what the log says of one axis.
func (l *workLog) about(s sheet.Series) ledger.Log {
	log := l.Log
	log.Idle = s.Idle
	log.Moved = func(work *journal.Fact) bool { return l.moved(s.Axis, work) }
	return log
}

// moved reports whether the log gave some work for an axis, and now has the same under that order for other axes only.
func (l *workLog) moved(from types.NamespacedName, work *journal.Fact) bool {
	rows := l.orders[work.Order]
	stays := slices.ContainsFunc(rows, func(o order) bool { return o.axis == from })
	isElsewhere := slices.ContainsFunc(rows, func(o order) bool { return o.work.Kind == work.Kind && o.work.Parts == work.Parts })
	hasLeft := !stays && (isElsewhere || l.ofOthers[work.Order])
	return l.IsThatOf(work) && hasLeft
}

// mayWithdraw reports whether the log can say anything against the work that earlier exports gave.
func (l *workLog) mayWithdraw() bool { return l.ListsReplacements || len(l.orders) > 0 }

func (l *workLog) note(rows []*replay.Entry, isNew []bool) {
	for i, e := range rows {
		if e.IsReplacement() {
			l.replacements = append(l.replacements, e.Fact)
		}
		if !isNew[i] && e.IsWork() && e.Source == journal.Sheet {
			l.names[ledger.LogOf(e.Fact)] = true
		}
	}
}

// gave reports whether a replacement came in the same log as rows that it still has, or stands in it for another axis. The latter
// may be another line's work of the same day. That costs a question, where a wrong replacement would cost a false Healthy.
func (l *workLog) gave(f *journal.Fact) bool {
	moved := func(row *journal.Fact) bool { return row.At.Equal(f.At) && row.Parts == f.Parts && row.Note == f.Note }
	return f.Source == journal.Sheet && f.IsReplacement() && (l.names[ledger.LogOf(f)] || slices.ContainsFunc(l.replacements, moved))
}

// logName returns the name under which a sheet's work is kept. A sheet that repeats a row is a new export of the log that
// gave it, and takes that log's name. So a log that grows is known by any of its rows.
func (c Client) logName(ctx context.Context, log *workLog, all []sheet.Series) (name string, repeats bool) {
	for _, s := range all {
		if !log.mayWithdraw() {
			break
		}
		var stored v1alpha1.AxisLedger
		if c.Get(ctx, s.Axis, &stored) != nil { // loading its rows says what is wrong, if anything is
			continue
		}
		facts, _ := journal.Parse(stored.Spec.Facts)
		if name, repeats := ledger.LogThatGave(facts, s.Facts); repeats {
			return name, true
		}
	}
	return exportName(all), false
}

// exportName is the same for two sheets that say the same of the same axes.
func exportName(all []sheet.Series) string {
	var name journal.ID
	for _, s := range all {
		for i := range s.Facts {
			if s.Facts[i].IsWork() {
				name ^= journal.Derive("export", s.Facts[i].Claim(), s.Axis.String())
			}
		}
	}
	return name.String()
}

// withdrawUnnamed takes back or asks about the work that a log gave for axes which it no longer names.
func (c Client) withdrawUnnamed(ctx context.Context, by ledger.Author, log *workLog, unnamed []types.NamespacedName, tally *Tally, now time.Time) error {
	var failed []error
	for _, key := range unnamed {
		var axis *v1alpha1.Axis
		var asked map[string]bool
		var corrected []string
		status, _, err := c.Edit(ctx, key, now, func(v View) error {
			axis, asked = v.Axis, v.asked()
			corrected = correctedBy(v, func() { v.Unlist(by, log.gave, log.about(sheet.Series{Axis: key})) })
			return nil
		})
		switch {
		case errors.Is(err, errNoSuchAxis):
		case err != nil:
			failed = append(failed, fmt.Errorf("%s: %w; its replacements are not held against the log", key, err))
		default:
			tally.Corrected = append(tally.Corrected, corrected...)
			for _, q := range raised(&status, asked) {
				tally.Raised = append(tally.Raised, Asked{axis, q})
			}
		}
	}
	return errors.Join(failed...)
}

// correctedBy makes a change, and tells of the work under an order's number that it has taken back.
func correctedBy(v View, change func()) (told []string) {
	var stood []journal.ID
	for i := range v.Entries {
		if e := &v.Entries[i]; e.Order != "" && e.IsWork() && e.Stands() {
			stood = append(stood, e.ID())
		}
	}
	change()
	for _, id := range stood {
		if e := v.Entry(id); e != nil && !e.Stands() {
			told = append(told, fmt.Sprintf("%s: the order %q has been corrected, so this is taken back: %s%s", v.Axis.Name, e.Order, e.Fact, partsOf(e)))
		}
	}
	return told
}

// earlierWork returns what earlier sheets gave, as far as the log may contradict it, and notes whether one was newer.
// It looks in the log's namespaces.
func (c Client) earlierWork(ctx context.Context, log *workLog, all []sheet.Series) (earlier []order, err error) {
	if !log.mayWithdraw() {
		return nil, nil
	}
	var namespaces []string
	for _, s := range all {
		namespaces = append(namespaces, s.Axis.Namespace)
	}
	slices.Sort(namespaces)
	for _, namespace := range slices.Compact(namespaces) {
		var ledgers v1alpha1.AxisLedgerList
		err := c.List(ctx, &ledgers, client.InNamespace(namespace))
		if err != nil && !apierrors.IsForbidden(err) { // a log can be loaded with the rights to its own axes alone
			return nil, err
		}
		for i := range ledgers.Items {
			key := client.ObjectKeyFromObject(&ledgers.Items[i])
			facts, _ := journal.Parse(ledgers.Items[i].Spec.Facts) // one that is unreadable says so in its own status
			for _, f := range facts {
				if f.Source != journal.Sheet || !f.IsWork() {
					continue
				}
				log.noteEarlier(f)
				if f.IsReplacement() || log.moved(key, f) {
					earlier = append(earlier, order{key, new(*f)})
				}
			}
		}
	}
	return earlier, nil
}

// unnamed returns the axes for which the log gave work, and that it no longer names.
func (l *workLog) unnamed(earlier []order, named []sheet.Series) (axes []types.NamespacedName) {
	isNamed := map[types.NamespacedName]bool{}
	for _, s := range named {
		isNamed[s.Axis] = true
	}
	for _, o := range earlier {
		if !isNamed[o.axis] && (l.gave(o.work) || l.moved(o.axis, o.work)) {
			axes = append(axes, o.axis)
		}
	}
	return slices.Compact(axes)
}
