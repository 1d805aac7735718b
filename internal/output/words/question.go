package words

import "axislife.dev/axislife/api/v1alpha1"

// Urgent returns the first question on which the verdict depends, or nil.
func Urgent(s *v1alpha1.AxisStatus) *v1alpha1.Question {
	for i := range s.Questions {
		if s.Questions[i].Matters {
			return &s.Questions[i]
		}
	}
	return nil
}
