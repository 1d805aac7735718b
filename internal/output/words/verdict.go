package words

import (
	"strings"
	"time"
	"unicode"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/utils/ptr"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/message"
)

// Verdict says in a sentence why an axis needs attention, or else how long it will last.
func Verdict(now time.Time, s *v1alpha1.AxisStatus) string {
	c := assess.Attention(s)
	switch {
	case s.Health == "":
		return message.Of("words.notAssessed").String()
	case s.QuietlyUnrated():
		return message.Of("words.notRated").String()
	case !s.Assessed():
		return message.Of("words.noForecast").String()
	case c == nil:
		return message.Of("words.allWell").With("why", life(now, s).String()).String()
	default:
		return Finding(now, s, c)
	}
}

// Finding says in a sentence what an unfavourable condition calls for, and why.
func Finding(now time.Time, s *v1alpha1.AxisStatus, c *metav1.Condition) string {
	return message.Of("words.finding").With("what", Phrase(c.Reason)).With("why", why(now, s, c)).String()
}

func why(now time.Time, s *v1alpha1.AxisStatus, c *metav1.Condition) string {
	question, sentences := Urgent(s), message.In(s, c.Type)
	switch {
	case c.Type == v1alpha1.ReplacementDue:
		return life(now, s).String()
	case c.Type == v1alpha1.LubricationDue:
		return whyGrease(s, c.Reason).String()
	case c.Type == v1alpha1.NeedsAnswer && question != nil:
		return afterColon(message.Question(question).String())
	case len(sentences) > 0:
		return afterColon(sentences[0].String())
	default: // the status is from an earlier release
		return afterColon(c.Message)
	}
}

func whyGrease(s *v1alpha1.AxisStatus, reason string) message.Text {
	shortOfInterval := s.Lubrication != nil && ptr.Deref(s.Lubrication.SinceKm, 0) < s.Policy.LubricationKm
	switch {
	case reason == "GreaseTimeReached":
		return message.Of("words.greaseDaysOver").Number("days", s.Policy.LubricationDays)
	case reason == "GreaseHoursReached":
		return message.Of("words.greaseHoursRun").Number("hours", s.Policy.LubricationHours)
	case shortOfInterval:
		return message.Of("words.greaseKmEstimated").Number("km", s.Policy.LubricationKm)
	default:
		return message.Of("words.greaseKmRun").Number("km", s.Policy.LubricationKm)
	}
}

// afterColon starts a sentence in lower case, unless it starts with a name such as THK.
func afterColon(sentence string) string {
	letters := []rune(sentence)
	if len(letters) < 2 || unicode.IsUpper(letters[1]) {
		return sentence
	}
	return strings.ToLower(string(letters[0])) + string(letters[1:])
}
