package question

import (
	"math"

	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/message"
)

// ReadingDoesNotFit is also asked after the answer Missed, of a reading that is higher than expected by about the missed
// travel. It may be the true total, which has that travel in it: that is Correction, and is assumed.

// CountedOn says that the meter has counted all of it since the reading before.
const CountedOn Answer = "CountedOn"

func (e expectation) settleTrueTotals(steps []step) {
	var behindKm float64           // that the meter has missed
	var shownKm, plannedKm float64 // in the ordinary steps so far
	for i := range steps {
		st := &steps[i]
		behindKm += st.missedKm
		if st.unknown || st.restarts {
			behindKm = 0
		}
		if !st.telling() {
			continue
		}
		planned := e.Plan.Km(st.From, st.At)
		ordinaryKm := planned
		if plannedKm > 0 {
			ordinaryKm *= shownKm / plannedKm
		}
		switch {
		case mayInclude(st.Km, ordinaryKm, behindKm) && e.answerTrueTotal(st, behindKm) == Correction:
			st.Km, st.Gap, st.settled = st.Km-behindKm, true, true
			behindKm = 0
		case st.Km >= rule.LowShare*min(planned, e.km(st.From, st.At)):
			shownKm, plannedKm = shownKm+st.Km, plannedKm+planned
		}
	}
}

// mayInclude reports whether a step is better explained with some missed travel in it than without.
func mayInclude(km, ordinaryKm, missedKm float64) bool {
	extraKm := km - ordinaryKm
	farAbove := km*rule.LowShare > ordinaryKm
	matches := math.Abs(extraKm-missedKm) < (1-rule.LowShare)*missedKm
	return missedKm > 0 && extraKm > missedKm/2 && (farAbove || matches)
}

func (e expectation) answerTrueTotal(st *step, missedKm float64) Answer {
	if answer, given := answerTo(st.Entry, Correction, CountedOn); given != nil {
		return answer
	}
	reading := st.Entry
	return e.ask(&Question{
		Kind: ReadingDoesNotFit, Facts: []*replay.Entry{reading}, Answers: []Answer{Correction, CountedOn}, worst: CountedOn,
		stake: e.share(missedKm), until: st.At,
		Text: func() message.Text {
			return reading.Describing(message.Of("question.trueTotal")).Number("missed", figure.Round(missedKm, 2))
		},
	})
}
