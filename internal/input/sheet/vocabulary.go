package sheet

import (
	"regexp"
	"strings"

	"axislife.dev/axislife/calc/wear"
)

// verb is what is done to a part.
type verb uint8

const (
	replacing verb = 1 << iota
	greasing
	failing
	otherWork  // such as inspecting, which is not recorded
	describing // the state of a part, as in "guide worn"
)

// tense says how well a verb shows that the work was done.
type tense uint8

const (
	asOrder tense = iota // "Replace screw"
	asNoun               // "Screw replacement"
	asPast               // "Replaced screw"
)

// term is what a word of an action means.
type term struct {
	verb  verb
	tense tense
	parts wear.Parts
	// piece marks a word that may mean only some of a part, or another thing, as "block" and "screws" do.
	piece     bool
	whole     bool // the axis with all its parts
	lubricant bool
	state     state
	vague     bool // with no part, it may be said of anything
}

// state is how a part was found.
type state uint8

const (
	notDescribed state = iota
	foundWorn
	foundSound
)

func (t term) isObject() bool { return t.whole || t.piece || t.parts != wear.Parts{} }

// vocabulary is every word that an action may use. A replacement restarts a life, so any
// other word, as in "replaced sensor" or "not replaced", keeps it from counting.
var vocabulary = func() map[string]term {
	all := map[string]term{}
	for words, meaning := range map[string]term{
		"changed swapped":            {verb: replacing, tense: asPast, vague: true},
		"change swap":                {verb: replacing, vague: true},
		"replaced exchanged renewed": {verb: replacing, tense: asPast},
		"replacement renewal":        {verb: replacing, tense: asNoun},
		"replace exchange renew":     {verb: replacing},
		"greased regreased lubricated relubricated lubed relubed oiled":     {verb: greasing, tense: asPast},
		"greasing regreasing lubrication relubrication":                     {verb: greasing, tense: asNoun},
		"lubricate relubricate regrease relube":                             {verb: greasing},
		"grease lube oil lubricant":                                         {lubricant: true},
		"breakdown":                                                         {verb: failing, tense: asPast, vague: true},
		"failed failure broke broken":                                       {verb: failing, tense: asPast},
		"inspected inspect inspection checked check cleaned clean cleaning": {verb: otherWork},
		"adjusted adjust tightened tighten tested test aligned removed":     {verb: otherWork},

		"guide guides guideway guideways rails blocks carriages": {parts: wear.Parts{wear.Guide: true}},
		"screw ballscrew":  {parts: wear.Parts{wear.Screw: true}},
		"bearing bearings": {parts: wear.Parts{wear.Bearing: true}},
		"rail block carriage screws ballscrews nut nuts nipple nipples points": {piece: true},
		"all axis actuator": {whole: true},

		"worn noisy damaged defective old": {state: foundWorn},
		"ok fine good":                     {state: foundSound},

		"the of re ball linear lm whole complete both":                                               {},
		"pm done completed routine daily weekly monthly quarterly annual yearly periodic preventive": {},
	} {
		for word := range strings.FieldsSeq(words) {
			all[word] = meaning
		}
	}
	return all
}()

// phrases are what several words mean together, in the words of the vocabulary.
var phrases = []struct {
	pattern *regexp.Regexp
	meaning string
}{
	{regexp.MustCompile(`\b(linear|lm|guide)[ -]+bearings?\b`), "block"},
	{regexp.MustCompile(`\b((ball ?)?screw[ -]+)?support[ -]+(bearings?|units?)\b|\b(ball ?)?screw[ -]+bearings?\b`), "bearing"},
	{regexp.MustCompile(`screw (and|&|with) nut\b`), "screw"},
	{regexp.MustCompile(`\b[xyz][ -]axis\b`), "axis"},
	{regexp.MustCompile(`\b(installed|fitted) (a )?new\b`), "replaced"},
	{regexp.MustCompile(`\bnew ([a-z ]+) (installed|fitted)\b`), "$1 replaced"},
	{regexp.MustCompile(`\b(added|applied) (grease|oil|lubricant)\b`), "greased"},
	{regexp.MustCompile(`\b(screw|guide) assembly\b`), "$1"},
	{regexp.MustCompile(`\b(greased|lubricated)[,;] no (issues?|problems?|faults?( found)?)$`), "$1"},
	// A reason, a like part or an amount changes nothing.
	{regexp.MustCompile(`\b(due to|because of|as per) [a-z ]{1,20}$|\bas planned$|\bwith (a )?new( ones?)?$|\b\d+ ?(shots?|pumps?|g|ml)\b`), ""},
}

// inKnownWords returns a text in lower case, with each phrase in its plain form and each line as a clause.
func inKnownWords(text string) string {
	text = Loosely(strings.ReplaceAll(text, "\n", ";"))
	for _, phrase := range phrases {
		text = phrase.pattern.ReplaceAllString(text, phrase.meaning)
	}
	return text
}
