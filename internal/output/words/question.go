package words

import (
	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/message"
)

// Urgent returns the first question on which the verdict depends, or nil.
func Urgent(s *v1alpha1.AxisStatus) *v1alpha1.Question {
	for i := range s.Questions {
		if s.Questions[i].Matters {
			return &s.Questions[i]
		}
	}
	return nil
}

// Quiet asks a question on which the verdict does not depend.
func Quiet(q *v1alpha1.Question) string {
	return message.Of("words.notUrgent").With("question", afterColon(message.Question(q).String())).String()
}

// Answer says what an answer means, and what would follow from it.
func Answer(q *v1alpha1.Question, a v1alpha1.Answer) string {
	meaning := message.Answer(q.Kind, a.Name).String()
	all := message.Texts{message.Of("words.answer").With("meaning", meaning).With("name", a.Name)}
	if a.RemainingPercent != nil {
		all = append(all, message.Of("words.answerLeaves").Number("percent", *a.RemainingPercent))
	}
	if a.Due != "" {
		all = append(all, message.Of("words.answerCallsFor").With("what", Phrase(a.Due)))
	}
	if a.Name == q.Assumed {
		all = append(all, message.Of("words.answerAssumed"))
	}
	return all.String()
}
