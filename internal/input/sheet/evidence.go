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
	// denies is how a remark speaks against any work, and notNeeded how it speaks against a replacement.
	denies = regexp.MustCompile(`(?i)\b(not (yet|done|replaced|greased|carried out)|postponed|deferred|cancell?ed|skipped|to be done|waiting for|` +
		`in error|by mistake|no access|out of (stock|grease)|could not|not (needed|available)|rescheduled|on order|will do|next time|instead|duplicate of)\b|^planned$`)
	notNeeded = regexp.MustCompile(`(?i)\b(no fault found|nff)\b|\bonly\W*$`)
	// harmless are the clauses of a remark that say nothing of the work itself.
	harmless = regexp.MustCompile(`(?i)^\s*(\PL*|no (problems?|issues?)|took (only )?[\d.,]+ ?\pL+)\s*$`)
	saysDone = regexp.MustCompile(`(?i)^\s*((job|work|all) )?(done|completed?|finished|erledigt)[\s!]*$`)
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
		return objection.against(w)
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
	return t.firstRemark(r, func(remark saying) bool {
		switch {
		case denies.MatchString(remark.text), notNeeded.MatchString(remark.text):
			return true
		case !isOrder, remark.column.standIn: // a description tells of the trouble
			return false
		case remark.column.heading == nil:
			return takesBack.MatchString(remark.text)
		default:
			return !bearsOut(remark.text, w.allParts())
		}
	})
}

// doubtAboutGreasing says why a greasing that the words give is not recorded, or returns "".
func (t *table) doubtAboutGreasing(r row, w wording, shownDone bool) string {
	if !w.greased {
		return ""
	}
	// "Grease" in a column of work done has always meant that it was.
	isOnlyATask := w.needs == asPast && w.greasedTense < asPast && t.cell(r, actionColumn).Text == ""
	if isOnlyATask && !shownDone {
		return notShownDone(w.text, "Greased")
	}
	// A remark on a row that says Greased may be about other work that is still open.
	objection := t.firstRemark(r, func(remark saying) bool {
		return denies.MatchString(remark.text) && (w.greasedTense < asPast || len(strings.Fields(remark.text)) <= shortRemark)
	})
	if objection.text != "" {
		return objection.against(w)
	}
	return ""
}

// shortRemark is how many words a remark may have that can only be about its row's own work.
const shortRemark = 2

func (s saying) against(w wording) string {
	return fmt.Sprintf("%.60q is not recorded, since %.60q may say that it was not done; if it was, clear that, or add --column %.70q",
		w.text, s.text, s.column.title+"="+Ignore)
}

// bearsOut reports whether a remark says that some parts were replaced, that they were worn, or that the work was done.
func bearsOut(remark string, parts wear.Parts) bool {
	clauses := clauseEnd.Split(remark, -1)
	if saysReplaced(remark, parts) || saysReplaced(clauses[0], parts) {
		return true
	}
	isDone := saysDone.MatchString(clauses[0])
	disagrees := func(c clause) bool {
		givesReason := c.parts == parts && (c.verbs == failing || c.verbs == describing && c.state == foundWorn)
		cameWithIt := isDone && c.verbs != 0 && c.verbs&^(greasing|otherWork) == 0
		return c.unknown || !givesReason && !cameWithIt
	}
	return !slices.ContainsFunc(clauses, func(text string) bool {
		said := clausesOf(text)
		return !saysDone.MatchString(text) && !harmless.MatchString(text) && (len(said) == 0 || slices.ContainsFunc(said, disagrees))
	})
}

func saysReplaced(text string, parts wear.Parts) bool {
	said := readDeed(text, "")
	lacks := func(c wear.Component) bool { return parts[c] && !said.allParts()[c] }
	return said.replacedTense == asPast && !slices.ContainsFunc(wear.Components[:], lacks)
}

// firstRemark returns the first that passes a test, among a row's notes and the sentences in columns that are not read.
func (t *table) firstRemark(r row, test func(saying) bool) saying {
	for _, col := range t.giving(noteColumn) {
		note := saying{col, t.cellIn(r, col).Text}
		if note.text != "" && test(note) {
			return note
		}
	}
	for index, c := range r.Base().Own() {
		if other := (saying{t.unused[index], c.Text}); other.column != nil && strings.Contains(c.Text, " ") && test(other) {
			return other
		}
	}
	return saying{}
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
