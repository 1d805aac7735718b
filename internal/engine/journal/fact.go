// Package journal keeps what was said about an axis as dated facts.
//
// A [Journal] is a set of facts, so entering one twice changes nothing and
// joining two is their union. What the facts mean is for the packages
// question and replay to say.
package journal

import (
	"math"
	"time"

	"axislife.dev/axislife/calc/wear"
)

// Kind is what a fact tells.
type Kind string

// The kinds of fact.
const (
	Reading      Kind = "reading"      // a Meter showed a Value
	Commissioned Kind = "commissioned" // every meter showed 0
	Load         Kind = "load"         // a Rating came into force
	Replaced     Kind = "replaced"     // Parts were fitted
	Failed       Kind = "failed"       // likewise, because the old ones broke
	Lubricated   Kind = "lubricated"
	Stood        Kind = "stood"      // the axis stands still, Until a time
	Tagged       Kind = "tagged"     // the manifest gave an asset id, in Name
	Recreated    Kind = "recreated"  // an Axis was created anew, with another install date or model
	ValidFrom    Kind = "validfrom"  // the manifest gave this time as its validFrom
	Unfinished   Kind = "unfinished" // a log with work Until a time had the replacement of Parts as not done
	Lost         Kind = "lost"       // the earlier facts went missing, at Km and with Used
	Carried      Kind = "carried"    // an earlier format showed a total of Km, and Used more of each life
	Recounted    Kind = "recounted"  // an earlier format showed a total of Km, and less wear

	Answered  Kind = "answered"  // a question got an Answer
	Withdrawn Kind = "withdrawn" // the Target replacement is no longer listed
	Confirmed Kind = "confirmed" // the Target is right: a reading, or the loss
	Doubted   Kind = "doubted"   // format 1 held the Target reading, for the reason in Print and Note
	Rebased   Kind = "rebased"   // the meter was reset before the Target reading
	Rerated   Kind = "rerated"   // the Target load began at this time, or at Km
	Retracted Kind = "retracted" // the Target was never true
)

// Source is the way that a fact came in.
type Source string

// ByPerson reports whether a person entered a fact, and not a manifest, a machine or the ledger itself.
func (s Source) ByPerson() bool { return s == Command || s == Sheet || s == Page }

// The sources.
const (
	Manifest  Source = "manifest"
	Command   Source = "command"
	Page      Source = "page"
	Sheet     Source = "sheet"
	Machine   Source = "counter"
	Migration Source = "migration" // from a format 1 ledger, which did not say
	Status    Source = "status"    // salvaged when the ledger was lost
	Summary   Source = "summary"   // stands for old facts that were thinned out
)

// Meter is what a reading counts.
type Meter uint8

// The meters. A machine's counter is in km or, with [Hours], in hours, but only its steps are travel.
const (
	Odometer Meter = iota
	HourMeter
	CycleCounter
	Counter
	Meters // their number
)

// Unit returns the unit of a meter's values.
func (m Meter) Unit() string { return [...]string{"km", "hours", "cycles", "km"}[m] }

// Flags qualify a fact.
type Flags uint16

// The flags.
const (
	// HasKm says that Fact.Km is given.
	HasKm Flags = 1 << iota
	// Undated marks a reading that came with no time, and a validFrom that was removed. At is when it was said.
	Undated
	// Corrects marks a manifest's undated total that an edit lowered. Only format 2 sets it.
	Corrects
	// First marks the first reading of a counter.
	First
	// Detached marks a First reading whose value is not the total. Km is what it
	// had counted since the total was last known. It also marks a validFrom that came with no other edit.
	Detached
	// Early marks a load that was said before any reading was. Only format 2 sets it.
	Early
	// Pinned marks a load whose start was given, by validFrom or a replacement, and
	// work that stays at the total where format 1 had it.
	Pinned
	// Estimated marks a total that was worked out before it was entered.
	Estimated
	// Unused marks parts that were said in so many words to be new.
	Unused
	// Hours marks a counter's reading of running time.
	Hours
	// Replaces marks a reading that takes the place of any that was given earlier for the same time.
	Replaces
	// Yields marks a total that may be an old copy, and so lowers no reading but its own kind.
	Yields
)

// howSaid are the flags that tell how a fact was meant. They are no part of its name.
const howSaid = Replaces | Yields

// Answer is what a person can say to a question.
type Answer string

