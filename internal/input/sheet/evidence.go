package sheet

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"axislife.dev/axislife/calc/wear"
)

var (
	wordy = regexp.MustCompile(`\pL{3}|[^\x00-\x7f]`)
	// takesBack is how a remark says that the work of a closed order was not needed after all.
	takesBack = regexp.MustCompile(`(?i)\b(not|postponed|deferred|cancell?ed|instead|unnecessary|nff|out of stock|(is|was|found|still) (ok|fine|good)|` +
		`no (need|replacement|fault|defect|problem|parts?|spares?|stock|time|action))\b|n['’]t\b|\bonly\b ?($|[^ \d])`)
	// denies is how a remark speaks against an action that says Replaced.
	denies = regexp.MustCompile(`(?i)\b(not (yet|done|replaced|carried out)|postponed|deferred|cancell?ed|to be done)\b`)
	// otherMachinery has screws and bearings of its own.
	otherMachinery = regexp.MustCompile(`(?i)\b(motor|gear ?box|pulley|belt|roller|fan|pump|cover|guard|sensor|bracket|gripper|door)s?\b`)
	ofTheDrive     = regexp.MustCompile(`(?i)ball ?screw|support|screw bearing`)
)

// doubtAbout says why a replacement that the words give is not recorded, or returns "".
func (t *table) doubtAbout(r row, w wording, shownDone bool) string {
	if !w.replacesSome() {
		return ""
	}
	objection := denies
	if w.replacedTense < asPast {
		objection = takesBack
	}
	remarks := t.remarksIn(r)
	objecting := slices.IndexFunc(remarks, objection.MatchString)
	task := t.cell(r, taskColumn).Text
	mayBeAnother := !w.allParts()[wear.Guide] && !w.mapped && !ofTheDrive.MatchString(w.text+" "+task)
	switch {
	case w.replacedTense < w.needs && !shownDone:
		return notShownDone(w.text, "Replaced")
	case objecting >= 0:
		return fmt.Sprintf("%.60q is not recorded, since %.60q may say that it was not done; if it was, write Replaced and clear that", w.text, remarks[objecting])
	case mayBeAnother && task != w.text && otherMachinery.MatchString(task):
		return fmt.Sprintf("%.60q is not recorded, since the order is about %.60q; if it is the axis's own, write ball screw or support bearing", w.text, task)
	case w.namesNoPart && !w.mapped && t.saysMore(r):
		return "the replacement is not recorded, since the rest of the row may speak of some other part; write Replaced all, or name Guide, Screw or Bearing"
	default:
		return ""
	}
}

// remarksIn returns a row's note, and the sentences in columns that are not read.
func (t *table) remarksIn(r row) []string {
	remarks := []string{t.cell(r, noteColumn).Text}
	for index, c := range r.Base().Own() {
		if t.unused[index] != nil && strings.Contains(c.Text, " ") {
			remarks = append(remarks, c.Text)
		}
	}
	return remarks
}

// saysMore reports whether a row has words beside its action that may say what was done.
func (t *table) saysMore(r row) bool {
	hasBoth := t.cell(r, actionColumn).Text != "" && t.cell(r, taskColumn).Text != ""
	namesPart := t.has(componentColumn) && r.At(t.columns[componentColumn].index).Text != ""
	if hasBoth || namesPart || t.cell(r, noteColumn).Text != "" {
		return true
	}
	for index, c := range r.Base().Own() {
		if t.unused[index] != nil && wordy.MatchString(c.Text) {
			return true
		}
	}
	return false
}
