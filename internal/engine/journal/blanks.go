package journal

import (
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
	BlankPreload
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

// UnknownPitch is that of an unrated axis which gives no mounting.
const UnknownPitch = 360

// GuessBasis is what a description with blanks is known by, so that a later one can be rated in its place.
type GuessBasis struct {
	MassKg, SpeedMmPerS float64 // 0 if unknown
	PitchDeg, RollDeg   float64
	PreloadPercent      float64 // that was guessed, or 0
}

func (b *GuessBasis) figures() []*float64 {
	return []*float64{&b.MassKg, &b.SpeedMmPerS, &b.PitchDeg, &b.RollDeg, &b.PreloadPercent}
}

// Mend is what some figures do to an earlier description: its lives while they were guessed, and once they are given.
type Mend struct {
	Basis          GuessBasis
	Guessed, Given wear.Lives
}

func (m *Mend) figures() []*float64 {
	figures := m.Basis.figures()
	for _, lives := range []*wear.Lives{&m.Guessed, &m.Given} {
		for c := range lives {
			figures = append(figures, &lives[c])
		}
	}
	return figures
}

func valuesOf(figures []*float64) []float64 {
	values := make([]float64, len(figures))
	for i, figure := range figures {
		values[i] = *figure
	}
	return values
}

// MendOf returns the mend for a basis, or else for the nearest: in mounting, then in mass, then in speed. With none, it changes nothing.
func (r *Rating) MendOf(basis GuessBasis) Mend {
	if len(r.Mends) == 0 {
		return Mend{Guessed: r.Lives, Given: r.Lives}
	}
	distances := func(other GuessBasis) []float64 {
		return []float64{
			math.Abs(other.PitchDeg-basis.PitchDeg) + math.Abs(other.RollDeg-basis.RollDeg),
			math.Abs(other.MassKg - basis.MassKg),
			math.Abs(other.SpeedMmPerS - basis.SpeedMmPerS),
			math.Abs(other.PreloadPercent - basis.PreloadPercent),
		}
	}
	return slices.MinFunc(r.Mends, func(a, b Mend) int { return slices.Compare(distances(a.Basis), distances(b.Basis)) })
}

// blankNames are by bit.
var blankNames = func() []string {
	names := strings.Fields("rating acceleration deceleration rails blocks railspan blockspan preload along across")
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
