package ledger

import (
	"math"
	"slices"
	"strings"
	"time"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/question"
)

// migration says a format 1 ledger's state as facts whose replay is that state.
// It depends on nothing but the ledger, so it gives the same facts every time.
type migration struct {
	old   *format1
	facts []journal.Fact
	heard []journal.ID
}

func fromFormat1(old *format1, openedAt time.Time) (journal.Journal, []journal.ID) {
	m := migration{old: old}
	m.loads(openedAt)
	m.readings(openedAt)
	m.work()
	return journal.Journal{}.With(m.facts...), m.heard
}

func (m *migration) loads(openedAt time.Time) {
	for i, p := range m.old.Periods {
		load := journal.Fact{
			Kind: journal.Load, Source: journal.Migration, At: openedAt, Said: openedAt.Add(time.Duration(i) * time.Millisecond),
			Rating: &journal.Rating{Lives: p.Lives, Pace: journal.Pace{TopKmPerHour: m.old.Pace.TopKmPerHour, PlannedKmPerDay: m.old.Pace.PlannedKmPerDay}},
		}
		if i > 0 {
			load.Flags, load.Km = journal.HasKm, p.FromKm
			if at, ok := m.old.reached(p.FromKm); ok {
				load.At = at
			}
		}
		m.facts = append(m.facts, load)
	}
}

func migrated(r wear.Reading) journal.Fact {
	f := journal.Fact{Kind: journal.Reading, Source: journal.Migration, At: r.At, Said: r.At, Value: r.TotalKm}
	if r.Undated {
		f.Flags = journal.Undated
	}
	return f
}

func (m *migration) remark(kind journal.Kind, target journal.Fact) *journal.Fact {
	said := target.Said.Add(time.Millisecond)
	m.facts = append(m.facts, journal.Fact{Kind: kind, Source: journal.Migration, At: said, Said: said, Target: target.ID()})
	return &m.facts[len(m.facts)-1]
}

// stated marks a reading as the manifest's word, if it is that.
func (m *migration) stated(r wear.Reading, f *journal.Fact) {
	if s := m.old.Statement; s != nil && *s == r {
		f.Source = journal.Manifest
		m.heard = []journal.ID{f.ID()}
	}
}

func (m *migration) readings(openedAt time.Time) {
	history := m.old.history()
	counted := m.counted(history)
	for i, r := range history[:len(history)-counted] {
		f, before := migrated(r), history[max(0, i-1)]
		if i == 0 || r.TotalKm > before.TotalKm {
			m.stated(r, &f)
		}
		m.facts = append(m.facts, f)
		// Format 1 took it, so it stands even where later formats would doubt it.
		if !r.Undated && r.TotalKm-before.TotalKm > m.old.Pace.TopKmPerHour*r.At.Sub(before.At).Hours()+1 {
			m.remark(journal.Confirmed, f)
		}
	}
	if m.old.Held != nil {
		m.held(history, openedAt)
	}

	// What corrections overruled is kept as taken back, and so is a statement that no longer counts.
	withdraw := func(f journal.Fact) {
		m.facts = append(m.facts, f)
		m.remark(journal.Retracted, f)
	}
	for _, r := range m.old.Readings {
		if !slices.Contains(history, r) {
			withdraw(migrated(r))
		}
	}
	if s := m.old.Statement; s != nil && m.heard == nil {
		f := migrated(*s)
		m.stated(*s, &f)
		withdraw(f)
	}
}

// held keeps a reading held even where later formats would take it, unless it only waits for its time.
func (m *migration) held(history []wear.Reading, openedAt time.Time) {
	held := m.old.Held
	f := migrated(held.Reading)
	f.Said = openedAt
	if last, ok := m.old.last(); ok {
		f.Said = last.At.Add(time.Second)
	}
	if slices.ContainsFunc(history, func(r wear.Reading) bool { return r.At.Equal(f.At) }) {
		f.At = f.At.Add(time.Millisecond) // so that it does not mend that one
	} else {
		m.stated(held.Reading, &f)
	}
	if m.facts = append(m.facts, f); held.Reason != wear.InTheFuture || !held.FromManifest {
		doubt := m.remark(journal.Doubted, f)
		doubt.Print, doubt.Note = strings.Join(strings.Fields(string(held.Reason)), ""), held.Detail
	}
}

// counted enters the newest readings as the counter's if it counted them, so that
// a mended unit still converts them. It returns their number.
func (m *migration) counted(history []wear.Reading) int {
	c := m.old.Counter
	if c == nil || len(history) == 0 || c.Fault != nil && c.Fault.Reason == wear.Unlinked {
		return 0
	}
	first, baseKm := len(history), history[len(history)-1].TotalKm
	if c.Km == baseKm {
		baseKm -= c.CountedKm
		for first > 0 && history[first-1].TotalKm > baseKm+1e-9 && !history[first-1].Undated {
			first--
		}
	}
	reading := func(at time.Time, km float64) journal.Fact {
		return journal.Fact{Kind: journal.Reading, Source: journal.Machine, Meter: journal.Counter, At: at, Said: at, Value: km}
	}
	var facts []journal.Fact
	if baseKm = 0; first > 0 {
		before := history[first-1]
		start := reading(before.At, 0)
		start.Flags, baseKm = journal.Detached, before.TotalKm
		facts = append(facts, start)
	}
	for _, r := range history[first:] {
		facts = append(facts, reading(r.At, r.TotalKm-baseKm))
	}
	facts[0].Flags, facts[0].Print = facts[0].Flags|journal.First, counterPrint(c)
	m.facts = append(m.facts, facts...)
	return len(history) - first
}

// work keeps each event's total, unless the readings give that anyway.
func (m *migration) work() {
	account := question.Tell(journal.Journal{}.With(m.facts...), time.Time{})
	last, _ := m.old.last()
	for _, e := range m.old.Events {
		f := journal.Fact{Kind: journal.Lubricated, Source: journal.Migration, At: e.At, Said: e.At, Parts: e.Parts, Flags: journal.HasKm | journal.Pinned, Km: e.AtKm}
		if e.Action == wear.Replaced {
			f.Kind = journal.Replaced
		}
		if e.FromManifest {
			f.Source = journal.Manifest
		}
		switch {
		case !e.Estimated:
		case slices.ContainsFunc(m.old.Events, func(twin wear.Event) bool {
			return twin != e && twin.Parts == e.Parts && twin.At.Sub(e.At).Abs() < 24*time.Hour
		}):
			f.Flags |= journal.Estimated // its total is what tells it from the other
		case e.At.After(last.At) && e.AtKm >= last.TotalKm, math.Abs(account.KmAt(e.At)-e.AtKm) < 1e-9:
			f.Flags, f.Km = 0, 0
		default:
			f.Flags |= journal.Estimated
		}
		m.facts = append(m.facts, f)
	}
}
