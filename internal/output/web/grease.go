package web

import (
	"k8s.io/apimachinery/pkg/api/meta"

	"axislife.dev/axislife/api/v1alpha1"
)

// dueOnRound reports whether the next greasing round has to take an axis. One with no
// greasing on record is no Warning yet, but nobody knows how old its grease is.
func dueOnRound(s *v1alpha1.AxisStatus) bool {
	return meta.IsStatusConditionTrue(s.Conditions, v1alpha1.LubricationDue) || neverGreased(s)
}

func neverGreased(s *v1alpha1.AxisStatus) bool {
	c := meta.FindStatusCondition(s.Conditions, v1alpha1.LubricationDue)
	return c != nil && c.Reason == "NoGreasingOnRecord"
}
