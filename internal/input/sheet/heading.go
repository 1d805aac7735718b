package sheet

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"axislife.dev/axislife/internal/input/manifest"
)

// heading says how people head a column. Its other titles are folded, and separated by spaces.
type heading struct {
	name     string
	aliases  string // with a unit or without
	withUnit string // only with a unit, since that tells it from another heading
	standIns string // only if no other column gives it, the best first
	units    units  // what a figure in that unit is in ours
	required bool
	forLife  bool // an axis is unrated without it
	positive bool // 0 would read as nothing
	joins    bool // several columns may give it
}

// meaning is what a title says.
type meaning struct {
	*heading
	factor float64 // of the unit that it names, or 0
}

// layout is the columns that a kind of sheet may have.
type layout struct {
	headings []*heading
	needs    string // in words
	// index has the meaning of each folded title, apart from the stand-ins that are nothing else.
	index    func() map[string]meaning
	standIns map[string]bool
}

func newLayout(needs string, headings ...*heading) *layout {
	l := &layout{headings: headings, needs: needs, standIns: map[string]bool{}}
	for _, h := range headings {
		for title := range strings.FieldsSeq(h.standIns) {
			l.standIns[title] = true
		}
	}
	l.index = sync.OnceValue(func() map[string]meaning { return indexOf(headings) })
	return l
}

func indexOf(headings []*heading) map[string]meaning {
	index := map[string]meaning{}
	add := func(title string, m meaning) {
		if index[title].heading == nil {
			index[title] = m
		}
	}
	for _, h := range headings {
		add(strings.ToLower(h.name), meaning{h, 1})
	}
	for _, h := range headings {
		for alias := range strings.FieldsSeq(h.aliases) {
			add(alias, meaning{h, 0})
		}
		for alias := range strings.FieldsSeq(h.aliases + " " + h.withUnit) {
			for unit, factor := range h.units {
				add(alias+unit, meaning{h, factor})
			}
			for unit, factor := range h.units {
				add(alias+"in"+unit, meaning{h, factor}) // "Mass in kg"
			}
		}
	}
	return index
}

// choices says what a column can be mapped to, given a name that is not known.
func (l *layout) choices(wrong string) string {
	const few = 20
	var names []string
	for _, h := range l.headings {
		names = append(names, h.name)
	}
	if len(names) <= few {
		return strings.Join(names, ", ") + " or ignore"
	}
	if closest := manifest.Closest(wrong, names); closest != "" {
		return "a column of the manual, such as " + closest + ", or ignore"
	}
	return "a column of the manual, or ignore"
}

var spelledOut = strings.NewReplacer(`(")`, "in", `["]`, "in", "(′′)", "in", "(”)", "in", "(')", "ft", "/", "per", "%", "percent", "°", "deg")

// maxFolded is more than any title or code has.
const maxFolded = 400

// fold keeps only letters and digits, in lower case: "Speed (mm/s)" is speedmmpers.
func fold(text string) string {
	if text == "" {
		return ""
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, spelledOut.Replace(norm.NFKC.String(text[:min(len(text), maxFolded)])))
}

func isOneOf(word, words string) bool { return slices.Contains(strings.Fields(words), word) }
