package assess

import (
	"slices"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
	"axislife.dev/axislife/internal/message"
)

// reportWaitingLoad tells of a description whose validFrom has not come. Until
// then the safety factor is the lowest of those that are or will be in force.
func (r *report) reportWaitingLoad() {
	if turn, ok := r.book.Plan.NextTurn(r.Now); ok {
		r.waitsFor(turn)
	}
	spans, lowest := r.book.Spans, r.sizing.Result.StaticSafetyFactor
	waiting := false
	for i := len(spans) - 1; i > 0 && isAnnounced(&spans[i]) && r.waitsFor(spans[i].From); i-- {
		waiting = true
		if safety := spans[i-1].Load.Rating.Safety; safety > 0 && !isGuessed(spans[i-1].Load.Fact) {
			lowest = min(lowest, safety)
		}
	}
	if !waiting {
		return
	}
	until := spans[len(spans)-1].From
	note, finding := message.Of("note.waitingLoad").Time("at", until), message.Of("safety.lowUntil").Time("at", until)
	if until.Equal(rule.SomeDay) {
		note, finding = message.Of("note.waitingLoadUndated"), message.Of("safety.lowMeanwhile")
	}
	r.tell(note)
	if lowest == r.sizing.Result.StaticSafetyFactor {
		return
	}
	r.Status.StaticSafetyFactor = safetyFactor(lowest)
	if least := r.sizing.Policy.MinStaticSafetyFactor; lowest < least && !slices.Contains(r.critical, v1alpha1.StaticSafe) {
		r.sayUnsafe(lowest, finding.Number("factor", lowest).Number("least", least))
	}
}

// isAnnounced reports whether a load was entered before its start, by more than clocks can differ.
func isAnnounced(s *replay.Span) bool { return s.From.After(s.Load.Said.Add(wear.ClockSkew)) }

// sayUnsafe puts a finding in the place of what StaticSafe says of the spec.
func (r *report) sayUnsafe(factor float64, text message.Text) {
	reason := "SafetyFactorLow"
	if bottom, _ := calc.SafetyFactorBand(r.sizing.Policy.MachineTool, r.Axis.Spec.LoadCase.Impact); factor < bottom {
		reason, r.critical = "Overloaded", append(r.critical, v1alpha1.StaticSafe)
	}
	status := &r.Status
	status.Conditions = slices.DeleteFunc(status.Conditions, func(c metav1.Condition) bool { return c.Type == v1alpha1.StaticSafe })
	status.Messages = slices.DeleteFunc(status.Messages, func(m v1alpha1.Message) bool { return m.About == v1alpha1.StaticSafe })
	r.say(v1alpha1.StaticSafe, metav1.ConditionFalse, reason, text)
}
