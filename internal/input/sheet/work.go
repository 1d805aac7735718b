package sheet

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
)

// The columns of a maintenance log.
const (
	actionColumn    = "action"
	componentColumn = "component"
	statusColumn    = "status"
)

// deed is what the words of a row say.
type deed struct {
	replaced, failed, greased bool
	lubricant                 bool // is named, so that it may be what was replaced
	parts                     wear.Parts
}

// vocabulary is every word that a log may use for work that counts. A replacement
// restarts a life, so any other word, as in "replaced sensor" or "not replaced", keeps it from counting.
var vocabulary = func() map[string]func(*deed) {
	all := map[string]func(*deed){}
	for words, mean := range map[string]func(*deed){
		"replaced replace replacement exchanged exchange changed renewed swapped":                            func(d *deed) { d.replaced = true },
		"failed failure broke broken breakdown":                                                              func(d *deed) { d.failed = true },
		"greased greasing regreased lubricated lubricate lubrication relubricated relubrication lubed oiled": func(d *deed) { d.greased = true },
		"grease regrease lube oil lubricant":                                                                 func(d *deed) { d.lubricant = true },
		"guide guides guideway":                                                                              func(d *deed) { d.parts[wear.Guide] = true },
		"screw ballscrew":                                                                                    func(d *deed) { d.parts[wear.Screw] = true },
		"bearing bearings":                                                                                   func(d *deed) { d.parts[wear.Bearing] = true },
		"all axis actuator":                                                                                  func(d *deed) { d.parts = wear.AllParts },
		"and the of re ball linear lm support whole complete cleaned inspected checked":                      func(*deed) {},
	} {
		for word := range strings.FieldsSeq(words) {
			all[word] = mean
		}
	}
	return all
}()

var wordy = regexp.MustCompile(`\pL{3}|[^\x00-\x7f]`)

// work returns the greasing and the replacement that a row tells of.
func (t *table) work(r row) (facts []journal.Fact) {
	if t.cell(r, actionColumn).text == "" {
		return nil
	}
	if status, done := t.status(r); !done {
		t.remark(r, fmt.Sprintf("the work is not recorded, since its status is %.40q and not Done", status))
		return nil
	}
	aside := t.cell(r, "note").text != "" || t.columns[componentColumn] != nil && r.at(t.columns[componentColumn].index).text != ""
	for _, col := range t.unused { // they may say what was done
		aside = aside || wordy.MatchString(r.at(col.index).text)
	}
	d, said := t.deed(r)
	if d.replaced && !d.lubricant && d.parts == (wear.Parts{}) && aside {
		t.remark(r, "the replacement is not recorded, since the rest of the row may speak of some other part; write Replaced all, or name Guide, Screw or Bearing")
		if !d.greased {
			return nil
		}
	} else if d.replaced && !d.lubricant {
		facts = append(facts, ledger.Work(false, d.failed, cmp.Or(d.parts, wear.AllParts), 0, nil))
	}
	if d.greased || d.lubricant && !d.failed {
		facts = append(facts, ledger.Work(true, false, wear.Parts{}, 0, nil))
	}
	if len(facts) == 0 || d.replaced && d.lubricant {
		var greased string
		if len(facts) == 0 {
			greased = " or as Greased"
		}
		t.remark(r, fmt.Sprintf("%.60q is not recorded as a replacement%s; for one, write Replaced, with Guide, Screw or Bearing if not all were",
			said, greased))
	}
	return facts
}

// deed returns what a row's action and component mean, and their words. With an unknown word, they mean nothing.
func (t *table) deed(r row) (d deed, said string) {
	said = strings.TrimSpace(t.cell(r, actionColumn).text + " " + t.cell(r, componentColumn).text)
	for word := range strings.FieldsFuncSeq(Loosely(said), func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",;:+&/-.()", r) }) {
		mean, known := vocabulary[word]
		if !known {
			return deed{}, said
		}
		mean(&d)
	}
	return d, said
}
