package operator

import (
	"fmt"
	"sync"

	"k8s.io/apimachinery/pkg/labels"

	"axislife.dev/axislife/api/v1alpha1"
)

// maxShared bounds what is remembered. Those that matter are soon met again.
const maxShared = 4096

var shared = struct {
	sync.Mutex
	texts  map[string]string
	labels map[string]map[string]string
	args   map[string]map[string]string
	models map[string]*v1alpha1.Model
	duties map[v1alpha1.DutyCycleStatus]*v1alpha1.DutyCycleStatus
	screws map[v1alpha1.ScrewStatus]*v1alpha1.ScrewStatus
}{}

// share has the axes in the cache use one copy of what they have in common.
func share(a *v1alpha1.Axis) {
	s := &a.Status
	shareTexts(&a.APIVersion, &a.Kind, &a.Namespace, &a.Spec.ModelCode, &s.Assumed, &s.Policy.Grease, (*string)(&s.Health), (*string)(&a.Spec.Mounting.Orientation))
	for i := range s.Conditions {
		c := &s.Conditions[i]
		shareTexts(&c.Type, (*string)(&c.Status), &c.Reason, &c.Message)
	}
	for i := range s.Notes {
		shareTexts(&s.Notes[i])
	}
	for i := range s.Messages {
		shareTexts(&s.Messages[i].About, &s.Messages[i].Key)
	}
	for i := range s.Questions {
		shareTexts(&s.Questions[i].Kind, &s.Questions[i].Key, &s.Questions[i].Assumed)
	}
	shared.Lock()
	defer shared.Unlock()
	for i := range s.Messages {
		if args := &s.Messages[i].Args; *args != nil {
			useKnown(&shared.args, fmt.Sprintf("%q", *args), args)
		}
	}
	useKnown(&shared.labels, labels.Set(a.Labels).String(), &a.Labels)
	useKnown(&shared.models, fmt.Sprintf("%#v", s.Model), &s.Model)
	if s.DutyCycle != nil {
		useKnown(&shared.duties, *s.DutyCycle, &s.DutyCycle)
	}
	if s.Screw != nil {
		useKnown(&shared.screws, *s.Screw, &s.Screw)
	}
}

func shareTexts(texts ...*string) {
	shared.Lock()
	defer shared.Unlock()
	for _, text := range texts {
		useKnown(&shared.texts, *text, text)
	}
}

func useKnown[K comparable, V any](known *map[K]V, key K, value *V) {
	if same, ok := (*known)[key]; ok {
		*value = same
		return
	}
	if *known == nil || len(*known) >= maxShared {
		*known = map[K]V{}
	}
	(*known)[key] = *value
}
