package web

import (
	"html"
	"net/http"
	"strings"
	"testing"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/test/cached"
)

// calmPlant has a healthy axis in the cell calm, and a Cell that selects nothing.
func calmPlant(t *testing.T) *cached.Cache {
	cache := &cached.Cache{Cells: []v1alpha1.Cell{{
		ObjectMeta: metav1.ObjectMeta{Namespace: "line-1", Name: "planned"},
		Spec:       v1alpha1.CellSpec{Selector: metav1.LabelSelector{MatchLabels: map[string]string{"cell": "planned"}}},
	}}}
	add(t, cache, "fresh", "calm", "observedTravel: {totalKm: 5}")
	return cache
}

func pageText(cache *cached.Cache, path string) string {
	return html.UnescapeString(get(cache, path).Body.String())
}

func TestNoMatchIsNoAllClear(t *testing.T) {
	cache := calmPlant(t)
	allClears := []string{"needs attention", "is due for grease", "Spares to order"}
	for filter, want := range map[string]string{
		"cell=line-1/renamed":      `No axis matches. There is no cell "line-1/renamed".`,
		"cell=line-2/calm":         `No axis matches. There is no cell "line-2/calm".`,
		"cell=line-1/planned":      `No axis matches. The cell "line-1/planned" has no axes.`,
		"health=Critcal":           `No axis matches. There is no health "Critcal".`,
		"health=Critical":          "No axis matches.",
		"q=press":                  "No axis matches.",
		"cell=line-1/calm&q=press": "No axis matches.",
	} {
		for _, page := range []string{"/", "/round", "/labels"} {
			body := pageText(cache, page+"?"+filter)
			if !strings.Contains(body, want) {
				t.Errorf("%s?%s lacks %q", page, filter, want)
			}
			for _, allClear := range allClears {
				if strings.Contains(body, allClear) {
					t.Errorf("%s?%s says %q", page, filter, allClear)
				}
			}
		}
	}
}

func TestHeadlineAndMenuFollowTheFilter(t *testing.T) {
	cache := calmPlant(t)
	add(t, cache, "worn", "packing", "observedTravel: {totalKm: 8000}")
	for _, c := range []struct{ path, want string }{
		{"/?cell=line-1/calm", "<h1>Nothing here needs attention</h1>"},
		{"/?cell=line-1/renamed", "<h1>No axis matches</h1>"},
		{"/?cell=line-1/renamed", `<option value="line-1/renamed" selected>`},
		{"/?health=Warning", "<h1>1 axis needs attention now</h1>"},
		{"/labels?axis=line-1/gone", "No axis matches."},
	} {
		body := pageText(cache, c.path)
		if !strings.Contains(body, c.want) {
			t.Errorf("%s lacks %q:\n%s", c.path, c.want, body)
		}
	}
}

func TestFeedOfAnUnknownCellIsAnError(t *testing.T) {
	cache := calmPlant(t)
	for filter, want := range map[string]int{
		"cell=line-1/renamed": http.StatusNotFound,
		"cell=calm":           http.StatusNotFound,
		"cell=line-2/":        http.StatusNotFound,
		"health=Critcal":      http.StatusBadRequest,
		"cell=line-1/calm":    http.StatusOK,
		"cell=line-1/planned": http.StatusOK,
		"cell=line-1/":        http.StatusOK,
		"health=critical":     http.StatusOK,
		"q=press":             http.StatusOK,
	} {
		for _, feed := range []string{"/api/axes", "/axes.csv", "/calendar.ics"} {
			response := get(cache, feed+"?"+filter)
			if response.Code != want {
				t.Errorf("%s?%s: %d, want %d", feed, filter, response.Code, want)
			}
		}
	}
}
