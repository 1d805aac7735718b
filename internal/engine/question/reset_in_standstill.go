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
func (e expectation) kmThroughReset(st *step, answers []*replay.Entry) float64 {
	kmPerDay := e.usual * e.Plan.At(st.At).PlannedKmPerDay
	elapsed := rule.Between(st.From, st.At)
	asPlannedKm := e.km(st.From, st.At)
	throughoutKm := asPlannedKm + kmPerDay*rule.Days(elapsed-e.Plan.Running(st.From, st.At))
	showsWork := st.Km > asPlannedKm/rule.LowShare+kmPerDay*rule.Days(rule.TrialRuns)+rule.Rounding
	if showsWork && st.Km < rule.LowShare*throughoutKm && e.settleResetInStandstill(st, throughoutKm, answers) == Missed {
		return throughoutKm
	}
	return asPlannedKm
}

func (e expectation) settleResetInStandstill(st *step, throughoutKm float64, answers []*replay.Entry) Answer {
	from, until, shownKm, meter := st.From, st.At, st.Km, st.Meter
	isAboutIt := func(answer *replay.Entry) bool { return answer.At.Equal(from) && answer.Until.Equal(until) }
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
