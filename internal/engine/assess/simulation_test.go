package assess_test

import (
	"flag"
	"math"
	"testing"

	"k8s.io/utils/ptr"

	"axislife.dev/axislife/api/v1alpha1"
)

var plants = flag.Int("plants", 300, "how many plants of each sort TestSimulatedPlants runs")

// The bounds of the simulation, which docs/questions.md explains.
const (
	dueDays     = 60  // a plant with no more truly left is due, whatever the noise in its rate
	soundDays   = 180 // one with more is sound
	closePoints = 5   // of life left
)

// tally counts how often something fails among the plants for which it could.
type tally struct{ failed, of int }

func (c *tally) add(failed bool) bool {
	c.of++
	if failed {
		c.failed++
	}
	return failed
}

// require fails a test at more than a share of failures.
func (c *tally) require(t *testing.T, what string, share float64) {
	t.Helper()
	t.Logf("%s: %d of %d", what, c.failed, c.of)
	if c.of == 0 || float64(c.failed) > share*float64(c.of) {
		t.Errorf("%s in %d of %d plants, and may be in %g %%", what, c.failed, c.of, 100*share)
	}
}

func TestSimulatedPlants(t *testing.T) {
	var falselyHealthy, belowWorst, wrongAfter, healthyAfter, disturbed tally
	for seed := range uint64(*plants) {
		p := newSimulated(seed, 1+int(seed%2)).play(t)
		status := &p.Axis.Status
		explain := func(what string) {
			t.Logf("seed %d %s: %v on day %d, truly %.1f %% and %.0f days left\n%s", seed, what, p.slips, p.lastDay, p.percentLeft(), p.daysLeft(), p.report())
		}
		due := p.daysLeft() <= dueDays
		if due && falselyHealthy.add(status.Health == v1alpha1.Healthy) {
			explain("is falsely Healthy")
		}
		life := status.RemainingLife
		if belowWorst.add(p.percentLeft() < ptr.Deref(life.WorstPercent, life.Percent)-closePoints) {
			explain("lies below its worst case")
		}
		p.answerTruthfully()
		if wrongAfter.add(math.Abs(status.RemainingLife.Percent-p.percentLeft()) > closePoints) {
			explain("is wrong after true answers")
		}
		if due && healthyAfter.add(status.Health == v1alpha1.Healthy) {
			explain("is Healthy after true answers")
		}

		p = newSimulated(seed, 0).play(t)
		if p.daysLeft() > soundDays && disturbed.add(p.Axis.Status.Health != v1alpha1.Healthy) {
			explain("is clean, and disturbed")
		}
	}
	falselyHealthy.require(t, "a due axis is Healthy", 0)
	belowWorst.require(t, "the truth is over five points below the worst case", 0.01)
	wrongAfter.require(t, "true answers leave it over five points off", 0.03)
	healthyAfter.require(t, "a due axis is Healthy after true answers", 0.01)
	disturbed.require(t, "a clean, sound axis is disturbed", 0.01)
}
