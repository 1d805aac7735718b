package question

import (
	"slices"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/message"
)

// kmThroughReset returns the travel that is expected from a meter's last reading to the first of a new meter.
//
// LessThanExpected is also asked here, if the new meter shows work in a standstill. The axis did not stand for all of
// that time, and nobody knows what the old meter counted. Paused is assumed, and Missed counts the whole time as running.
func (e expectation) kmThroughReset(fromReset []step, answers []*replay.Entry) float64 {
	st := &fromReset[0]
	kmPerDay := e.usual * e.Plan.At(st.At).PlannedKmPerDay
	elapsed := rule.Between(st.From, st.At)
	asPlannedKm := e.km(st.From, st.At)
	stoodKm := kmPerDay * rule.Days(elapsed-e.Plan.Running(st.From, st.At))
	throughoutKm, trialRunsKm := asPlannedKm+stoodKm, kmPerDay*rule.Days(rule.TrialRuns)+rule.Rounding

	// A new meter is often first read at 0, so its first week counts too.
	showsWork := st.Km > asPlannedKm/rule.LowShare+trialRunsKm
	var weekKm float64
	for _, next := range fromReset[1:] {
		if showsWork || stoodKm <= trialRunsKm || rule.Between(st.At, next.From) >= rule.LowSpan {
			break
		}
		weekKm += next.Km
		showsWork = weekKm > e.km(st.At, next.At)/rule.LowShare+trialRunsKm
	}
	if showsWork && st.Km < rule.LowShare*throughoutKm && e.settleResetInStandstill(st, throughoutKm, answers) == Missed {
		return throughoutKm
	}
	return asPlannedKm
}

func (e expectation) settleResetInStandstill(st *step, throughoutKm float64, answers []*replay.Entry) Answer {
	from, until, shownKm, meter := st.From, st.At, st.Km, st.Meter
	isAboutIt := func(answer *replay.Entry) bool { return !answer.At.After(from) && answer.Until.Equal(until) }
	if i := slices.IndexFunc(answers, isAboutIt); i >= 0 {
		return answers[i].Answer
	}
	return e.ask(&Question{
		ID: journal.Derive(string(LessThanExpected), st.ID(), "reset in a standstill"), Kind: LessThanExpected,
		Facts: []*replay.Entry{st.Entry}, Answers: []Answer{Paused, Missed}, worst: Missed,
		stake: e.share(throughoutKm - shownKm), until: until,
		answer: func(Answer) journal.Fact { return journal.Fact{At: from, Until: until, Meter: meter} },
		Text: func() message.Text {
			return message.Of("question.resetInStandstill").Time("from", from).Time("until", until).
				Number("shown", figure.Round(shownKm, figure.Digits)).Number("expected", figure.Round(throughoutKm, 2))
		},
	})
}
