package journal

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"axislife.dev/axislife/calc/wear"
)

// Blanks is a set of the figures that a description leaves to a guess.
type Blanks uint64

// The blanks. Each mass has one more, which [BlankPosition] gives.
const (
	// BlankRating marks an unrated axis. It has no lives at all.
	BlankRating Blanks = 1 << iota
	BlankAcceleration
	BlankDeceleration
	BlankRails
	BlankBlocks
	BlankRailSpan
	BlankBlockSpan
	BlankAlong
	BlankAcross
	blankFirstMass
)

// maxMasses is the schema's limit.
const maxMasses = 32

// The blanks by the figure that spec.guessed names.
const (
	BlankRamps     = BlankAcceleration | BlankDeceleration
	BlankLayout    = BlankRails | BlankBlocks | BlankRailSpan | BlankBlockSpan
	BlankPositions = BlankAlong | BlankAcross | (1<<maxMasses-1)*blankFirstMass
)

// BlankPosition stands for the normal offset of the mass with an index.
func BlankPosition(mass int) Blanks { return blankFirstMass << mass }

// Has reports whether any of some blanks is in the set.
func (b Blanks) Has(some Blanks) bool { return b&some != 0 }

// GuessBasis is what a description's guesses were made from. Each is 0 if no guess goes by it.
type GuessBasis struct{ MassKg, SpeedMmPerS float64 }

// AsGuessed is the lives of a description with the guesses that were made from some basis.
type AsGuessed struct {
	Basis GuessBasis
	Lives wear.Lives
}

// LivesAsGuessed returns the lives with the guesses from a basis, or else from the one whose mass is nearest. It must have some.
func (r *Rating) LivesAsGuessed(basis GuessBasis) wear.Lives {
	return slices.MinFunc(r.AsGuessed, func(a, b AsGuessed) int {
		return cmp.Or(
			cmp.Compare(math.Abs(a.Basis.MassKg-basis.MassKg), math.Abs(b.Basis.MassKg-basis.MassKg)),
			cmp.Compare(math.Abs(a.Basis.SpeedMmPerS-basis.SpeedMmPerS), math.Abs(b.Basis.SpeedMmPerS-basis.SpeedMmPerS)))
	}).Lives
}

// blankNames are by bit.
var blankNames = func() []string {
	names := strings.Fields("rating acceleration deceleration rails blocks railspan blockspan along across")
	for mass := range maxMasses {
		names = append(names, "normal"+strconv.Itoa(mass+1))
	}
	return names
}()

func (b Blanks) String() string {
	if b == 0 {
		return ""
	}
	var names []string
	for bit, name := range blankNames {
		if b.Has(1 << bit) {
			names = append(names, name)
		}
	}
	return strings.Join(names, "/")
}

func parseBlanks(text string, into *Blanks) bool {
	for name := range strings.SplitSeq(text, "/") {
		bit := slices.Index(blankNames, name)
		if bit < 0 {
			return false
		}
		*into |= 1 << bit
	}
	return true
}
