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
	lowest, waiting := r.safetyMeanwhile(r.book.Account)
	if !waiting {
		return
	}
	last, _ := r.book.InForce()
	note, finding := message.Texts{message.Of("note.waitingLoad").Time("at", last.From)}, message.Of("safety.lowUntil").Time("at", last.From)
	switch {
	case last.AwaitedParts:
		note, finding = message.Texts{message.Of("note.notFitted"), r.command(message.Of("run.fittedBefore"))}, message.Of("safety.lowMeanwhile")
	case last.From.Equal(rule.SomeDay):
		note, finding = message.Texts{message.Of("note.waitingLoadUndated")}, message.Of("safety.lowMeanwhile")
	}
	r.tell(note...)
	if lowest == r.sizing.Result.StaticSafetyFactor {
		return
	}
	r.Status.StaticSafetyFactor = safetyFactor(lowest)
	if least := r.sizing.Policy.MinStaticSafetyFactor; lowest < least && !slices.Contains(r.critical, v1alpha1.StaticSafe) {
		r.sayUnsafe(lowest, finding.Number("factor", lowest).Number("least", least))
	}
}

// safetyMeanwhile returns that lowest factor, and whether a description waits at all.
func (r *report) safetyMeanwhile(a *replay.Account) (lowest float64, waiting bool) {
	spans, lowest := a.Spans, r.sizing.Result.StaticSafetyFactor
	for i := len(spans) - 1; i > 0 && isAnnounced(&spans[i]) && r.waitsFor(spans[i].From); i-- {
		waiting = true
		if earlier := &spans[i-1]; earlier.Safety > 0 && !isGuessed(earlier.Load.Fact) {
			lowest = min(lowest, earlier.Safety)
		}
	}
	return lowest, waiting
}

// safetySeverity is 0 for a factor that is enough, 1 for one that is low, and 2 for an overload.
func (r *report) safetySeverity(factor float64) int {
	bottom, _ := calc.SafetyFactorBand(r.sizing.Policy.MachineTool, r.Axis.Spec.LoadCase.Impact)
	switch {
	case factor >= r.sizing.Policy.MinStaticSafetyFactor:
		return 0
	case factor >= bottom:
		return 1
	default:
		return overloaded
	}
}

const overloaded = 2

// isAnnounced reports whether a load was entered before its start, by more than clocks can differ.
func isAnnounced(s *replay.Span) bool { return s.From.After(s.Load.Said.Add(wear.ClockSkew)) }

// sayUnsafe puts a finding in the place of what StaticSafe says of the spec.
func (r *report) sayUnsafe(factor float64, text message.Text) {
	reason := "SafetyFactorLow"
	if r.safetySeverity(factor) == overloaded {
		reason, r.critical = "Overloaded", append(r.critical, v1alpha1.StaticSafe)
	}
	status := &r.Status
	status.Conditions = slices.DeleteFunc(status.Conditions, func(c metav1.Condition) bool { return c.Type == v1alpha1.StaticSafe })
	status.Messages = slices.DeleteFunc(status.Messages, func(m v1alpha1.Message) bool { return m.About == v1alpha1.StaticSafe })
	r.say(v1alpha1.StaticSafe, metav1.ConditionFalse, reason, text)
}
