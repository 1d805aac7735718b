package assess_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"axislife.dev/axislife/internal/engine/entry"
	"axislife.dev/axislife/internal/engine/question"
)

// A lightening gets wrong dates, or none, and wrong answers. Its true date and one true answer bring the truth back.
func TestTheLastDateOfAChangeDecides(t *testing.T) {
	const age, kmPerDay, lifeAt30Kg, lifeAt20Kg = 600, 9.6, 7587, 25606
	for seed := range uint64(100) {
		random := rand.New(rand.NewPCG(seed, 0))
		s := &script{t: t, world: newLift(t, today.Add(-days(age)))}
		validFrom := func(day int) string {
			return fmt.Sprintf("validFrom: %q", today.Add(days(float64(day))).Format(time.RFC3339))
		}
		wrongDate := func() string { return validFrom(2 * (random.IntN(300) - 200)) }
		answer := func(choose func([]question.Answer) question.Answer) {
			if q := s.book().Find(func(q *question.Question) bool { return q.Kind == question.DescriptionEdited }); q != nil {
				s.later()
				s.enter(person, entry.Entry{Question: q.ID.String(), Answer: string(choose(q.Answers))})
			}
		}
		s.do("install")
		s.at(today.Add(-days(100)))
		s.do("manifest 20 kg, " + wrongDate())
		for range random.IntN(5) {
			s.at(s.Now.Add(time.Minute + days(float64(random.IntN(3)*10))))
			s.do("manifest " + []string{wrongDate(), wrongDate(), "validFrom: null"}[random.IntN(3)])
			if random.IntN(2) == 0 {
				answer(func(all []question.Answer) question.Answer { return all[random.IntN(len(all))] })
			}
		}

		trueDay := 2*(random.IntN(300)-200) + 1
		s.at(today)
		s.do("read 5,760 km")
		s.later()
		s.do("manifest " + validFrom(trueDay))
		answer(func([]question.Answer) question.Answer { return question.NewDate })

		lightDays := float64(max(0, -trueDay))
		want := 100 * (1 - kmPerDay*((age-lightDays)/lifeAt30Kg+lightDays/lifeAt20Kg))
		asked := slices.ContainsFunc(s.book().Questions, func(q *question.Question) bool { return q.Kind == question.DescriptionEdited })
		if got := s.Axis.Status.RemainingLife.Percent; math.Abs(got-want) > 0.1 || asked {
			t.Errorf("seed %d: %.1f %% should be left, with no question:\n%s\n%s", seed, want, s.report(), s.book().Facts())
		}
	}
}
