package words

import (
	"testing"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/message"
	"axislife.dev/axislife/test/cached"
)

type status = v1alpha1.AxisStatus

func inDays(days int) *metav1.Time { return new(metav1.NewTime(cached.Now.AddDate(0, 0, days))) }

func TestVerdictSaysHowLongAnAxisLasts(t *testing.T) {
	left := func(end *metav1.Time) *v1alpha1.RemainingLife {
		return &v1alpha1.RemainingLife{Percent: 99.9, Km: 7605, LimitedBy: "Guide", ReplaceBy: end}
	}
	old, estimated := &v1alpha1.TravelStatus{At: *inDays(-59)}, &v1alpha1.TravelStatus{At: *inDays(0), EstimatedKm: new(5.0)}
	for want, s := range map[string]status{
		"the guide has 99 % of its rated life left, until about May 2027.":               {RemainingLife: left(inDays(440))},
		"the guide has 99 % of its rated life left, enough for over 20 years.":           {RemainingLife: left(inDays(9000))},
		"the guide has 99 % of its rated life left, with no end date.":                   {RemainingLife: left(nil)},
		"by estimate, the guide has 99 % of its rated life left, with no end date.":      {RemainingLife: left(nil), Travel: estimated},
		"on 2026-01-01 the guide had 99 % of its rated life left, until about May 2027.": {RemainingLife: left(inDays(440)), Travel: old},
		"on 2026-01-01 the guide had 99 % of its rated life left, with no end date.":     {RemainingLife: left(nil), Travel: old},
		"the rated life is 7610 km, and no reading shows how much is used.":              {RatedLife: &v1alpha1.RatedLife{Km: 7610}},
		"there is almost no load.": {},
	} {
		s.Health = v1alpha1.Healthy
		if got := Verdict(cached.Now, &s); got != "Nothing needs doing: "+want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestVerdictSaysWhyAttentionIsNeeded(t *testing.T) {
	greased := func(kmAgo float64) status {
		return status{Lubrication: &v1alpha1.Lubrication{SinceKm: &kmAgo}, Policy: v1alpha1.Policy{LubricationKm: 100, LubricationDays: 180}}
	}
	withdrawn := message.Of("question.replacementWithdrawn").Time("at", cached.Now)
	asked := status{Questions: []v1alpha1.Question{{Key: "question.renamed"}, {Matters: true, Key: string(withdrawn.Key), Args: withdrawn.Args}}}
	twoSentences := status{Messages: message.Texts{message.Of("words.notAssessed"), withdrawn}.Stored(v1alpha1.DuplicateAssetID)}
	worn := status{RemainingLife: &v1alpha1.RemainingLife{LimitedBy: "Screw", ReplaceByDay: "2026-02-05"}}
	for _, c := range []struct {
		condition, reason string
		status            status
		want              string
	}{
		{v1alpha1.LubricationDue, "GreaseDistanceReached", greased(200), "Grease it: it has run its interval of 100 km."},
		{v1alpha1.LubricationDue, "GreaseDistanceReached", greased(60), "Grease it: by estimate, it has run its interval of 100 km by now."},
		{v1alpha1.LubricationDue, "GreaseTimeReached", greased(60), "Grease it: its interval of 180 days is over."},
		{v1alpha1.ReplacementDue, "LifeUsedUp", worn, "Rated life used up: the screw reached the end of its rated life by 2026-02-05."},
		{v1alpha1.NeedsAnswer, "NeedsAnswer", asked, "Needs an answer: the replacement of 2026-03-01 is no longer listed. Did it happen?"},
		{v1alpha1.DuplicateAssetID, "DuplicateAssetID", twoSentences, "Asset id is used twice: this axis has not been assessed yet."},
		{v1alpha1.DuplicateAssetID, "DuplicateAssetID", status{}, "Asset id is used twice: KR-7 is as status has it. All of it."},
	} {
		s := c.status
		s.Health, s.Reason = v1alpha1.Warning, c.reason
		s.Conditions = []metav1.Condition{{Type: c.condition, Status: metav1.ConditionTrue, Reason: c.reason, Message: "KR-7 is as status has it. All of it."}}
		if got := Verdict(cached.Now, &s); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}
