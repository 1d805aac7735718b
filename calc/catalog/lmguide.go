package catalog

import (
	"slices"
	"strings"
	"sync"

	"axislife.dev/axislife/calc"
)

// The editions of the LM Guide ratings.
const (
	CurrentEdition = "511RU"
	OlderEdition   = "older" // an earlier general catalogue; HSR only
)

// Block is an LM Guide block of one size and length.
type Block struct {
	Series string
	Size   int
	Styles []string // the symbols that share these figures
	calc.Rating
	Single, Pair Arrangement // one block, and two that touch
	Edition      string
}

// Arrangement holds the figures that depend on how many blocks carry a moment.
// Factors are zero where the catalogue prints none.
type Arrangement struct {
	Factors     calc.MomentFactors
	Permissible calc.Moments
}

// Blocks returns every LM Guide block with built-in ratings, in every edition.
func Blocks() []*Block { return blocks() }

// FindBlock returns the block of a series, size and style in an edition, or nil.
// A stainless (M) or rail-type (Y) suffix on the style changes no rating.
func FindBlock(series string, size int, style, edition string) *Block {
	plain := strings.TrimSuffix(style, "Y")
	for _, b := range blocks() {
		if b.Size == size && b.Series == series && b.Edition == edition &&
			(slices.Contains(b.Styles, plain) || slices.Contains(b.Styles, strings.TrimSuffix(plain, "M"))) {
			return b
		}
	}
	return nil
}

// Series is how the blocks of an LM Guide series take load.
type Series struct {
	Name    string
	Element calc.Element
	// Directions is zero where the catalogue's figures are missing.
	Directions calc.Directions
	// SingleRail is false for series that work only as a pair of rails.
	SingleRail bool
	sizes      []int
}

// FindSeries returns the behaviour of a series in one size. For a size that the
// direction tables leave out, Directions is zero.
func FindSeries(name string, size int) (Series, bool) {
	var found Series
	for _, s := range series() {
		if s.Name != name {
			continue
		}
		if len(s.sizes) == 0 || slices.Contains(s.sizes, size) {
			return s, true
		}
		found = Series{Name: name, Element: s.Element, SingleRail: s.SingleRail}
	}
	return found, found.Name != ""
}

var blocks = sync.OnceValue(func() []*Block {
	var all []*Block
	for _, r := range readTable("lm_blocks.csv") {
		arrangement := func(n string) Arrangement {
			return Arrangement{
				calc.MomentFactors{
					KA: r.number("kar" + n), KAReverse: r.number("kal" + n), KB: r.number("kb" + n),
					KC: r.number("kcr"), KCReverse: r.number("kcl"),
				},
				calc.Moments{PitchNm: r.number("ma" + n + "_nm"), YawNm: r.number("mb" + n + "_nm"), RollNm: r.number("mc_nm")},
			}
		}
		all = append(all, &Block{
			Series: r.text("series"), Size: r.integer("size"), Styles: r.list("styles"), Rating: r.rating(""),
			Single: arrangement("1"), Pair: arrangement("2"), Edition: r.text("edition"),
		})
	}
	return all
})

var series = sync.OnceValue(func() []Series {
	elements := map[string]calc.Element{"Ball": calc.Ball, "Roller": calc.Roller, "OilFree": calc.OilFree}
	var all []Series
	for _, r := range readTable("lm_directions.csv") {
		s := Series{
			Name: r.text("series"), sizes: r.integers("sizes"),
			Element: elements[r.text("element")], SingleRail: r.text("single_rail") == "true",
		}
		if r.number("ct") > 0 {
			s.Directions = calc.Directions{
				ReverseDynamic: r.number("cl"), ReverseStatic: r.number("c0l"),
				LateralDynamic: r.number("ct"), LateralStatic: r.number("c0t"),
				YRadial: r.number("y_radial"), YReverse: r.number("y_reverse"),
			}
		}
		all = append(all, s)
	}
	return all
})
