package review

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"axislife.dev/axislife/internal/checking"
	"axislife.dev/axislife/internal/engine/rollup"
	"axislife.dev/axislife/internal/figure"
)

// addDates shows how the replace-by dates move, the soonest first.
func (r *Review) addDates(changes []*checking.Change, hasLedgers bool) {
	edits := slices.DeleteFunc(slices.Clone(changes), func(c *checking.Change) bool { return len(c.Fields) == 0 })
	if len(edits) > 0 && !hasLedgers {
		r.say("Replace-by dates are not checked: no ledger is in the input.")
		return
	}
	slices.SortStableFunc(edits, func(a, b *checking.Change) int { return rollup.ByDate(a.After.Axis, b.After.Axis) })
	var rows grouped[string]
	var unknown []string
	for _, c := range edits {
		if c.After.Ledger == nil {
			unknown = append(unknown, c.After.Name())
			continue
		}
		wasDue, isDue, was, is := day(c.Before), day(c.After), health(c.Before), health(c.After)
		if wasDue != isDue || was != is {
			rows.add(arrow(wasDue, isDue)+"\n"+arrow(was, is), c.After.Name())
		}
	}
	table := figure.NewTable("Axes", "Which", "Replace by", "Health")
	for _, key := range rows.keys {
		table.Add(append([]string{fmt.Sprint(len(rows.members[key])), few(rows.members[key])}, strings.Split(key, "\n")...)...)
	}
	r.add(part{lead: "With the wear so far, once the change is on the machine:", table: table})
	if len(rows.keys) == 0 && len(unknown) < len(edits) {
		r.say("No replace-by date moves.")
	}
	if len(unknown) > 0 {
		r.say("The date is not checked for %s: no ledger of that name is in the input.", few(unknown))
	}
}

func day(d *checking.Document) string {
	if left := d.Axis.Status.RemainingLife; left != nil {
		return cmp.Or(left.ReplaceByDay, "none")
	}
	return "none"
}

// addStarts says where an edit wants validFrom.
func (r *Review) addStarts(changes []*checking.Change) {
	var edited, refitted []string
	for _, c := range changes {
		switch {
		case c.WantsDate && c.NamesNewParts:
			refitted = append(refitted, c.After.Name())
		case c.WantsDate:
			edited = append(edited, c.After.Name())
		}
	}
	if len(edited) > 0 {
		r.say("The wear of %s changes, with no new spec.validFrom. Set that to the day on which the machine changes. "+
			"Without it, the change counts from the merge, and axislife asks whether the old figures were a mistake.", few(edited))
	}
	if len(refitted) > 0 {
		r.say("Another part is named for %s, with no new spec.validFrom. Set that if it is fitted on one day. "+
			"If it comes only with the next replacement, run after the merge: axislife answer -l SELECTOR DescriptionEdited NotFitted", few(refitted))
	}
}

// addMoves gives the commands that keep the histories of renamed axes.
func (r *Review) addMoves(changes []*checking.Change) {
	var moves grouped[string]
	count := map[checking.Kind]int{}
	for _, c := range changes {
		count[c.Kind]++
		if c.Kind == checking.Renamed {
			moves.add(c.Move(), "")
		}
	}
	r.add(part{lead: "A renamed axis starts with no history. If it is the same machine, run this after the sync:", commands: moves.keys})
	switch {
	case count[checking.Removed] > 0 && count[checking.Added] > 0:
		r.say("A removed axis leaves its ledger. If an added one is the same machine, run after the sync: axislife move OLD NEW")
	case count[checking.Removed] > 0:
		r.say("A removed axis leaves its ledger, and raises no more alerts.")
	}
}
