package assess_test

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/test/fixture"
)

// near is for figures that a history gives to the nearest whole one.
func near(got *float64, want float64) bool { return got != nil && math.Abs(*got-want) <= 0.6 }

// claims are what a history can expect. Each reports whether a status bears it out.
var claims = map[string]func(s *script, status *v1alpha1.AxisStatus, m []string) bool{
	`(Healthy|Warning|Critical|Unknown)(?: (\w+))?`: func(_ *script, status *v1alpha1.AxisStatus, m []string) bool {
		return string(status.Health) == m[1] && (m[2] == "" || status.Reason == m[2])
	},
	`([\d.]+) % left`: func(s *script, status *v1alpha1.AxisStatus, m []string) bool {
		return status.RemainingLife != nil && near(&status.RemainingLife.Percent, s.number(m[1]))
	},
	`([\d.]+) % at worst`: func(s *script, status *v1alpha1.AxisStatus, m []string) bool {
		return status.RemainingLife != nil && near(status.RemainingLife.WorstPercent, s.number(m[1]))
	},
	`([\d,.]+) km`: func(s *script, status *v1alpha1.AxisStatus, m []string) bool {
		return status.Travel != nil && near(&status.Travel.TotalKm, s.number(m[1]))
	},
	`([\d,.]+) hours`: func(s *script, status *v1alpha1.AxisStatus, m []string) bool {
		return status.Travel != nil && near(status.Travel.TotalHours, s.number(m[1]))
	},
	`grease in (\d+) days`: func(s *script, status *v1alpha1.AxisStatus, m []string) bool {
		by := status.Lubrication.DueBy
		return by != nil && near(new(by.Sub(s.Now).Hours()/24), s.number(m[1]))
	},
	`([\d.]+) km a day`: func(s *script, status *v1alpha1.AxisStatus, m []string) bool {
		return math.Abs(status.Travel.KmPerDay-s.number(m[1])) < 0.05
	},
	`due in (\d+) days`: func(s *script, status *v1alpha1.AxisStatus, m []string) bool {
		by := status.RemainingLife.ReplaceBy
		return by != nil && near(new(by.Sub(s.Now).Hours()/24), s.number(m[1]))
	},
	`safety factor ([\d.]+)`: func(s *script, status *v1alpha1.AxisStatus, m []string) bool {
		return math.Abs(*status.StaticSafetyFactor-s.number(m[1])) < 0.05
	},
	`(\w+) is (True|False|Unknown) (\w+)`: func(_ *script, status *v1alpha1.AxisStatus, m []string) bool {
		c := fixture.Condition(status, m[1])
		return string(c.Status) == m[2] && c.Reason == m[3]
	},
	`notes (.*)`: func(_ *script, status *v1alpha1.AxisStatus, m []string) bool {
		return strings.Contains(strings.Join(status.Notes, " "), m[1])
	},
	`no question`: func(_ *script, status *v1alpha1.AxisStatus, _ []string) bool { return status.OpenQuestions == 0 },
	`no (\w+) at all`: func(s *script, _ *v1alpha1.AxisStatus, m []string) bool {
		return !slices.ContainsFunc(s.last.Questions, func(w *question.Weighed) bool { return string(w.Kind) == m[1] })
	},
	`(asks|quietly asks) (\w+)(?: with (.*))?`: func(s *script, status *v1alpha1.AxisStatus, m []string) bool {
		return slices.ContainsFunc(status.Questions, func(q v1alpha1.Question) bool {
			return q.Kind == m[2] && q.Matters == (m[1] == "asks") && (m[3] == "" || s.offers(q, m[3]))
		})
	},
	`(\d+) greasings?`: func(s *script, _ *v1alpha1.AxisStatus, m []string) bool {
		return strings.Count(s.Ledger.Spec.Maintenance, ",Lubricated,") == int(s.number(m[1]))
	},
}

// offers reports whether a question has just some answers, as in "Typo 5 %, Reset 0 %".
func (s *script) offers(q v1alpha1.Question, answers string) bool {
	return slices.EqualFunc(q.Answers, strings.Split(answers, ", "), func(got v1alpha1.Answer, want string) bool {
		words := strings.Fields(want)
		return got.Name == words[0] && (len(words) == 1 || near(got.RemainingPercent, s.number(words[1])))
	})
}

func (s *script) check(claim string) {
	s.checked = true
	for pattern, holds := range claims {
		if m := match(pattern, claim); m != nil {
			if !holds(s, &s.Axis.Status, m) {
				s.t.Errorf("%s\nis wrong in %q\n%s", s.line, claim, s.report())
			}
			return
		}
	}
	s.t.Fatalf("%q is no claim", claim)
}

// report says where a world stands, for a test that has failed.
func (w *world) report() string {
	text := standing(&w.Axis.Status)
	if travel := w.Axis.Status.Travel; travel != nil {
		text += fmt.Sprintf(", %g km a day", travel.KmPerDay)
	}
	for _, q := range w.last.Questions {
		text += fmt.Sprintf("\n  %s, matters %t: %s %v %v", q.Kind, q.Matters, q.Text(), q.Answers, q.Outlooks)
	}
	return text
}