// Pace is how an axis runs according to its description.
type Pace struct {
	TopKmPerHour    float64 // at its highest speed without a pause
	PlannedKmPerDay float64
	KmPerHour       float64 // of operation; 0 if unknown
	KmPerCycle      float64 // 0 if unknown
}

// Rating is what a description of the axis means for its wear.
type Rating struct {
	Lives wear.Lives
	Model string
	// Screw and Support are the codes of those parts, if they are ordered apart. They are no part of a fact's name.
	Screw, Support string
	Pace
	Safety  float64 // its static safety factor, or 0 if that is not known; no part of a fact's name
	Guessed Blanks  // that the lives rest on
	Basis   GuessBasis
	// Given are the blanks of the description before, which this one fills in. Mends are what that does to the earlier loads.
	Given Blanks
	Mends []Mend
	// OldParts is set if the description names other parts than the one before. It is no part of a fact's name.
	OldParts *OldParts
}

// OldParts is what a description would mean with the parts that were named before it. A 0 is not known.
type OldParts struct {
	Lives  wear.Lives
	Safety float64
	// InUnit says that the new model is a unit, which brings its own screw and bearing.
	InUnit bool
}

func (p *OldParts) figures() []*float64 {
	return []*float64{&p.Lives[wear.Guide], &p.Lives[wear.Screw], &p.Lives[wear.Bearing], &p.Safety}
}

// Shortest returns the shortest of some lives, or infinity if nothing wears.
func Shortest(lives wear.Lives) float64 {
	km := math.Inf(1)
	for _, life := range lives {
		if life > 0 {
			km = min(km, life)
		}
	}
	return km
}

// Shares are shares of a life, indexed by [wear.Component].
type Shares [len(wear.Components)]float64

// Fact is one thing that was said. It is never changed once it is in a journal.
type Fact struct {
	Kind     Kind
	Source   Source
	At       time.Time // when it was true
	Said     time.Time // when it was entered
	Until    time.Time // the end of a standstill, or of what an answer covers
	By, Note string
	Login    string // who was logged in, if that is not By; no part of its name
	Order    string // the number of a work order
	Once     string // names the form or the export that it came in; a form that is sent twice counts once
	// AsOf is the newest other work in the export that gave it, by which an older export is known. It is no part of its name.
	AsOf  time.Time
	Flags Flags

	Meter Meter
	Parts wear.Parts
	Value float64
	Scale float64 // if not 0, the counter's earlier values were out by this factor
	Km    float64 // the total at that time, with HasKm
	Used  Shares  // that the parts had used by then
	// Print tells one description of the axis, one counter or one question from another.
	Print  string
	Rating *Rating
	Target ID
	Again  int // how often the same was said, and then mended or taken back, before

	Name    string // an asset id, or the ledger that an answer is about
	Failure string // the cause of a failure
	Answer  Answer
	Assume  Answer // to the question that the fact may raise; no part of its name

	id ID
	// shortened says that the words that went into its name are gone, so that the name is stored.
	shortened bool
}

// Shortened returns the fact without its note and, if asked, its author. Its name stays.
func (f *Fact) Shortened(author bool) *Fact {
	short := *f
	short.id, short.shortened, short.Note = f.ID(), true, ""
	if author {
		short.By, short.Login, short.Once, short.AsOf = "", "", "", time.Time{}
	}
	return &short
}

// IsShortened reports whether words of the fact have given way in a full ledger.
func (f *Fact) IsShortened() bool { return f.shortened }

// Has reports whether a flag is set.
func (f *Fact) Has(flag Flags) bool { return f.Flags&flag != 0 }

// Counts returns the meter whose unit a reading's value has.
func (f *Fact) Counts() Meter {
	if f.Has(Hours) {
		return HourMeter
	}
	return f.Meter
}

// IsWork reports whether the fact is a replacement or a greasing.
func (f *Fact) IsWork() bool { return f.Kind == Replaced || f.Kind == Failed || f.Kind == Lubricated }

// IsReplacement reports whether the fact says that parts were fitted.
func (f *Fact) IsReplacement() bool { return f.Kind == Replaced || f.Kind == Failed }

// IsFrozen reports whether a reading carries the total that it once gave, since what led to that is thinned out.
func (f *Fact) IsFrozen() bool { return f.Kind == Reading && f.Has(HasKm) && !f.Has(First) }

// IsPremature reports whether a fact was said before its time.
func (f *Fact) IsPremature() bool { return Earliest(f.At).After(f.Said) }
