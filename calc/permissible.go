package calc

import "math"

// Permissible are the loads with which an axis reaches its maker's reference life.
// A force of 0 is not counted.
type Permissible struct {
	Moments
	AcrossN, NormalN float64
}

// FullyLoaded is the load of a [PermissibleGuide] at which it reaches just its reference life.
const FullyLoaded = 100

// PermissibleGuide returns a guide that is rated by permissible loads:
//
//	life = referenceKm × (1 / Σ (load / permissible))³
//
// Its loads are not in N, but that sum in percent. It has no static rating, so its safety factor is [Unlimited].
func PermissibleGuide(p Permissible, referenceKm float64) Guide {
	return Guide{Rating: Rating{DynamicN: FullyLoaded}, BasisKm: referenceKm, Permissible: &p, Layout: Layout{Unit: true, Rails: 1, BlocksPerRail: 1}}
}

// Shares returns each part of a load as a share of the permissible one: across, normal, pitch, yaw and roll.
func (p *Permissible) Shares(load Load) [5]float64 {
	share := func(x, permissible float64) float64 {
		if permissible == 0 {
			return 0
		}
		return math.Abs(x) / permissible
	}
	f, m := load.ForceN, load.MomentNmm
	return [...]float64{
		share(f.Across, p.AcrossN), share(f.Normal, p.NormalN),
		share(m.Across/1000, p.PitchNm), share(m.Normal/1000, p.YawNm), share(m.Along/1000, p.RollNm),
	}
}

// point returns the one place at which such a guide is loaded.
func (p *Permissible) point(load Load) PointLoad {
	var percent float64
	for _, share := range p.Shares(load) {
		percent += FullyLoaded * share
	}
	return PointLoad{StaticN: percent, DynamicN: percent}
}
