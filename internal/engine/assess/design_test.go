package assess

import (
	"strings"
	"testing"
	"time"

	"k8s.io/apimachinery/pkg/api/meta"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/message"
	"axislife.dev/axislife/test/fixture"
)

func designStatus(t *testing.T, spec string) *v1alpha1.AxisStatus {
	t.Helper()
	now := time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC)
	return new(Axis(Input{Axis: fixture.With(t, spec), Now: now, Design: true}).Status)
}

func TestDesignIsSaidWithAndWithoutATerminal(t *testing.T) {
	// Each way takes 1200/500 + 0.5/2.4 s, and 12 cycles a minute leave 5 s for both.
	const tooSlow = "The cycle time is 5.217 s and must be at most 5 s (one period of cyclesPerMinute). " +
		"Lower cyclesPerMinute, or raise the speed or the acceleration. No catalogue model passes as the axis is described."
	for _, c := range []struct{ spec, kind, start, command string }{
		{"{}", v1alpha1.ModelValid, "The code names a THK product.", ""},
		{"{}", v1alpha1.WithinLimits, "Stroke 1200 mm (at most 1200 mm). Peak speed 500 mm/s (at most 530 mm/s).", ""},
		{"modelCode: SHS15C1SSC0", v1alpha1.ModelValid, "In spec.modelCode, the ", ""},
		{"{modelCode: box ways, ratings: {screw: {dynamicN: 9000, leadMm: 5}}}", v1alpha1.ModelValid, "The code was not checked", ""},
		{"{modelCode: box ways, ratings: {screw: {dynamicN: 9000, leadMm: 5}}}", v1alpha1.StaticSafe, "Not checked: the guide.", ""},
		{"modelCode: KR5510A", v1alpha1.Stalled, `spec.modelCode "KR5510A": the lead`, ""},
		{"dutyCycle: {cyclesPerMinute: 12}", v1alpha1.WithinLimits, tooSlow, " To see why, run: axislife select."},
	} {
		status := designStatus(t, c.spec)
		condition := meta.FindStatusCondition(status.Conditions, c.kind)
		plain := message.Condition(status, condition)
		if !strings.HasPrefix(plain, c.start) || condition.Message != plain+c.command {
			t.Errorf("%s: %s reads %q, and without a terminal %q", c.spec, c.kind, condition.Message, plain)
		}
	}
}

func TestStatusCarriesAComplaintAsKeysAndFigures(t *testing.T) {
	status := designStatus(t, "dutyCycle: {speedMmPerS: 531.04}")
	texts := message.In(status, v1alpha1.WithinLimits)
	if len(texts) != 3 {
		t.Fatalf("want a finding, a remedy and a model, got %q", texts)
	}
	args := texts[0].Args
	if args["name"] != "design.name.peakSpeed" || args["value"] != "531" || args["limit"] != "530" {
		t.Errorf("the finding has the arguments %v", args)
	}
	if want := "The nearest model that would pass is " + status.NearestModel + "."; texts[2].String() != want {
		t.Errorf("got %q, want %q", texts[2], want)
	}
}
