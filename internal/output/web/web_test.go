package web

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"regexp"
	"strings"
	"testing"

	ics "github.com/arran4/golang-ical"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	clocktesting "k8s.io/utils/clock/testing"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/test/cached"
	"axislife.dev/axislife/test/fixture"
)

func add(t testing.TB, cache *cached.Cache, name, cell, spec string) {
	axis := fixture.With(t, spec)
	axis.Name, axis.Labels = name, map[string]string{"cell": cell}
	outcome := assess.Axis(assess.Input{Axis: axis, Now: cached.Now})
	axis.Status = outcome.Status
	if cache.Axes = append(cache.Axes, *axis); outcome.Ledger != nil {
		cache.Ledgers = append(cache.Ledgers, *outcome.Ledger)
	}
}

func plant(t *testing.T) *cached.Cache {
	cache := &cached.Cache{Cells: []v1alpha1.Cell{{
		ObjectMeta: metav1.ObjectMeta{Namespace: "line-1", Name: "end-of-line"},
		Spec:       v1alpha1.CellSpec{Selector: metav1.LabelSelector{MatchLabels: map[string]string{"cell": "packing"}}},
	}}}
	add(t, cache, "fresh", "assembly", "observedTravel: {totalKm: 5}")
	add(t, cache, "soon", "assembly", "observedTravel: {totalKm: 7000}")
	add(t, cache, "worn", "packing", "observedTravel: {totalKm: 8000}")
	add(t, cache, "wrong", "packing", `modelCode: "<script>alert(1)</script>"`)
	return cache
}

func get(cache *cached.Cache, path string) *httptest.ResponseRecorder {
	response := httptest.NewRecorder()
	New(Options{Cache: cache, Clock: clocktesting.NewFakeClock(cached.Now)}).ServeHTTP(response, httptest.NewRequest(http.MethodGet, path, nil))
	return response
}

var row = regexp.MustCompile(`id="axis_line-1_([^"]+)"`)

func TestSearchFilterAndSortAreInTheURL(t *testing.T) {
	cache := plant(t)
	for path, want := range map[string]string{
		"/": "worn wrong soon fresh", "/?sort=name": "fresh soon worn wrong", "/?sort=life&cell=line-1/assembly": "soon fresh",
		"/?health=Critical": "worn", "/?q=KR55+end-of": "worn", "/?q=nothing": "", "/?page=99&sort=date": "worn wrong soon fresh",
	} {
		var names []string
		for _, m := range row.FindAllStringSubmatch(get(cache, path).Body.String(), -1) {
			names = append(names, m[1])
		}
		if got := strings.Join(names, " "); got != want {
			t.Errorf("%s lists %q, want %q", path, got, want)
		}
	}
}

func TestPagesSayWhatToDoAndEscapeText(t *testing.T) {
	cache := plant(t)
	add(t, cache, "named", "", `{observedTravel: {totalKm: 1}, policy: {grease: "<script>"}, loadCase: {masses: [{name: "<script>"}]}}`)
	add(t, cache, "unloaded", "", `{modelCode: SHS25C1, guide: {railsMove: true}, observedTravel: {totalKm: 1}, loadCase: {masses: [{massKg: 0}]}}`)
	cache.Axes = append(cache.Axes, *fixture.Lift("line-1", "pending"))
	for path, want := range map[string]string{
		"/":                              "2 × KR5520A-1200-0-00A0",
		`/?q="><script>&health=<script>`: "No axis matches",
		"/axes/line-1/soon":              "Order a replacement: the guide has 8 % of its rated life left, until about 2026-04-05.",
		"/axes/line-1/wrong":             "Ask whoever keeps the description",
		"/axes/line-1/named":             "Calculation sheet",
		"/axes/line-1/unloaded":          "almost no load",
		"/axes/line-1/pending":           "not been assessed yet",
		"/axes/line-1/<script>":          "There is no such axis",
	} {
		response := get(cache, path)
		body := strings.ReplaceAll(response.Body.String(), "\u00a0", " ")
		if !strings.Contains(body, want) || strings.Contains(body, "<script>") || strings.Contains(body, "NaN") || strings.Contains(body, "ZgotmplZ") ||
			!strings.HasPrefix(response.Header().Get("Content-Security-Policy"), "default-src 'none'") {
			t.Errorf("%s, without %q:\n%s", path, want, body)
		}
	}
	if body := get(&cached.Cache{}, "/").Body.String(); !strings.Contains(body, "kubectl apply") {
		t.Error(body)
	}
}

