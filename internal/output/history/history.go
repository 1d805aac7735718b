// Package history puts the facts of a ledger into words, for the command line and the page.
package history

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/message"
)

// Row is a fact and what became of it.
type Row struct {
	ID      string         `json:"id"`
	At      time.Time      `json:"at"`
	SaidAt  time.Time      `json:"saidAt"`
	Kind    journal.Kind   `json:"kind"`
	Source  journal.Source `json:"source"`
	Text    string         `json:"text"`
	Verdict replay.Verdict `json:"verdict"`
	Cause   string         `json:"cause,omitempty"`  // the fact that took it back, mended it or repeats it
	Target  string         `json:"target,omitempty"` // the fact that it is about
	By      string         `json:"by,omitempty"`
	Login   string         `json:"login,omitempty"` // who entered it, if that is not By
	Note    string         `json:"note,omitempty"`

	Value   *float64 `json:"value,omitempty"` // of a reading, as it was given
	Unit    string   `json:"unit,omitempty"`
	TotalKm *float64 `json:"totalKm,omitempty"` // at a fact that counts

	Until  time.Time `json:"until,omitzero"`   // of a standstill
	Answer string    `json:"answer,omitempty"` // that was given to a question

	Components         []string `json:"components,omitempty"`
	UsedPercent        float64  `json:"usedPercent,omitempty"`        // by the parts that were fitted
	LifeReachedPercent *float64 `json:"lifeReachedPercent,omitempty"` // by those that they replaced
}

// Author names who said it, with the login if that is another.
func (r Row) Author() string {
	if r.By == "" || r.Login == "" {
		return r.By + r.Login
	}
	return r.By + " (" + r.Login + ")"
}

// Of lists an account's facts, oldest first, with shares of life at a reliability factor.
func Of(a *replay.Account, reliability float64) []Row {
	life, work := a.Life(reliability), map[*replay.Entry]*replay.Work{}
	for i := range a.Work {
		for _, e := range a.Work[i].Reports {
			work[e] = &a.Work[i]
		}
	}
	entries := make([]*replay.Entry, len(a.Entries))
	for i := range entries {
		entries[i] = &a.Entries[i]
	}
	// Within a moment, the reading comes before what goes with it.
	slices.SortStableFunc(entries, func(x, y *replay.Entry) int {
		return cmp.Or(x.At.Compare(y.At), x.Said.Compare(y.Said), cmp.Compare(rank(x), rank(y)))
	})

	force, _ := a.InForce()
	isRated := !force.Guessed.Has(journal.BlankRating)
	rows := make([]Row, len(entries))
	for i, e := range entries {
		row := &rows[i]
		*row = Row{
			ID: e.ID().String(), At: e.At.Truncate(time.Second), SaidAt: e.Said.Truncate(time.Second), Kind: e.Kind, Source: e.Source,
			Verdict: e.Verdict, By: e.By, Login: e.Login, Note: e.Note, Components: strings.Fields(e.Parts.String()),
		}
		row.Answer = string(e.Answer)
		if e.Kind == journal.Stood {
			row.Until = e.Until
		}
		if e.Cause != nil {
			row.Cause = e.Cause.ID().String()
		}
		if e.Target != 0 {
			row.Target = e.Target.String()
		} else if e.Verdict == replay.Counts && hasTotal(e) && len(a.Points) > 0 && !a.WaitsUndated(e) {
			row.TotalKm = new(figure.Km(e.TotalKm))
		}
		if e.Kind == journal.Reading {
			row.Value, row.Unit = new(e.Value), e.Counts().Unit()
		}
		if e.IsWork() {
			row.UsedPercent = figure.Round(100*slices.Max(e.Used[:]), 12)
		}
		w := work[e]
		if w != nil && w.Parts != (wear.Parts{}) && len(a.Points) > 0 && isRated {
			row.LifeReachedPercent = new(figure.Round(100*life.Reached(w), figure.Digits))
		}
		if row.Text = describe(e, row, reliability); w != nil && row.UsedPercent > 0 && w.Used != e.Used {
			row.Text += ", since mended to " + figure.Used(100*slices.Max(w.Used[:]))
		}
	}
	return rows
}

func hasTotal(e *replay.Entry) bool {
	return e.Kind == journal.Reading || e.Kind == journal.Commissioned || e.Kind == journal.Load || e.IsWork()
}

func rank(e *replay.Entry) int {
	return slices.Index([]journal.Kind{journal.Replaced, journal.Failed, journal.Lubricated, journal.Load}, e.Kind)
}

func describe(e *replay.Entry, row *Row, reliability float64) string {
	switch e.Kind {
	case journal.Reading:
		if e.Meter == journal.Counter {
			return "Counter at " + e.Figure()
		}
		return "Read " + e.Figure()
	case journal.Load:
		return describeLoad(e, reliability)
	case journal.Replaced, journal.Failed:
		return describeReplacement(e, row)
	case journal.Rerated:
		if e.Has(journal.HasKm) {
			return message.Of("history.reratedKm").With("of", row.Target).Number("km", e.Km).String()
		}
		return message.Of("history.rerated").With("of", row.Target).String()
	case journal.ValidFrom:
		if e.Has(journal.Undated) {
			return message.Of("history.validfromRemoved").String()
		}
		return message.Of("history.validfrom").String()
	case journal.Answered:
		return message.Of("history.answered").With("answer", string(e.Answer)).With("question", e.Print).String()
	default:
		return message.Of(message.Key("history."+e.Kind)).With("of", row.Target).With("name", e.Name).Time("until", e.Until).String()
	}
}

func describeLoad(e *replay.Entry, reliability float64) string {
	text := "Load"
	if e.Source == journal.Summary {
		text = "Older loads"
	} else if e.Rating.Model != "" {
		text += " on " + e.Rating.Model
	}
	if km := journal.Shortest(e.Rating.Lives); !math.IsInf(km, 0) {
		return fmt.Sprintf("%s: a life of %s km", text, figure.Text(km*reliability))
	}
	if e.Rating.Guessed.Has(journal.BlankRating) {
		return text + ": not rated"
	}
	return text + ": no wear"
}

func describeReplacement(e *replay.Entry, row *Row) string {
	text := "Replaced"
	if e.Kind == journal.Failed {
		text = "Failed and replaced"
	}
	if e.Parts != wear.AllParts {
		text += ": " + strings.ToLower(strings.Join(row.Components, " and "))
	}
	if row.LifeReachedPercent != nil {
		text += ", at " + figure.Used(*row.LifeReachedPercent) + " of its life"
	}
	if row.UsedPercent > 0 {
		text += ", by one that had used " + figure.Used(row.UsedPercent)
	}
	return text
}
