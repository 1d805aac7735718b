package outline

import (
	"reflect"
	"strconv"
	"sync"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/labels"

	"axislife.dev/axislife/api/v1alpha1"
)

// maxShared bounds what is remembered. Those that matter are soon met again.
const maxShared = 1024

var shared = struct {
	sync.Mutex
	texts      map[string]string
	labels     map[string]map[string]string
	models     map[string]*v1alpha1.Model
	conditions map[string][]metav1.Condition
}{}

// share has outlines use one copy of what they have in common.
func (a *Axis) share() {
	s := &a.Status
	texts := []*string{&a.Namespace, &a.Spec.ModelCode, (*string)(&s.Health), &s.Reason}
	if s.AssessedFrom != nil {
		texts = append(texts, &s.AssessedFrom.Operator)
	}
	if travel := s.Travel; travel != nil {
		texts = append(texts, (*string)(&travel.Evidence), &travel.Basis)
	}
	if left := s.RemainingLife; left != nil {
		texts = append(texts, (*string)(&left.LimitedBy))
	}
	if grease := s.Lubrication; grease != nil {
		texts = append(texts, &grease.Grease, &grease.Nipple)
	}
	for i := range s.Components {
		texts = append(texts, (*string)(&s.Components[i].Name))
	}
	var conditions []byte
	for i := range s.Conditions {
		c := &s.Conditions[i]
		texts = append(texts, &c.Type, (*string)(&c.Status), &c.Reason)
		conditions = strconv.AppendInt(append(conditions, c.Type+" "+string(c.Status)+" "+c.Reason+" "...), c.LastTransitionTime.Unix(), 10)
	}
	labelled := labels.Set(a.Labels).String()

	shared.Lock()
	defer shared.Unlock()
	for _, text := range texts {
		useKnown(&shared.texts, *text, text)
	}
	useKnown(&shared.conditions, string(conditions), &s.Conditions)
	useKnown(&shared.labels, labelled, &a.Labels)
	if own := s.Model; own != nil {
		useKnown(&shared.models, own.Code, &s.Model)
		if !reflect.DeepEqual(own, s.Model) { // as with another screw
			s.Model = own
		}
	}
}

func useKnown[V any](known *map[string]V, key string, value *V) {
	if same, ok := (*known)[key]; ok {
		*value = same
		return
	}
	if *known == nil || len(*known) >= maxShared {
		*known = map[string]V{}
	}
	(*known)[key] = *value
}
