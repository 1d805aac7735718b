package catalog

import (
	"math"
	"slices"
	"testing"

	"axislife.dev/axislife/calc"
)

func TestKR5520AMatchesTheWorkedExample(t *testing.T) {
	size := SizeNamed("KR55")
	guide, _ := size.Guide("A")
	screw, _ := size.Screw(20, Normal)
	got := []float64{
		guide.DynamicN, guide.StaticN, guide.Factors.KA, guide.Factors.KB, guide.Factors.KC,
		screw.DynamicN, screw.StaticN, screw.Bearing.DynamicN, screw.Bearing.StaticN, screw.RootMm, screw.BallCircleMm,
	}
	want := []float64{38100, 61900, 0.0863, 0.0863, 0.0283, 3620, 9290, 7600, 3990, 17.5, 20.75}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestEveryOfferedCombinationHasFigures(t *testing.T) {
	var unrated []string
	for _, size := range Sizes() {
		if !size.Rated() {
			unrated = append(unrated, size.Name)
			continue
		}
		if size.ResistanceN <= 0 || size.Grease == "" || size.Edition == "" {
			t.Errorf("%s lacks resistance, grease or edition", size.Name)
		}
		for _, lead := range size.LeadsMm {
			for _, grade := range size.Grades {
				s, _ := size.Screw(lead, grade)
				if min(s.DynamicN, s.StaticN, s.Bearing.DynamicN, s.Bearing.StaticN, s.RootMm, s.BallCircleMm-s.RootMm) <= 0 {
					t.Errorf("%s lead %d grade %s: %+v", size.Name, lead, grade, s)
				}
			}
			for _, block := range size.Blocks(lead) {
				g, _ := size.Guide(block)
				if min(g.DynamicN, g.Factors.KB, g.Permissible.YawNm, g.BlockLengthMm, g.BlockMassKg, g.TableMassKg) <= 0 || len(size.Rails(block)) == 0 {
					t.Errorf("%s block %s: %+v", size.Name, block, g)
				}
			}
		}
	}
	if want := []string{"SKR55", "SKR65"}; !slices.Equal(unrated, want) {
		t.Errorf("sizes without ratings: %v, want %v", unrated, want)
	}
}

// A moment factor times its permissible moment is about the static rating, so
// a slipped digit or exponent in any of the three shows.
func TestMomentFactorsAgreeWithRatings(t *testing.T) {
	for _, size := range Sizes() {
		for block, g := range size.guides {
			pitch := g.Factors.KA * g.Permissible.PitchNm * 1000 / g.StaticN
			roll := g.Factors.KC * g.Permissible.RollNm * 1000 / g.StaticN / float64(BlockCount(block))
			lowPitch, highPitch, wantRoll := 1.1, 1.25, 1.0
			if block != "A" {
				lowPitch, highPitch = 1, 1.45
			}
			if size.Name == "KR45H" {
				wantRoll = 0.81 // as printed
			}
			if pitch < lowPitch || pitch > highPitch || math.Abs(roll-wantRoll) > 0.06 {
				t.Errorf("%s-%s: KA·MA/C0 = %.3f, KC·MC/C0 = %.3f", size.Name, block, pitch, roll)
			}
		}
	}
}

func TestStrokeGrowsWithTheRail(t *testing.T) {
	for _, size := range Sizes() {
		for block, rails := range size.rails {
			for i, r := range rails {
				if r.LengthMm-r.StrokeMm != rails[0].LengthMm-rails[0].StrokeMm || r.BellowsStrokeMm >= r.StrokeMm {
					t.Errorf("%s-%s: %+v after %+v", size.Name, block, r, rails[0])
				}
				if i > 0 && r.BellowsStrokeMm > 0 && r.BellowsStrokeMm <= rails[i-1].BellowsStrokeMm {
					t.Errorf("%s-%s: bellows stroke falls at %+v", size.Name, block, r)
				}
			}
		}
	}
}

// Each tabulated speed is the lowest of the critical speed, the DN limit and
// the motor's limit, which ties the speed, screw and bellows tables together.
func TestSpeedTablesFollowFromTheScrew(t *testing.T) {
	rows := 0
	for _, size := range Sizes() {
		for key, printed := range size.speeds {
			rows++
			g, _ := size.Guide(key.block)
			s, _ := size.Screw(key.leadMm, key.grade)
			screw := calc.Screw{RootMm: s.RootMm, SpanMm: float64(key.railMm) - g.BlockLengthMm, Support: calc.UnitSupport}
			rpm := min(screw.CriticalSpeedRpm(), MaxRpm)
			if dn := size.MaxDN(key.grade); dn > 0 {
				rpm = min(rpm, dn/s.BallCircleMm)
			}
			if want := rpm * float64(key.leadMm) / 60; math.Abs(printed/want-1) > 0.03 {
				t.Errorf("%s %+v: table says %g mm/s, the screw allows %.0f", size.Name, key, printed, want)
			}
		}
	}
	if rows < 500 {
		t.Errorf("only %d rows", rows)
	}
}
