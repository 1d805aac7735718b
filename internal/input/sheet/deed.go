package sheet

import (
	"regexp"
	"slices"
	"strings"

	"axislife.dev/axislife/calc/wear"
)

// deed is what the words of an action say was done.
type deed struct {
	replaced, failed wear.Parts // a part is in one of them at most
	namesNoPart      bool       // it is a bare "Replaced"
	replacedTense    tense
	greased          bool
	greasedTense     tense
	otherWork        bool // such as an inspection
	inDoubt          bool // it speaks of a replacement or a greasing that is not among the above
}

func (d deed) replacesSome() bool { return d.replaced != wear.Parts{} || d.failed != wear.Parts{} }

func (d deed) allParts() (parts wear.Parts) {
	for c := range parts {
		parts[c] = d.replaced[c] || d.failed[c]
	}
	return parts
}

func (d deed) didSomething() bool { return d.greased || d.replacesSome() }

// clause is some words with their verb, if they have one: "replaced guide", "screw" or "bearing failed".
type clause struct {
	verbs        verb
	tense        tense
	objectFirst  bool
	lubricant    bool
	state        state
	stateFollows bool // its object
	vague        bool
	// compound says that it names two parts in a row, as "guide screw" does, which may be neither.
	compound bool
	objects
}

// objects are what a clause is about.
type objects struct {
	parts        wear.Parts
	whole, piece bool
	unknown      bool // it has a word that is not known
}

func (o objects) isEmpty() bool { return o == objects{} }

func (o *objects) add(other objects) {
	for c, named := range other.parts {
		o.parts[c] = o.parts[c] || named
	}
	o.whole, o.piece, o.unknown = o.whole || other.whole, o.piece || other.piece, o.unknown || other.unknown
}

func (c *clause) hasVerb() bool { return c.verbs != 0 || c.lubricant }

var clauseEnd = regexp.MustCompile(`[,;:+&/.()\n]| [-–] |\b(and|then)\b`)

// maxActionBytes is more than any action that is only a few known words.
const maxActionBytes = 300

// clausesOf cuts a text at its commas and conjunctions, and where a second verb or a second object starts anew.
func clausesOf(text string) (all []clause) {
	if len(text) > maxActionBytes {
		return []clause{{objects: objects{unknown: true}}}
	}
	for _, part := range clauseEnd.Split(inKnownWords(text), -1) {
		var c clause
		for word := range strings.FieldsFuncSeq(part, func(r rune) bool { return r == ' ' || r == '-' }) {
			if isOneOf(word, "with using") && c.verbs == greasing { // the rest names the grease
				break
			}
			meaning, known := vocabulary[word]
			if c.endsBefore(meaning) {
				all, c = append(all, c.closed()), clause{}
			}
			c.take(meaning, known)
		}
		if c.hasVerb() || !c.isEmpty() {
			all = append(all, c.closed())
		}
	}
	return all
}

// closed makes a description of a clause that tells only how something was found: "guide worn", "oil ok" or "lubrication ok".
func (c clause) closed() clause {
	onlyChecked := c.state == foundSound && c.tense < asPast
	if c.state != notDescribed && c.verbs == 0 || onlyChecked {
		c.verbs, c.lubricant = describing, false
	}
	return c
}

func (c *clause) endsBefore(next term) bool {
	complete := c.verbs&^failing != 0 && !c.isEmpty()
	if c.objectFirst {
		described := c.stateFollows || c.verbs == failing
		return (complete || described) && next.isObject()
	}
	return complete && next.tense == asPast && next.verb != failing && c.verbs&otherWork == 0
}

func (c *clause) take(meaning term, known bool) {
	if !c.hasVerb() && (meaning.isObject() || !known) {
		c.objectFirst = true
	}
	if meaning.verb != 0 && meaning.verb != failing {
		c.tense = meaning.tense
	}
	namesAnother := meaning.parts != wear.Parts{} && c.parts != wear.Parts{} && meaning.parts != c.parts
	c.compound, c.vague = c.compound || namesAnother, c.vague || meaning.vague
	c.stateFollows = c.stateFollows || meaning.state != notDescribed && !c.isEmpty()
	c.state = max(c.state, meaning.state)
	c.verbs, c.lubricant = c.verbs|meaning.verb, c.lubricant || meaning.lubricant
	c.add(objects{meaning.parts, meaning.whole, meaning.piece, !known})
}