func TestEstimatesAndOrphansShow(t *testing.T) {
	cache := &cached.Cache{}
	add(t, cache, "gone", "", "observedTravel: {totalKm: 4321}")
	cache.Axes = nil
	add(t, cache, "old", "", `{commissionedAt: "2025-12-28T06:00:00Z", maintenance: [{action: Lubricated, at: "2026-02-01T00:00:00Z", by: "<b>Kim"}]}`)
	add(t, cache, "worn", "", "observedTravel: {totalKm: 7138}")
	for path, wants := range map[string][]string{
		"/":                 {"<small>estimated</small>", "History without an axis", "gone", "4321 km"},
		"/axes/line-1/old":  {"By estimate, the guide has 6522 km", "Travelled, estimated</dt><dd>1089 km", `class="estimate"`, "&lt;b&gt;Kim"}, // nine weeks of 120.96 km
		"/axes/line-1/worn": {"6.2 % of its rated life left", "93.8 % used"},
		"/axes.csv":         {",Estimated,1088.64,Commissioning,", ",2025-12-28T06:00:00Z,"},
	} {
		for _, want := range wants {
			if body := strings.ReplaceAll(get(cache, path).Body.String(), "\u00a0", " "); !strings.Contains(body, want) {
				t.Errorf("%s, without %q:\n%s", path, want, body)
			}
		}
	}
}

func TestSpectrumShows(t *testing.T) {
	cache := &cached.Cache{}
	add(t, cache, "lift", "", `dutyCycle: {strokeMm: 0, speedMmPerS: 0, accelerationMPerS2: 0,
		spectrum: {measured: true, source: "<b>a.csv", strokeMm: 900, shares: [{timePercent: 31.5, speedMmPerS: 400}]}}`)
	if body := get(cache, "/axes/line-1/lift").Body.String(); !strings.Contains(body, "The duty was measured: &lt;b&gt;a.csv.") || !strings.Contains(body, "<td>31.5</td><td>400</td>") {
		t.Error(body)
	}
}

func TestFeeds(t *testing.T) {
	cache := plant(t)
	var list v1alpha1.AxisList
	fixture.Must(t, json.Unmarshal(get(cache, "/api/axes?cell=line-1/assembly").Body.Bytes(), &list))
	if len(list.Items) != 2 || list.Items[0].Name != "soon" {
		t.Errorf("%+v", list)
	}
	if body := get(cache, "/api/axes/line-1/soon").Body.String(); !strings.Contains(body, `"periods"`) {
		t.Error(body)
	}
	if body := get(cache, "/axes.csv").Body.String(); strings.Count(body, "\n") != 5 {
		t.Error(body)
	}
	response := get(cache, "/calendar.ics?q=soon")
	text := response.Body.String()
	calendar, err := ics.ParseCalendar(response.Body)
	fixture.Must(t, err)
	if len(calendar.Events()) != 2 || !strings.Contains(text, "DTSTART;VALUE=DATE:20260405\r\n") {
		t.Error(text)
	}
}

func TestCalendarsAreValidAndTheirEntriesDistinct(t *testing.T) {
	if text := get(&cached.Cache{}, "/calendar.ics").Body.String(); !strings.Contains(text, "BEGIN:VTIMEZONE\r\nTZID:UTC\r\nBEGIN:STANDARD") {
		t.Error(text)
	}
	uid := func(install types.UID) string {
		axis := fixture.With(t, "observedTravel: {totalKm: 7000}")
		axis.UID, axis.Status = install, assess.Axis(assess.Input{Axis: axis, Now: cached.Now}).Status
		calendar, err := ics.ParseCalendar(get(&cached.Cache{Axes: []v1alpha1.Axis{*axis}}, "/calendar.ics").Body)
		fixture.Must(t, err)
		return calendar.Events()[0].Id()
	}
	if north := uid("north"); north == uid("south") || north != uid("north") {
		t.Error(north)
	}
}

func TestHostAndMethod(t *testing.T) {
	own, err := os.Hostname()
	fixture.Must(t, err)
	handler := CheckHost(New(Options{Cache: &cached.Cache{}, Clock: clocktesting.NewFakeClock(cached.Now)}), []string{"Cell-PC"})
	for request, want := range map[string]int{
		"GET localhost:8080": 200, "GET [::1]:8080": 200, "GET 127.0.0.1": 200, "GET cell-pc:80": 200,
		"GET localhost.example": 403, "POST localhost": 405, "GET " + own + ":8080": 200, "GET " + own + ".example": 403,
	} {
		method, host, _ := strings.Cut(request, " ")
		response := httptest.NewRecorder()
		if handler.ServeHTTP(response, httptest.NewRequest(method, "http://"+host+"/", nil)); response.Code != want {
			t.Errorf("%s: %d, want %d", request, response.Code, want)
		}
	}
}

func TestLargeFleetIsPaged(t *testing.T) {
	cache := &cached.Cache{}
	for i := range pageSize + 1 {
		add(t, cache, fmt.Sprintf("a%03d", i), "", "{}")
	}
	if first, second := get(cache, "/?sort=name").Body.String(), get(cache, "/?page=2&sort=name").Body.String(); len(row.FindAllString(first, -1)) != pageSize ||
		!strings.Contains(first, `href="/?page=2&amp;sort=name"`) || len(row.FindAllString(second, -1)) != 1 {
		t.Error(second)
	}
}
