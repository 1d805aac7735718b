package controllers

import (
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	"k8s.io/client-go/tools/record"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/message"
)

// announce emits an event for each condition that has turned unfavourable, has
// a new reason for being so, or has recovered.
func announce(events record.EventRecorder, axis *v1alpha1.Axis, before *v1alpha1.AxisStatus) {
	for _, kind := range []string{v1alpha1.NeedsAnswer, v1alpha1.DuplicateAssetID} { // these go when they are settled
		gone := meta.IsStatusConditionTrue(before.Conditions, kind) && meta.FindStatusCondition(axis.Status.Conditions, kind) == nil
		if gone && axis.Status.Assessed() {
			events.Event(axis, corev1.EventTypeNormal, "Recovered", kind+": "+message.Of("settled").String())
		}
	}
	for i := range axis.Status.Conditions {
		c := &axis.Status.Conditions[i]
		old := meta.FindStatusCondition(before.Conditions, c.Type)
		wasBad := old != nil && v1alpha1.Unfavourable(old)
		switch bad := v1alpha1.Unfavourable(c); {
		case bad && (!wasBad || old.Reason != c.Reason):
			events.Event(axis, corev1.EventTypeWarning, c.Reason, c.Message)
		case !bad && wasBad:
			events.Event(axis, corev1.EventTypeNormal, "Recovered", c.Type+": "+c.Message)
		case c.Type == v1alpha1.Ready && old != nil && old.Status != c.Status && axis.Status.Assessed():
			events.Event(axis, corev1.EventTypeNormal, "Recovered", c.Message)
		}
	}
}
