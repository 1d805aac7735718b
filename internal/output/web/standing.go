package web

import (
	"cmp"

	"k8s.io/apimachinery/pkg/api/meta"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/message"
)

// standing is what the templates ask of a status, whole or brief.
type standing struct{ status *v1alpha1.AxisStatus }

// Health is never empty. An unrated axis that needs nothing is shown apart from those that are Unknown.
func (s standing) Health() v1alpha1.Health {
	if s.status.QuietlyUnrated() {
		return unrated
	}
	return cmp.Or(s.status.Health, v1alpha1.Unknown)
}

// NeedsGrease reports whether a greasing is due.
func (s standing) NeedsGrease() bool {
	return meta.IsStatusConditionTrue(s.status.Conditions, v1alpha1.LubricationDue)
}

// NeverGreased reports whether the axis needs grease by hand, and has no greasing on record.
func (s standing) NeverGreased() bool { return neverGreased(s.status) }

// NeedsAnswer reports whether the verdict depends on a question.
func (s standing) NeedsAnswer() bool {
	return meta.IsStatusConditionTrue(s.status.Conditions, v1alpha1.NeedsAnswer)
}

// Worst says how little life may be left while a question matters, or else is empty.
func (s standing) Worst() string {
	life := s.status.RemainingLife
	if !s.NeedsAnswer() || life == nil || life.WorstPercent == nil {
		return ""
	}
	return unbroken.Replace(message.Of("page.atWorst").Number("percent", *life.WorstPercent).String())
}
