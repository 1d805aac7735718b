package metrics

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/testutil/promlint"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/test/cached"
	"axislife.dev/axislife/test/fixture"
)

func scrape(t *testing.T, spec string) string {
	axis := fixture.With(t, spec)
	axis.Status = assess.Axis(assess.Input{Axis: axis, Now: cached.Now}).Status
	return scrapeAxis(t, axis)
}

func scrapeAxis(t *testing.T, axis *v1alpha1.Axis) string {
	return scrapeWith(t, &cached.Cache{Axes: []v1alpha1.Axis{*axis}}, nil)
}

func scrapeWith(t *testing.T, cache *cached.Cache, allowed AllowList) string {
	response := httptest.NewRecorder()
	Handler{Fleet: cache.Fleet, Labels: allowed, Process: prometheus.NewRegistry(), Readable: func() map[string]bool { return nil }, Warnings: func() map[string]string { return nil }}.ServeHTTP(response, httptest.NewRequest(http.MethodGet, "/metrics", nil))
	text := response.Body.String()
	if problems, err := promlint.New(strings.NewReader(text)).Lint(); err != nil || len(problems) > 0 {
		t.Errorf("%v, %v", problems, err)
	}
	return strings.ReplaceAll(text, `namespace="line-1",axis="lift"`, "")
}

func TestFiguresAreInBaseUnits(t *testing.T) {
	text := scrape(t, `{observedTravel: {totalKm: 761}, maintenance: [{action: Lubricated, at: "2026-02-01T00:00:00Z", atKm: 400}]}`)
	for _, want := range []string{
		"axislife_axis_travel_meters{} 761000", "axislife_axis_rated_life_meters{} 7.61e+06", "axislife_axis_remaining_life_meters{} 6.849e+06",
		`axislife_component_life_consumed_ratio{,component="Guide"} 0.09999`, "axislife_axis_travel_rate_meters_per_second{} 0.2\n",
		"axislife_axis_last_reading_timestamp_seconds{} 1.7723448e+09", `axislife_axis_condition{,condition="LubricationDue",reason="GreaseDistanceReached"} 1`,
	} {
		if !strings.Contains(text, want) {
			t.Errorf("%s is not in\n%s", want, text)
		}
	}
}

func TestOnlyAnEstimateHasItsMetric(t *testing.T) {
	const name = "axislife_axis_estimated_travel_meters"
	if text := scrape(t, "observedTravel: {totalHours: 1000}"); !strings.Contains(text, name+`{,from="HourMeter"} 720000`) {
		t.Error(text)
	}
	if text := scrape(t, "observedTravel: {totalKm: 720}"); strings.Contains(text, name) {
		t.Error(text)
	}
}

func TestUnknownValuesAreLeftOutAndTextIsEscaped(t *testing.T) {
	text := scrape(t, `modelCode: "a\"} 1\nfake 2"`)
	if strings.Contains(text, "\nfake") || strings.Contains(text, "_timestamp_") || strings.Contains(text, "safety") || !strings.Contains(text, `health="Unknown"`) {
		t.Error(text)
	}
	if text := scrape(t, "{}"); strings.Contains(text, "remaining") || strings.Contains(text, "TravelCurrent") {
		t.Error(text)
	}
}

func TestQuestionsAndTheirWorstCase(t *testing.T) {
	for name, c := range map[string]struct {
		status        status
		want, without []string
	}{
		"a question matters": {
			status: status{
				Health: v1alpha1.Warning, OpenQuestions: 2, RemainingLife: &v1alpha1.RemainingLife{Percent: 91, WorstPercent: new(0.0)},
				Conditions: []metav1.Condition{{Type: v1alpha1.NeedsAnswer, Status: metav1.ConditionTrue, Reason: "NeedsAnswer"}},
			},
			want: []string{
				"axislife_axis_remaining_life_ratio{} 0.91", "axislife_axis_worst_remaining_life_ratio{} 0", "axislife_axis_open_questions{} 2",
				`axislife_axis_condition{,condition="NeedsAnswer",reason="NeedsAnswer"} 1`,
			},
		},
		"no case is worse": {
			status: status{Health: v1alpha1.Healthy, RemainingLife: &v1alpha1.RemainingLife{Percent: 73}},
			want:   []string{"axislife_axis_worst_remaining_life_ratio{} 0.73", "axislife_axis_open_questions{} 0"},
		},
		"a shared asset id, an estimate and no forecast": {
			status: status{Health: v1alpha1.Warning, Conditions: []metav1.Condition{
				{Type: v1alpha1.DuplicateAssetID, Status: metav1.ConditionTrue, Reason: "DuplicateAssetID"},
				{Type: v1alpha1.TravelCurrent, Status: metav1.ConditionUnknown, Reason: "Estimated"},
			}},
			want:    []string{`axislife_axis_condition{,condition="DuplicateAssetID",reason="DuplicateAssetID"} 1`},
			without: []string{"worst_remaining", "TravelCurrent"}, // a 0 would fire AxisTravelStale
		},
		"not assessed": {status: status{Health: v1alpha1.Unknown}, without: []string{"open_questions"}},
	} {
		axis := fixture.Lift("line-1", "lift")
		axis.Status = c.status
		text := scrapeAxis(t, axis)
		for _, line := range c.want {
			if !strings.Contains(text, line+"\n") {
				t.Errorf("%s: %s is not in\n%s", name, line, text)
			}
		}
		for _, word := range c.without {
			if strings.Contains(text, word) {
				t.Errorf("%s: %s is in\n%s", name, word, text)
			}
		}
	}
}

func TestAllowedLabelsReachAMetric(t *testing.T) {
	axis := fixture.Lift("line-1", "lift")
	axis.Labels = map[string]string{"type": "pp1", "a.b": "1", "a-b": "2", "secret": "x"}
	for flag, want := range map[string]string{
		"type":            `label_type="pp1"`,
		"axes=[type,a.b]": `label_a_b="1",label_type="pp1"`,
		"*":               `label_a_b="2",label_a_b_conflict1="1",label_secret="x",label_type="pp1"`,
	} {
		var allowed AllowList
		fixture.Must(t, allowed.Set(flag))
		if text := scrapeWith(t, &cached.Cache{Axes: []v1alpha1.Axis{*axis}}, allowed); !strings.Contains(text, "axislife_axis_labels{,"+want+"} 1\n") {
			t.Errorf("%s gives\n%s", flag, text)
		}
	}
	if text := scrapeAxis(t, axis); strings.Contains(text, "axislife_axis_labels") {
		t.Error(text)
	}
	if err := new(AllowList).Set("type machine"); err == nil {
		t.Error("a space is taken for part of a key")
	}
}

func TestALedgerWithoutItsAxisHasAMetric(t *testing.T) {
	axis := fixture.With(t, "observedTravel: {totalKm: 720}")
	cache := &cached.Cache{Ledgers: []v1alpha1.AxisLedger{*assess.Axis(assess.Input{Axis: axis, Now: cached.Now}).Ledger}}
	const series = `axislife_ledger_orphaned{namespace="line-1",ledger="lift",model="KR5520A-1200-0-00A0"} 1`
	if text := scrapeWith(t, cache, nil); !strings.Contains(text, series) {
		t.Error(text)
	}
}
