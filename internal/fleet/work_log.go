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
	listsSince   time.Time       // its earliest work, or zero if it lists no replacement
	exports      map[string]bool // that gave some of its rows before
	replacements []*journal.Fact // that are new in it
}

// listsReplacementsSince returns the time of a log's earliest work, or zero if it lists no replacement.
func listsReplacementsSince(all []sheet.Series) (since time.Time) {
	replaces := false
	for _, s := range all {
		for _, f := range s.Facts {
			replaces = replaces || f.IsReplacement()
			if f.IsWork() && (since.IsZero() || f.At.Before(since)) {
				since = f.At
			}
		}
	}
	if !replaces {
		return time.Time{}
	}
	return since
}

func (l *workLog) note(rows []*replay.Entry, isNew []bool) {
	for i, e := range rows {
		switch {
		case isNew[i] && e.IsReplacement():
			l.replacements = append(l.replacements, e.Fact)
		case !isNew[i] && e.IsWork() && e.Source == journal.Sheet:
			l.exports[ledger.ExportOf(e.Fact)] = true
		}
	}
}

// gave reports whether a replacement came with rows that the log still has. If it has no row from before, it must now have the
// replacement for another axis.
func (l *workLog) gave(f *journal.Fact) bool {
	moved := func(row *journal.Fact) bool { return row.At.Equal(f.At) && row.Parts == f.Parts && row.Note == f.Note }
	switch {
	case f.Source != journal.Sheet || !f.IsReplacement():
		return false
	case len(l.exports) > 0:
		return l.exports[ledger.ExportOf(f)]
	default:
		return slices.ContainsFunc(l.replacements, moved)
	}
}

// concerns reports whether the log gave a replacement among an axis's facts, and no greasing that it should still have.
// With one of those, it is a log for other axes.
func (l *workLog) concerns(facts journal.Journal) bool {
	i := slices.IndexFunc(facts, l.gave)
	missing := func(f *journal.Fact) bool {
		return f.Kind == journal.Lubricated && !f.At.Before(l.listsSince) && ledger.ExportOf(f) == ledger.ExportOf(facts[i])
	}
	return i >= 0 && !slices.ContainsFunc(facts, missing)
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
	if log.listsSince.IsZero() {
		return nil, nil
	}
	unnamed, err := c.unnamedBy(ctx, log, named)
	failed := []error{err}
	for _, key := range unnamed {
		var before View
		status, _, err := c.Edit(ctx, key, now, func(v View) error {
			before = v
			v.Unlist(by, log.gave, log.listsSince)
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
			if log.concerns(facts) {
				unnamed = append(unnamed, key)
			}
		}
	}
	return unnamed, nil
}
