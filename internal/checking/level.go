package checking

import (
	"slices"

	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/sizing"
)

// Level says what fails a check. A spec that cannot be assessed always does.
type Level string

// The levels.
const (
	Critical Level = "critical" // an axis that is Critical, for whatever reason
	Design   Level = "design"   // what a manifest decides, and never wear, grease or readings
	Warning  Level = "warning"  // both, and any Warning
)

// Failures returns the conditions for which an assessed axis fails.
func (l Level) Failures(d Document) []metav1.Condition {
	status := &d.Axis.Status
	switch {
	case l == Design:
		return slices.DeleteFunc(slices.Clone(d.Design.Conditions), func(c metav1.Condition) bool { return !failsDesign(&c, d.Design) })
	case l == Warning:
		return slices.DeleteFunc(slices.Clone(status.Conditions), func(c metav1.Condition) bool { return !v1alpha1.Unfavourable(&c) && !failsDesign(&c, status) })
	case status.Health == v1alpha1.Critical || !status.Assessed():
		return []metav1.Condition{*assess.Attention(status)}
	default:
		return nil
	}
}

var decidedByManifest = []string{v1alpha1.StaticSafe, v1alpha1.WithinLimits, v1alpha1.LifeSufficient, v1alpha1.AccurateEnough}

func failsDesign(c *metav1.Condition, of *v1alpha1.AxisStatus) bool {
	if c.Type == v1alpha1.ModelValid {
		return c.Status == metav1.ConditionFalse && of.Assessed() // otherwise Stalled says the same
	}
	return v1alpha1.Unfavourable(c) && (c.Type == v1alpha1.Stalled || slices.Contains(decidedByManifest, c.Type))
}

// worsened returns the failures of an axis that it did not have before a change, or had less badly.
func (l Level) worsened(before, after Document) []metav1.Condition {
	earlier, failures := l.Failures(before), l.Failures(after)
	// A part that is still in place may be less safe than the one that the manifest names.
	conditions := after.Axis.Status.Conditions
	if l == Design && safetyFell(before, after) && meta.IsStatusConditionFalse(conditions, v1alpha1.StaticSafe) {
		meta.SetStatusCondition(&failures, *meta.FindStatusCondition(conditions, v1alpha1.StaticSafe))
	}
	return slices.DeleteFunc(failures, func(c metav1.Condition) bool {
		was := meta.FindStatusCondition(earlier, c.Type)
		return was != nil && !isWorse(before, after, was, &c)
	})
}

func safetyFell(before, after Document) bool {
	was, is := before.Axis.Status.StaticSafetyFactor, after.Axis.Status.StaticSafetyFactor
	return was != nil && is != nil && *is < *was
}

// isWorse compares a condition that fails before and after.
func isWorse(before, after Document, was, is *metav1.Condition) bool {
	switch {
	case is.Type == v1alpha1.Stalled && len(after.Faults) > 0: // its message has a file and a line, which may move
		return !slices.Equal(faultTexts(before), faultTexts(after))
	case is.Type == v1alpha1.Stalled, is.Type == v1alpha1.ModelValid:
		return was.Message != is.Message
	case is.Type == v1alpha1.StaticSafe && safetyFell(before, after):
		return true
	case slices.Contains(decidedByManifest, is.Type):
		return marginFell(before, after, is.Type)
	default:
		return after.Axis.Status.Urgency() > before.Axis.Status.Urgency()
	}
}

func faultTexts(d Document) (texts []string) {
	for _, fault := range d.Faults {
		texts = append(texts, fault.Text())
	}
	return texts
}

// marginFell reports whether a check of a condition fails by more than it did. Both axes can be assessed.
func marginFell(before, after Document, condition string) bool {
	const rounding = 1e-9
	was, _ := sizing.ForUpkeep(&before.Axis.Spec)
	is, _ := sizing.ForUpkeep(&after.Axis.Spec)
	for i := range is.Checks {
		check := &is.Checks[i]
		if check.Condition != condition || check.Passed() {
			continue
		}
		failedAsBadly := func(earlier sizing.Check) bool {
			return earlier.Name.Key == check.Name.Key && earlier.Margin() <= check.Margin()+rounding
		}
		if !slices.ContainsFunc(was.Checks, failedAsBadly) {
			return true
		}
	}
	return false
}
