package sheet

import (
	"strings"

	"axislife.dev/axislife/calc/wear"
)

// verb is what is done to a part.
type verb uint8

const (
	replacing verb = 1 << iota
	greasing
	failing
	otherWork // such as inspecting, which is not recorded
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
}

func (t term) isObject() bool { return t.whole || t.piece || t.parts != wear.Parts{} }

// vocabulary is every word that an action may use. A replacement restarts a life, so any
// other word, as in "replaced sensor" or "not replaced", keeps it from counting.
var vocabulary = func() map[string]term {
	all := map[string]term{}
	for words, meaning := range map[string]term{
		"replaced exchanged changed renewed swapped":                        {verb: replacing, tense: asPast},
		"replacement renewal":                                               {verb: replacing, tense: asNoun},
		"replace exchange change renew swap":                                {verb: replacing},
		"greased regreased lubricated relubricated lubed relubed oiled":     {verb: greasing, tense: asPast},
		"greasing regreasing lubrication relubrication":                     {verb: greasing, tense: asNoun},
		"lubricate relubricate regrease relube":                             {verb: greasing},
		"grease lube oil lubricant":                                         {lubricant: true},
		"failed failure broke broken breakdown":                             {verb: failing, tense: asPast},
		"inspected inspect inspection checked check cleaned clean cleaning": {verb: otherWork},
		"adjusted adjust tightened tighten tested test aligned removed":     {verb: otherWork},

		"guide guides guideway guideways rails blocks carriages": {parts: wear.Parts{wear.Guide: true}},
		"screw ballscrew":  {parts: wear.Parts{wear.Screw: true}},
		"bearing bearings": {parts: wear.Parts{wear.Bearing: true}},
		"rail block carriage screws ballscrews nut nuts nipple nipples points": {piece: true},
		"all axis actuator": {whole: true},

		"the of re ball linear lm support whole complete worn noisy damaged defective old":    {},
		"pm done ok routine daily weekly monthly quarterly annual yearly periodic preventive": {},
	} {
		for word := range strings.FieldsSeq(words) {
			all[word] = meaning
		}
	}
	return all
}()
