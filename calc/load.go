package calc

// Load is the resultant that the table puts on its guide.
type Load struct {
	ForceN    Vector
	MomentNmm Vector // Along is roll (MC), Across is pitch (MA), Normal is yaw (MB)
}

// LoadAt sums F = m·(gravity − acceleration) + external forces and M = Σ r × F
// at a point of a phase, from share 0 at its start to 1 at its end. Moments are
// taken about the line of the drive, which carries the force along the axis.
// The share matters only when the rails move.
func (a *Axis) LoadAt(p *Phase, share float64) Load {
	return a.loadAt(a.Mounting.Gravity(), p, share)
}

func (a *Axis) loadAt(gravity Vector, p *Phase, share float64) Load {
	var shift float64
	if a.Guide.Layout.RailsMove {
		low, high := a.Cycle.Extent()
		shift = p.FromMm + p.Direction*p.DistanceMm*share - (low+high)/2
	}
	var load Load
	add := func(force, at Vector) {
		at.Along += shift
		load.ForceN = load.ForceN.plus(force)
		load.MomentNmm = load.MomentNmm.plus(at.cross(force))
	}
	move := &a.Cycle[p.Move]
	gravity.Along -= p.AccelerationMPerS2
	for i := range move.Masses {
		add(gravity.times(move.Masses[i].Kg), move.Masses[i].AtMm)
	}
	for i := range move.Forces {
		if f := &move.Forces[i]; p.Acts(f) {
			add(f.N, f.AtMm)
		}
	}
	reaction := Vector{Along: -load.ForceN.Along}
	load.MomentNmm = load.MomentNmm.plus(a.Guide.Layout.DriveMm.cross(reaction))
	return load
}
