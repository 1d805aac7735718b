package sheet

import (
	"cmp"
	"fmt"
	"slices"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
)

// job is a piece of work in a row.
type job struct {
	kind  journal.Kind
	parts wear.Parts
}

// wording is a row's action, and what that says.
type wording struct {
	text string
	deed
	// needs is the tense that shows the work as done, if no status does.
	needs   tense
	mapped  bool
	ignored bool
}

// wordingOf takes what was done or, failing that, what was to be done.
func (t *table) wordingOf(r row) wording {
	w := wording{text: t.cell(r, actionColumn).Text, needs: asNoun}
	onlySaysDone := t.cell(r, taskColumn).Text != "" && statusWords[keyOf(w.text)] == done
	if w.text == "" || onlySaysDone {
		w.text, w.needs = t.cell(r, taskColumn).Text, asPast
	}
	if t.has(statusColumn) {
		w.needs = asPast
	}
	component := t.cell(r, componentColumn).Text
	key := [2]string{w.text, component}
	if len(t.words.actions) > 0 {
		var meant string
		meant, w.mapped = t.words.actions[keyOf(w.text)]
		w.ignored, key[0] = fold(meant) == Ignore, cmp.Or(meant, w.text)
	}
	if t.deeds == nil || len(t.deeds) > maxRemarks {
		t.deeds = map[[2]string]deed{}
	}
	if _, known := t.deeds[key]; !known {
		t.deeds[key] = readDeed(key[0], key[1])
	}
	w.deed = t.deeds[key]
	return w
}

// jobs returns the greasing and the replacements that a row shows to be done, or else the parts whose replacement it has as not done.
func (t *table) jobs(r row) (jobs []job, notDone wear.Parts) {
	w := t.wordingOf(r)
	if w.text == "" || w.ignored {
		return nil, notDone
	}
	progress, status := t.status(r)
	if progress > done && (w.didSomething() || w.inDoubt || progress == unknownCode) {
		t.remark(r, t.whyNotDone(progress, status))
	}
	if progress > done {
		return nil, w.allParts()
	}
	onlyPlanned := t.has(actionColumn) && t.cell(r, actionColumn).Text == "" && progress != done
	if onlyPlanned {
		return nil, notDone
	}
	if why := t.doubtAbout(r, w, progress == done); why != "" {
		t.remark(r, why)
		w.replaced, w.failed = wear.Parts{}, wear.Parts{}
	} else if w.inDoubt || !w.didSomething() {
		t.remark(r, notUnderstood(w))
	}
	if why := t.doubtAboutGreasing(r, w, progress == done); why != "" {
		t.remark(r, why)
		w.greased = false
	}
	jobs = []job{{journal.Replaced, w.replaced}, {journal.Failed, w.failed}}
	jobs = slices.DeleteFunc(jobs, func(j job) bool { return j.parts == wear.Parts{} })
	if w.greased {
		jobs = append(jobs, job{kind: journal.Lubricated})
	}
	return jobs, notDone
}

func (t *table) whyNotDone(p progress, status saying) string {
	const notRecorded = "the work is not recorded, since "
	switch {
	case p == unknownCode:
		return fmt.Sprintf(notRecorded+"its status is %.40q, which is not known; if that means done, add --status %.60q", status.text, status.text+"=done")
	case status.text == "":
		return fmt.Sprintf(notRecorded+"the column %.60q is empty", status.column.title)
	case status.column.heading == nil:
		return fmt.Sprintf(notRecorded+"the column %.60q says %.40q; if that is no status, add --column %.70q", status.column.title, status.text, status.column.title+"="+Ignore)
	default:
		return fmt.Sprintf(notRecorded+"its status is %.40q and not Done", status.text)
	}
}

func notUnderstood(w wording) string {
	what := "is not recorded as a replacement or as Greased"
	if w.didSomething() {
		what = "is recorded only in part, since the rest is not clear"
	}
	return fmt.Sprintf("%.60q %s; write Greased, or Replaced with Guide, Screw, Bearing or all, or say with --action what it means", w.text, what)
}

func notShownDone(text, meant string) string {
	return fmt.Sprintf("%.60q is not recorded, since nothing says that it was done; write %s, give the row a status, or say with --action what it means", text, meant)
}

// idleness says why a row gives no work.
func (t *table) idleness(r row, w wording) ledger.Idleness {
	progress, _ := t.status(r)
	isOtherWork := w.ignored || w.otherWork && !w.inDoubt && !w.didSomething()
	switch {
	case progress == calledOff:
		return ledger.Cancelled
	case progress == stillOpen:
		return ledger.StillOpen
	case progress <= done && isOtherWork:
		return ledger.OtherWork
	default:
		return ledger.InDoubt
	}
}
