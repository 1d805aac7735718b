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
}

func newWorkLog(all []sheet.Series, now time.Time) *workLog {
	l := &workLog{names: map[string]bool{}}
	for _, s := range all {
		for _, f := range s.NotDone {
			if f.At.After(l.NewestNotDone) && !f.At.After(now) {
				l.NewestNotDone = f.At
			}
		}
		for _, f := range s.Facts {
			if !f.IsWork() {
				continue
			}
			l.ListsReplacements = l.ListsReplacements || f.IsReplacement()
			if l.Oldest.IsZero() || f.At.Before(l.Oldest) {
				l.Oldest = f.At
			}
			if f.At.After(l.Newest) {
				l.Newest = f.At
			}
		}
	}
	return l
}

// about returns what the log says of one axis.
func (l *workLog) about(s sheet.Series) ledger.Log {
	log := l.Log
	log.NotDone = s.NotDone
	return log
}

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
func (c Client) logName(ctx context.Context, log *workLog, all []sheet.Series) string {
	for _, s := range all {
		if !log.ListsReplacements {
			break
		}
		var stored v1alpha1.AxisLedger
		if c.Get(ctx, s.Axis, &stored) != nil { // loading its rows says what is wrong, if anything is
			continue
		}
		facts, _ := journal.Parse(stored.Spec.Facts)
		if name, repeats := ledger.LogThatGave(facts, s.Facts); repeats {
			return name
		}
	}
	return exportName(all)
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

// withdrawUnnamed asks about the replacements that a log gave for axes which it no longer names. It looks in the log's namespaces.
func (c Client) withdrawUnnamed(ctx context.Context, by ledger.Author, log *workLog, named []sheet.Series, now time.Time) (questions []Asked, err error) {
	if !log.ListsReplacements {
		return nil, nil
	}
	unnamed, err := c.unnamedBy(ctx, log, named)
	failed := []error{err}
	for _, key := range unnamed {
		var before View
		status, _, err := c.Edit(ctx, key, now, func(v View) error {
			before = v
			v.Unlist(by, log.gave, log.Log)
			return nil
		})
		switch {
		case errors.Is(err, errNoSuchAxis):
		case err != nil:
			failed = append(failed, fmt.Errorf("%s: %w; its replacements are not held against the log", key, err))
		default:
			for _, q := range raised(&status, before.asked()) {
				questions = append(questions, Asked{before.Axis, q})
			}
		}
	}
	return questions, errors.Join(failed...)
}

func (c Client) unnamedBy(ctx context.Context, log *workLog, named []sheet.Series) (unnamed []types.NamespacedName, err error) {
	isNamed, namespaces := map[types.NamespacedName]bool{}, []string{}
	for _, s := range named {
		isNamed[s.Axis], namespaces = true, append(namespaces, s.Axis.Namespace)
	}
	slices.Sort(namespaces)
	for _, namespace := range slices.Compact(namespaces) {
		var ledgers v1alpha1.AxisLedgerList
		err := c.List(ctx, &ledgers, client.InNamespace(namespace))
		if err != nil && !apierrors.IsForbidden(err) { // a log can be loaded with the rights to its own axes alone
			return unnamed, err
		}
		for i := range ledgers.Items {
			key := client.ObjectKeyFromObject(&ledgers.Items[i])
			if isNamed[key] {
				continue
			}
			facts, _ := journal.Parse(ledgers.Items[i].Spec.Facts) // one that is unreadable says so in its own status
			if slices.ContainsFunc(facts, log.gave) {
				unnamed = append(unnamed, key)
			}
		}
	}
	return unnamed, nil
}
