package sheet

import (
	"regexp"
	"slices"
	"strings"
)

// progress is how far a piece of work has got. A later one overrules an earlier one.
type progress uint8

const (
	unsaid progress = iota
	done
	unknownCode
	stillOpen
	calledOff
)

// statusWords are the codes of people, and of Maximo, SAP, ERPNext and others.
var statusWords = func() map[string]progress {
	all := map[string]progress{}
	for p, words := range map[progress]string{
		done: "done complete completed closed close finished ok yes true y x ✓ ✔ ☑ 100percent comp teco clsd cnf repaired closedcompleted erledigt abgeschlossen fertig ja",
		stillOpen: "open new newrequest planned scheduled pending requested waiting deferred postponed onhold inprogress inprog started assigned todo due overdue draft " +
			"approved released created notdone notstarted incomplete no false n 0percent ☐ ✗ ✘ wappr appr wsch wmatl wpcond init appv crtd rel pcnf offen geplant nein",
		calledOff: "cancelled canceled can rejected rjct void deleted duplicate skipped notcompleted closedincomplete ncmp dlfl storniert",
	} {
		for word := range strings.FieldsSeq(words) {
			all[word] = p
		}
	}
	return all
}()

// otherStatuses start the titles of those that are not the work's own.
var otherStatuses = strings.Fields("asset equipment machine part spare material approval invoice payment billing purchase")

func isStatusTitle(folded string) bool {
	isOther := slices.ContainsFunc(otherStatuses, func(word string) bool { return strings.HasPrefix(folded, word) })
	return strings.HasSuffix(folded, "status") && !isOther || tickTitle.MatchString(folded)
}

// tickTitle heads a column in which work that is done is ticked, as "Job done (Y/N)" does.
var tickTitle = regexp.MustCompile(`^(job|task|order|wo|is|percent)?(done|completed?|finished|carriedout|signedoff|erledigt|fertig)(ypern|yesperno|jpern|percent)?$`)

// isTicked knows 100 under a title such as "% Complete".
func isTicked(col *column, text string) bool {
	return text == "100" && tickTitle.MatchString(col.folded)
}

// saying is a cell that decides what becomes of a row.
type saying struct {
	column *column
	text   string
}

// codeList is how SAP lists all that has happened to an order, as in "TECO CNF NMAT PRC".
var codeList = regexp.MustCompile(`^[A-Z]{3,4}( +[A-Z]{3,4})+$`)

func (t *table) progressOf(status string) progress {
	key := keyOf(status)
	if p := t.words.statuses[key]; p != unsaid {
		return p
	}
	if p := statusWords[key]; p != unsaid {
		return p
	}
	if !codeList.MatchString(status) {
		return unknownCode
	}
	has := map[progress]bool{}
	for code := range strings.FieldsSeq(status) {
		p := t.progressOf(code)
		if isWord := t.words.statuses[keyOf(code)] == unsaid && !isOneOf(code, "TECO CLSD CNF"); p == done && isWord { // as in HALF DONE
			p = unknownCode
		}
		has[p] = true
	}
	for _, p := range []progress{calledOff, done, stillOpen} { // an order that is done was once released
		if has[p] {
			return p
		}
	}
	return unknownCode
}

// status returns how far a row's work has got, and the words that say so. All its columns of status must agree that it is done.
func (t *table) status(r row) (p progress, said saying) {
	take := func(next progress, col *column, text string) {
		if next > p {
			p, said = next, saying{col, text}
		}
	}
	if r.IsStruckOut() {
		return calledOff, said
	}
	for _, col := range t.giving(statusColumn) {
		text := r.At(col.index).Text
		switch {
		case isTicked(col, text):
			take(done, col, text)
		case !isBlank(text):
			take(t.progressOf(text), col, text)
		case tickTitle.MatchString(col.folded):
			take(stillOpen, col, "")
		}
	}
	completed := t.columns[completedColumn]
	if completed != nil && t.date(r, completedColumn) != "" {
		take(done, completed, "")
	}
	if completed != nil && p == unsaid {
		take(stillOpen, completed, "")
	}
	isDone := p == done
	for index, c := range r.Base().Own() {
		if col := t.unused[index]; col != nil {
			if hint := hintIn(col, c.Text); hint == calledOff || hint == stillOpen && !isDone {
				take(hint, col, c.Text)
			}
		}
	}
	return p, said
}

// hintIn returns what a column that is not read says against a row's work: "Cancelled" in any column, or "yes" in one of that name.
func hintIn(col *column, text string) progress {
	const shortestWord, longestWord = 4, 14 // a shorter one may be a code of anything
	if len(text) > longestWord {
		return unsaid
	}
	word := fold(text)
	switch p := statusWords[word]; {
	case p == done && statusWords[col.folded] == calledOff:
		return calledOff
	case p == done, len(word) < shortestWord, isOneOf(word, "false nein approved created assigned started"):
		return unsaid
	default:
		return p
	}
}
