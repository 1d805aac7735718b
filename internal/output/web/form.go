package web

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"math"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/entry"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/input/sheet"
	"axislife.dev/axislife/internal/message"
)

// authorOf names what a user has sent, so that the very same again is known for that.
func authorOf(u user, form url.Values) (ledger.Author, error) {
	note := strings.TrimSpace(strings.ReplaceAll(strings.ToValidUTF8(form.Get("note"), "\ufffd"), "\r\n", "\n"))
	if n := utf8.RuneCountInString(note); n > ledger.MaxNote {
		return ledger.Author{}, refused{http.StatusBadRequest, message.Of("page.noteTooLong").Count(n).Number("most", ledger.MaxNote)}
	}
	if form.Get("once") == "" {
		return ledger.Author{}, badForm("page.formNotWhole")
	}
	sum := sha256.Sum256([]byte(u.Name + "\n" + form.Encode()))
	return ledger.Author{Source: journal.Page, By: ledger.LoginName(u.Name), Note: note, Once: hex.EncodeToString(sum[:6])}, nil
}

// entryOf reads a form. A reading is always dated, so that a slip of the thumb is held and not taken for a correction.
func entryOf(form url.Values, now time.Time) (e entry.Entry, err error) {
	if e.At, err = dayOf(form.Get("day"), now); err != nil {
		return e, err
	}
	switch action := form.Get("do"); action {
	case "greased":
		e.Lubricated = true
	case "reading":
		meter := slices.IndexFunc([]journal.Meter{journal.Odometer, journal.HourMeter, journal.CycleCounter}, func(m journal.Meter) bool { return m.Unit() == form.Get("unit") })
		if meter < 0 {
			return e, errors.New("choose km, hours or cycles")
		}
		total := strings.TrimSpace(form.Get("total"))
		if hours, isClock := figure.ClockHours(total); isClock && journal.Meter(meter) == journal.HourMeter {
			total = figure.Plain(hours)
		}
		if e.Totals[meter], err = numberOf(total, "reading", sheet.MaxTotal[meter]); err == nil && e.Totals[meter] == nil {
			err = errors.New("give the reading")
		}
		e.At, e.Rebase = cmp.Or(e.At, now), form.Has("reset")
	case "stood":
		e.StoodFrom, e.StoodUntil, err = standstillOf(form)
	case "replaced":
		parts := &e.Replaced
		if form.Has("failed") {
			parts = &e.Failed
		}
		for _, c := range wear.Components {
			parts[c] = slices.Contains(form["part"], c.String())
		}
		if *parts == (wear.Parts{}) {
			return e, errors.New("tick the parts that were replaced")
		}
		e.UsedPercent, err = numberOf(form.Get("used"), "share used", 100)
	case "confirm", "rebase":
		if e.Confirm, e.Rebase = action == "confirm", action == "rebase"; form.Get("held") != "" {
			e.At, err = time.Parse(time.RFC3339, form.Get("held"))
		}
	case "undo":
		if _, ok := journal.ParseID(form.Get("fact")); !ok {
			return e, errors.New("choose what to take back")
		}
		e.Undo = form.Get("fact")
	default:
		err = errors.New("choose what to record")
	}
	return e, err
}

// answerOf reads a form that answers a question. Only a change has a day, so one that comes with another answer is passed over.
func answerOf(form url.Values, now time.Time) (entry.Entry, error) {
	e := entry.Entry{Question: form.Get("question"), Answer: form.Get("answer")}
	if _, isID := journal.ParseID(e.Question); !isID || e.Answer == "" {
		return e, badForm("page.chooseAnswer")
	}
	if e.Answer != string(question.Change) || form.Get("day") == "" {
		return e, nil
	}
	day, ok := parseDay(form.Get("day"))
	switch {
	case !ok:
		return e, errDay
	case day.After(now.Add(zoneAhead)):
		return e, badForm("page.changeInFuture")
	case day.After(now):
		day = now
	}
	e.At = day
	return e, nil
}

// standstillOf returns the starts of a standstill's first day, and of the day on which the axis runs again.
func standstillOf(form url.Values) (from, until time.Time, err error) {
	from, hasStart := parseDay(form.Get("from"))
	until, hasEnd := parseDay(form.Get("until"))
	switch {
	case !hasStart || !hasEnd:
		return from, until, badForm("page.standstillDays")
	case !until.After(from):
		return from, until, badForm("page.standstillOrder")
	}
	return from, until, nil
}

// zoneAhead is how far a phone's today may be ahead of that in UTC.
const zoneAhead = 14 * time.Hour

var errDay = errors.New("give the day as in 2026-03-01")

// parseDay returns the start of a day in UTC. A year with a digit missing is a slip.
func parseDay(text string) (time.Time, bool) {
	day, err := time.Parse(time.DateOnly, text)
	return day, err == nil && day.Year() >= 1950
}

// dayOf returns the start of a past day in UTC, or zero for today.
func dayOf(text string, now time.Time) (time.Time, error) {
	day, ok := parseDay(text)
	switch {
	case text == "":
		return time.Time{}, nil
	case !ok:
		return day, errDay
	case day.After(now.Add(zoneAhead)):
		return day, errors.New("that day is in the future; record work once it is done")
	case now.Sub(day) < 24*time.Hour:
		return time.Time{}, nil
	}
	return day, nil
}

func numberOf(text, name string, limit float64) (*float64, error) {
	if text = strings.TrimSpace(text); text == "" {
		return nil, nil
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || !(x >= 0 && x <= limit) {
		return nil, fmt.Errorf("the %s must be a number from 0 to %s, with no separator but a decimal point", name, figure.Plain(limit))
	}
	return new(math.Abs(x)), nil
}
