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
	denies = regexp.MustCompile(`(?i)\b(not (yet|done|replaced|carried out)|postponed|deferred|cancell?ed|to be done|no fault found|nff)\b|\bonly\W*$|^planned$`)
	// saysDone and givesReason are the clauses of a closing remark that agree with its order.
	saysDone    = regexp.MustCompile(`(?i)^\W*((job|work|all) )?(done|completed?|finished)\b`)
	givesReason = regexp.MustCompile(`(?i)\b(took|old|worn|noisy|noise|damaged|defective|broken|failed|pitted|backlash)\b`)
	// otherMachinery has screws and bearings of its own.
	otherMachinery = regexp.MustCompile(`(?i)\b(motor|gear ?box|pulley|belt|roller|fan|pump|cover|guard|sensor|bracket|gripper|door)s?\b`)
	ofTheDrive     = regexp.MustCompile(`(?i)ball ?screw|support|screw bearing`)
)

// doubtAbout says why a replacement that the words give is not recorded, or returns "".
func (t *table) doubtAbout(r row, w wording, shownDone bool) string {
	if !w.replacesSome() {
		return ""
	}
	objection := t.objectionTo(r, w)
	task := t.cell(r, taskColumn).Text
	mayBeAnother := !w.allParts()[wear.Guide] && !w.mapped && !ofTheDrive.MatchString(w.text+" "+task)
	switch {
	case w.replacedTense < w.needs && !shownDone:
		return notShownDone(w.text, "Replaced")
	case objection.text != "":
		return fmt.Sprintf("%.60q is not recorded, since %.60q may say that it was not done; if it was, clear that, or add --column %.70q",
			w.text, objection.text, objection.column.title+"="+Ignore)
	case mayBeAnother && task != w.text && otherMachinery.MatchString(task):
		return fmt.Sprintf("%.60q is not recorded, since the order is about %.60q; if it is the axis's own, write ball screw or support bearing", w.text, task)
	case w.namesNoPart && !w.mapped && t.saysMore(r):
		return "the replacement is not recorded, since the rest of the row may speak of some other part; write Replaced all, or name Guide, Screw or Bearing"
	default:
		return ""
	}
}

// objectionTo returns the first of a row's remarks that puts its replacement in doubt. An order says only what
// was to be done, and is closed for many reasons. So the remarks on it must agree, where others must only not deny.
func (t *table) objectionTo(r row, w wording) saying {
	isOrder := w.replacedTense < asPast || w.mapped
	for _, remark := range t.remarksIn(r) {
		isClosingRemark := remark.column.heading != nil && !remark.column.standIn
		var objects bool
		switch {
		case denies.MatchString(remark.text):
			objects = true
		case isOrder && isClosingRemark:
			objects = !bearsOut(remark.text, w.allParts())
		case isOrder:
			objects = takesBack.MatchString(remark.text)
		}
		if objects {
			return remark
		}
	}
	return saying{}
}

// bearsOut reports whether a remark says that some parts were replaced or that the work was done, or only says why it was needed.
func bearsOut(remark string, parts wear.Parts) bool {
	clauses := clauseEnd.Split(remark, -1)
	if saysReplaced(remark, parts) || saysReplaced(clauses[0], parts) {
		return true
	}
	isDone := saysDone.MatchString(remark)
	agrees := func(text string) bool {
		var verbs verb
		for _, c := range clausesOf(text) {
			verbs |= c.verbs
		}
		isOnlyReason := givesReason.MatchString(text) && verbs&(greasing|otherWork) == 0
		return verbs&replacing == 0 && (isDone || isOnlyReason || !wordy.MatchString(text))
	}
	return !takesBack.MatchString(remark) && !slices.ContainsFunc(clauses, func(text string) bool { return !agrees(text) })
}

func saysReplaced(text string, parts wear.Parts) bool {
	said := readDeed(text, "")
	lacks := func(c wear.Component) bool { return parts[c] && !said.allParts()[c] }
	return said.replacedTense == asPast && !slices.ContainsFunc(wear.Components[:], lacks)
}

// remarksIn returns a row's notes, and the sentences in columns that are not read.
func (t *table) remarksIn(r row) (remarks []saying) {
	if first := t.columns[noteColumn]; first != nil {
		for _, col := range append([]*column{first}, first.more...) {
			remarks = append(remarks, saying{col, t.cellIn(r, col).Text})
		}
	}
	for index, c := range r.Base().Own() {
		if col := t.unused[index]; col != nil && strings.Contains(c.Text, " ") {
			remarks = append(remarks, saying{col, c.Text})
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
