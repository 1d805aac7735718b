package web

import (
	"errors"
	"net/http"
	"net/http/httptest"
	"testing"

	"sigs.k8s.io/controller-runtime/pkg/client"
)

func TestPageWaitsForTheStatusThatAnEntryLeadsTo(t *testing.T) {
	f := newFloor(t)
	f.slip("line-1", "lift")
	v := &visit{site: &site{Options: Options{Cache: f.Cache}}, r: httptest.NewRequest(http.MethodGet, "/", nil)}
	o := outcome{Recorded{Status: f.axis("lift").Status}, client.ObjectKeyFromObject(f.axis("lift")), "unseen"}
	if !v.shows(t.Context(), &o) {
		t.Error("it waits for the status that it has")
	}
	o.Status.OpenQuestions++
	if v.shows(t.Context(), &o) {
		t.Error("it does not wait for a new question")
	}
}

func TestPageSaysWhenALedgerCannotBeRead(t *testing.T) {
	f := newFloor(t)
	f.install("line-1", "lift", 100)
	f.read("lift", daysAgo(0), 1037)
	const warning, reading = "The history cannot be read just now", "Commissioned"
	f.send("Kim", liftPath).expect(http.StatusOK, reading).lacks(warning)
	f.LedgerErr = errors.New("the server is away")
	f.send("Kim", liftPath).expect(http.StatusOK, warning).lacks(reading)
	f.send("Kim", recordPath).expect(http.StatusOK, warning)
	f.send("Kim", "/api"+liftPath).expect(http.StatusServiceUnavailable)
}

func TestStandstill(t *testing.T) {
	f := newFloor(t)
	f.install("line-1", "lift", 100)
	f.read("lift", daysAgo(0), 1037) // 60 days of 17.28 km
	stood := func(from, until string) shown {
		return f.send("Kim", recordPath, "do", "stood", "from", from, "until", until, "once", "a")
	}
	stood("2026-01-01", "").expect(http.StatusBadRequest, "Give the first day")
	if wrong := stood("2026-01-01", "2026-01-01").expect(http.StatusBadRequest, "must be after"); wrong.values("once")[0] != "a" {
		t.Error("the form is not filled in again")
	}
	stood("2026-01-01", "2026-02-10").expect(http.StatusOK, "Recorded: Standstill from 2026-01-01 until 2026-02-10").lacks(`name="question"`)
	fact := f.send("Kim", liftPath).expect(http.StatusOK, "Standstill from 2026-01-01 until 2026-02-10 Kim Undo").values("fact")[0]
	f.send("Vera", liftPath).expect(http.StatusOK, "Standstill from").lacks(">Undo<")
	f.send("Kim", recordPath, "do", "undo", "fact", fact, "once", "a").expect(http.StatusOK, "Took back the standstill", "were expected")
	stood("2026-08-03", "2026-08-24").expect(http.StatusOK, "Recorded: Standstill from 2026-08-03")
	f.send("Kim", recordPath, "do", "undo", "fact", "0123456789", "once", "a").expect(http.StatusBadRequest, "cannot be taken back here")
}

// The old meter showed 173 km ten days ago. The new one's 320 km fits that, and makes 493 km in all.
func TestMeterCanBeSaidToBeNewAtAnyReading(t *testing.T) {
	for name, forms := range map[string][][]string{
		"with the reading": {{"do", "reading", "unit", "km", "total", "320", "reset", "on"}},
		"later":            {{"do", "reading", "unit", "km", "total", "320"}, {"do", "rebase", "held", "2026-03-01T06:00:01Z"}},
	} {
		f := newFloor(t)
		f.install("line-1", "lift", 20)
		f.read("lift", daysAgo(10), 173)
		var page shown
		for _, form := range forms {
			if form[1] == "rebase" {
				f.send("Kim", recordPath).expect(http.StatusOK, "Choose a reading 320 km on 2026-03-01 173 km on 2026-02-19")
			}
			page = f.send("Kim", recordPath, append(form, "once", "a")...)
		}
		page.expect(http.StatusOK, "Recorded: The meter was reset or changed before the reading of 320 km")
		if km := f.axis("lift").Status.Travel.TotalKm; km != 493 {
			t.Errorf("%s: %v km", name, km)
		}
	}
}

func TestSecondReadingForADaySaysWhatBecameOfTheFirst(t *testing.T) {
	for _, totals := range [][2]string{{"170", "1700"}, {"1800", "1700"}} {
		f := newFloor(t)
		f.install("line-1", "lift", 103)
		var page shown
		for _, total := range totals {
			page = f.send("Kim", recordPath, "do", "reading", "unit", "km", "total", total, "day", "2026-02-26", "once", "a")
		}
		page.expect(http.StatusOK, "It takes the place of the reading of "+totals[0]+" km")
	}
}