// withObjects gives the clauses that have no verb to those that do: "replaced guide, screw" or "guide and screw replaced".
// It reports whether any was left over, because it may belong to either neighbour or to none.
func withObjects(all []clause) (verbal []clause, leftOver bool) {
	for i := 0; i < len(all); {
		if all[i].hasVerb() {
			verbal, i = append(verbal, all[i]), i+1
			continue
		}
		var loose objects
		for ; i < len(all) && !all[i].hasVerb(); i++ {
			loose.add(all[i].objects)
			loose.unknown = loose.unknown || all[i].compound
		}
		toLast := len(verbal) > 0 && !verbal[len(verbal)-1].objectFirst
		toNext := i < len(all) && (all[i].objectFirst || !toLast && all[i].isEmpty())
		switch {
		case toLast && !toNext && !verbal[len(verbal)-1].isDoneGreasing():
			verbal[len(verbal)-1].add(loose)
		case toLast && !toNext:
		case toNext && !toLast:
			all[i].add(loose)
			all[i].objectFirst = true
		default:
			leftOver = true
		}
	}
	return verbal, leftOver
}

// isDoneGreasing reports whether a clause says all by itself that something was greased, whatever follows.
func (c *clause) isDoneGreasing() bool {
	return c.verbs == greasing && c.tense == asPast && !c.isEmpty()
}

// readDeed returns what an action says. The component, which may be "", comes from a column of its own.
func readDeed(action, component string) (d deed) {
	all := clausesOf(action)
	// Words that are not understood and have no verb may take back anything: "Replace screw - postponed".
	hedged := slices.ContainsFunc(all, func(c clause) bool { return c.unknown && !c.hasVerb() })
	clauses, leftOver := withObjects(all)
	var named objects
	for _, c := range clausesOf(component) {
		named.add(c.objects)
		named.unknown = named.unknown || c.hasVerb()
	}
	for i, c := range clauses {
		ofLubricant := c.lubricant && c.verbs&^(replacing|greasing) == 0
		switch {
		case c.verbs == greasing, ofLubricant:
			c.add(named)
			ofNipple := c.verbs&replacing != 0 && c.piece
			sure := !c.unknown && !ofNipple && (!hedged || c.tense == asPast)
			d.inDoubt = d.inDoubt || !sure || c.verbs&replacing != 0 && !c.isEmpty()
			if sure {
				d.greased, d.greasedTense = true, max(d.greasedTense, c.tense)
			}
		case c.verbs&^failing == replacing && !c.lubricant:
			d.inDoubt = d.inDoubt || leftOver
			d.replace(withNeighbours(clauses, i, named), named, hedged)
		default:
			d.otherWork = d.otherWork || c.verbs == otherWork
			mayBeListed := c.verbs == describing && !c.stateFollows && !c.isEmpty() // "replaced screw and worn guide"
			d.inDoubt = d.inDoubt || c.verbs&(replacing|greasing) != 0 || mayBeListed
		}
	}
	return d
}

// withNeighbours gives a replacement that names nothing what the clause beside it names: "screw failed, replaced" or "replaced and greased guide".
func withNeighbours(clauses []clause, i int, named objects) clause {
	c := clauses[i]
	for _, j := range []int{i - 1, i + 1} {
		if j < 0 || j == len(clauses) {
			continue
		}
		other := clauses[j]
		sameObjects := other.isEmpty() || other.objects == c.objects || c.isEmpty()
		if other.verbs == failing && sameObjects {
			c.verbs |= failing
		}
		if c.isEmpty() {
			c.objects = other.objects
			// In "greased guide, replaced", something else may have been replaced. In "screw cleaned, replaced", it was put back.
			givesReason := other.verbs == failing || other.verbs == describing && other.state == foundWorn
			sharesObject := j > i && other.verbs != describing
			c.unknown = c.unknown || other.compound || !other.isEmpty() && !givesReason && !sharesObject
		}
	}
	if c.isEmpty() && named.isEmpty() {
		c.unknown = slices.ContainsFunc(clauses, func(other clause) bool { return other.vague || !other.isEmpty() || other.verbs == otherWork })
	}
	return c
}

func (d *deed) replace(c clause, named objects, hedged bool) {
	bothName := c.parts != wear.Parts{} && named.parts != wear.Parts{}
	disagree := bothName && c.parts != named.parts
	c.add(named)
	if c.unknown || c.compound || c.piece || hedged || disagree {
		d.inDoubt = true
		return
	}
	parts := c.parts
	if parts == (wear.Parts{}) {
		parts, d.namesNoPart = wear.AllParts, !c.whole
	}
	if d.replacesSome() {
		c.tense = min(c.tense, d.replacedTense)
	}
	d.replacedTense = c.tense
	for part, isNew := range parts {
		d.failed[part] = d.failed[part] || isNew && c.verbs&failing != 0
		d.replaced[part] = (d.replaced[part] || isNew) && !d.failed[part]
	}
}
