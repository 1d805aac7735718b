// Package journal keeps what was said about an axis as dated facts, and works
// out its wear from them.
//
// A [Journal] is a set of facts, so entering one twice changes nothing and
// joining two is their union. [Replay] is the one function from facts to an
// [Account]. It goes by the facts' own times, never by the order of entry.
package journal

import (
	"encoding/binary"
	"fmt"
	"hash/fnv"
	"math"
	"strconv"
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
	Lost         Kind = "lost" // the earlier facts went missing, at Km and with Used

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
	Summary   Source = "summary"   // stands for old loads; see [Thin]
)

// Meter is what a reading counts.
type Meter uint8

// The meters. A machine's counter is in km or, with [Hours], in hours, but only its steps are travel.
const (
	Odometer Meter = iota
	HourMeter
	CycleCounter
	Counter
	meters
)

// Unit returns the unit of a meter's values.
func (m Meter) Unit() string { return [...]string{"km", "hours", "cycles", "km"}[m] }

// Flags qualify a fact.
type Flags uint16

// The flags.
const (
	// HasKm says that Fact.Km is given.
	HasKm Flags = 1 << iota
	// Undated marks a reading that came with no time, so that At is when it was said.
	Undated
	// Corrects marks a manifest's undated total that an edit lowered.
	Corrects
	// First marks the first reading of a counter.
	First
	// Detached marks a First reading whose value is not the total. Km is what it
	// had counted since the total was last known.
	Detached
	// Early marks a load that was said before any reading was.
	Early
	// Pinned marks a load that starts with the replacement that it came with, and
	// work that stays at the total where format 1 had it.
	Pinned
	// Estimated marks a total that was worked out before it was entered.
	Estimated
	// Unused marks parts that were said in so many words to be new.
	Unused
	// Hours marks a counter's reading of running time.
	Hours
)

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
	Pace
}

// Shares are shares of a life, indexed by [wear.Component].
type Shares [len(wear.Components)]float64

// Fact is one thing that was said. It is never changed once it is in a journal.
type Fact struct {
	Kind     Kind
	Source   Source
	At       time.Time // when it was true
	Said     time.Time // when it was entered; of two figures for one moment, the later stands
	By, Note string
	Once     string // names the form that it came in, so that sending that twice counts once
	Flags    Flags

	Meter Meter
	Parts wear.Parts
	Value float64
	Scale float64 // if not 0, the counter's earlier values were out by this factor
	Km    float64 // the total at that time, with HasKm
	Used  Shares  // that the parts had used by then
	// Print tells one description of the axis, or one counter, from another.
	Print  string
	Rating *Rating
	Target ID
	Again  int // how often the same was said, and then mended or taken back, before

	id ID
}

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

// ID names a fact by its content, so that two ledgers agree on it. 0 names none.
type ID uint64

const idDigits = 10

func (id ID) String() string { return fmt.Sprintf("%0*x", idDigits, uint64(id)) }

// ParseID reads what [ID.String] prints.
func ParseID(text string) (ID, bool) {
	id, err := strconv.ParseUint(text, 16, 4*idDigits)
	return ID(id), err == nil && len(text) == idDigits
}

// ID returns the fact's name. It leaves out Said, so that the same fact is one
// whenever it is entered.
func (f *Fact) ID() ID {
	if f.id != 0 {
		return f.id
	}
	return f.claim(make(digest, 0, 256)).text('s', string(f.Source)).text('b', f.By).text('n', f.Note).text('e', f.Once).number('g', float64(f.Again)).id()
}

// Claim is the same for two facts that say the same, whoever said them.
func (f *Fact) Claim() ID { return f.claim(make(digest, 0, 256)).id() }

// claim must give the same bytes in every release, since facts name each other
// by them. A field that is zero adds none, so fields can be added.
func (f *Fact) claim(d digest) digest {
	flags, km := f.Flags, f.Km
	if f.Kind == Reading && !f.Has(First) { // its Km is only what Thin has noted
		flags, km = flags&^HasKm, 0
	}
	d = d.text('k', string(f.Kind)).number('t', float64(f.At.UnixMilli())).number('f', float64(flags)).number('m', float64(f.Meter)).
		number('v', f.Value).number('x', f.Scale).number('d', km).text('p', f.Print).number('o', float64(f.Target))
	for c, replaced := range f.Parts {
		if replaced {
			d = append(d, 'P', byte(c))
		}
		d = d.number('0'+byte(c), f.Used[c])
	}
	if r := f.Rating; r != nil {
		d = d.number('G', r.Lives[wear.Guide]).number('S', r.Lives[wear.Screw]).number('B', r.Lives[wear.Bearing]).text('M', r.Model).
			number('T', r.TopKmPerHour).number('D', r.PlannedKmPerDay).number('H', r.KmPerHour).number('C', r.KmPerCycle)
	}
	return d
}

type digest []byte

func (d digest) number(tag byte, x float64) digest {
	if x == 0 {
		return d
	}
	return binary.BigEndian.AppendUint64(append(d, tag), math.Float64bits(x))
}

func (d digest) text(tag byte, text string) digest {
	if text == "" {
		return d
	}
	return append(binary.AppendUvarint(append(d, tag), uint64(len(text))), text...)
}

func (d digest) id() ID {
	hash := fnv.New64a()
	_, _ = hash.Write(d) // a hash does not fail
	sum := hash.Sum64()
	return max(1, ID((sum^sum>>(4*idDigits))&(1<<(4*idDigits)-1)))
}
