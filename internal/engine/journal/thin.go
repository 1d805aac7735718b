package journal

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"
	"time"

	"axislife.dev/axislife/calc/wear"
)

// ErrFull says that what must be kept does not fit into a ledger.
var ErrFull = errors.New("the ledger is full at 64 KiB; shorten the notes, and take back held readings that are wrong")

const (
	// budget is what the facts and the periods may take as JSON. The resource's
	// other fields are bounded by the rest of 64 KiB.
	budget      = 40 << 10
	periodBytes = 80
	// fewReadings by hand are all kept.
	fewReadings = 64
)

// allowance is how many of the newest facts of each sort are kept as they are.
type allowance struct {
	loads, greasings, replacements, withdrawn int
	coarser                                   time.Duration // factor on the readings' spacing
}

// allowances are tried in turn until the journal fits.
var allowances = []allowance{
	{math.MaxInt, 80, math.MaxInt, math.MaxInt, 1},
	{52, 40, 16, 40, 1},
	{12, 8, 4, 8, 4},
}

// Thin drops the facts that no present figure depends on, apart from the newest
// and those that are named, and sums up old loads. The total, the doubts and each
// component's damage stay as they are, and every replacement and failure is kept.
func Thin(j Journal, now time.Time, keep []ID) (Journal, *Account, error) {
	a := Replay(j, now)
	for _, allow := range allowances {
		t := thinning{Account: a, allowance: allow, kept: make(map[*Entry]bool, len(j))}
		thinner, b := t.run(keep), a
		if !thinner.Equal(j) {
			b = Replay(thinner, now)
		}
		if b.agrees(a) && fits(thinner, b) {
			return thinner, b, nil
		}
	}
	if fits(j, a) {
		return j, a, nil
	}
	return j, a, ErrFull
}

func fits(j Journal, a *Account) bool {
	const longestEscape = len(`\u003c`)
	text := j.String()
	size := len(text) + periodBytes*len(a.Spans)
	for _, escaped := range []string{"\n", `"`, `\`} {
		size += strings.Count(text, escaped)
	}
	for _, escaped := range []string{"<", ">", "&"} {
		size += (longestEscape - 1) * strings.Count(text, escaped)
	}
	return size <= budget
}

// agrees reports whether two accounts give the same present figures.
func (a *Account) agrees(b *Account) bool {
	near := func(x, y float64) bool { return math.Abs(x-y) <= 1e-10*max(1, math.Abs(x)) }
	p, _ := a.Last()
	q, _ := b.Last()
	x, y := a.Life(1), b.Life(1)
	return p.At.Equal(q.At) && near(p.Total, q.Total) && (len(a.Doubts) == 0) == (len(b.Doubts) == 0) &&
		!slices.ContainsFunc(wear.Components[:], func(c wear.Component) bool { return !near(x.Used(c, p.Total), y.Used(c, q.Total)) })
}

type thinning struct {
	*Account
	allowance
	kept    map[*Entry]bool
	moments []time.Time // at which the total must stay exact
	// frozen is the time up to which the duty cycle is no longer known.
	frozen time.Time
}

func (t *thinning) run(keep []ID) Journal {
	var withdrawn []*Entry
	for i := range t.Entries {
		switch e := &t.Entries[i]; {
		case slices.Contains(keep, e.id), e.Kind == Commissioned, e == t.witness, e.Kind == Lost, e.Verdict == Held && e.premature():
			t.kept[e] = true
		case e.Target == 0 && e.Cause != nil && (e.Kind == Reading || !e.Stands()):
			withdrawn = append(withdrawn, e)
		}
	}
	// What was mended or taken back stays, so that an old sheet cannot bring it back.
	slices.SortStableFunc(withdrawn, func(x, y *Entry) int { return x.Cause.Said.Compare(y.Cause.Said) })
	for _, e := range withdrawn[max(0, len(withdrawn)-t.withdrawn):] {
		t.kept[e] = true
	}
	t.keepWork()
	summaries := t.keepLoads()
	t.keepReadings()

	thinner := make(Journal, 0, len(t.kept))
	for i := range t.Entries {
		if e := &t.Entries[i]; t.stays(e) {
			thinner = append(thinner, t.freeze(e))
		}
	}
	if len(summaries) > 0 {
		return thinner.With(summaries...)
	}
	return thinner
}

// stays lets a remark follow its target.
func (t *thinning) stays(e *Entry) bool {
	if e.Target == 0 {
		return t.kept[e]
	}
	target := t.Entry(e.Target)
	return target == nil || target.Said.After(e.Said) || t.stays(target)
}

func (t *thinning) keepWork() {
	var greasings, replacements int
	var fitted wear.Parts
	for _, w := range slices.Backward(t.Work) {
		exact := w.Failed
		if w.Action == wear.Lubricated {
			if greasings++; greasings > t.greasings {
				continue
			}
			exact = greasings == 1
		} else if replacements++; replacements <= t.replacements {
			exact = true
		}
		for c, replaced := range w.Parts {
			exact, fitted[c] = exact || replaced && !fitted[c], fitted[c] || replaced
		}
		for _, e := range w.Reports {
			if t.kept[e] = true; exact {
				t.moments = append(t.moments, e.At)
			}
		}
	}
}

// keepLoads keeps the newest loads, and returns summaries of the others: one for
// each stretch between replacements and within a year, with the lives that give
// the same damage. They are said last of what they stand for, so they prevail
// if a join brings that back.
func (t *thinning) keepLoads() (summaries []Fact) {
	n := max(0, len(t.Account.loads)-t.allowance.loads)
	for n > 0 && t.Account.loads[n].start == t.Account.loads[n-1].start && !t.Account.loads[n].fromStart { // it mends that one
		n--
	}
	old, recent := t.Account.loads[:n], t.Account.loads[n:]
	for _, l := range recent {
		if t.kept[l.Load] = true; !l.fromStart && !l.start.Has(HasKm) {
			t.moments = append(t.moments, l.From)
		}
	}
	if n == 0 {
		return nil
	}
	t.frozen = recent[0].From
	t.moments = append(t.moments, t.frozen)

	var cuts []Point
	var periods wear.Ledger
	for i, s := range overlay(old) {
		if periods.Periods = append(periods.Periods, s.Period); i == 0 || s.From.Year() > cuts[len(cuts)-1].At.Year() {
			cuts = append(cuts, Point{At: s.From, Total: s.FromKm})
		}
	}
	for _, w := range t.Work {
		if w.Action == wear.Replaced && slices.ContainsFunc(t.moments, w.At.Equal) {
			cuts = append(cuts, Point{At: w.At, Total: w.AtKm})
		}
	}
	for _, l := range recent {
		cuts = append(cuts, Point{At: l.From, Total: l.FromKm})
	}
	slices.SortStableFunc(cuts, func(x, y Point) int { return cmp.Compare(x.Total, y.Total) })
	for i := 0; cuts[i].Total < recent[0].FromKm; i++ {
		fromKm, toKm, rating := cuts[i].Total, cuts[i+1].Total, *old[n-1].Load.Rating
		for _, c := range wear.Components {
			if rating.Lives[c] = 0; periods.DamageBetween(c, fromKm, toKm) > 0 {
				rating.Lives[c] = (toKm - fromKm) / periods.DamageBetween(c, fromKm, toKm)
			}
		}
		if rating.TopKmPerHour = t.paces.topKmPerHour; toKm > fromKm {
			summaries = append(summaries, Fact{Kind: Load, Source: Summary, At: cuts[i].At, Said: old[n-1].Load.Said, Flags: HasKm, Km: fromKm, Rating: &rating})
		}
	}
	return summaries
}

// freeze notes the total of an hour or cycle reading whose duty cycle is being summed up.
func (t *thinning) freeze(e *Entry) *Fact {
	if e.Kind != Reading || e.Counts() == Odometer || e.Counts() == Counter || e.Has(First) || e.Verdict != Counts || e.TotalKm == 0 || t.frozen.IsZero() {
		return e.Fact
	}
	if i, _ := slices.BinarySearchFunc(t.readings[e.Meter], e.At, entryAtTime); i > 0 && !t.readings[e.Meter][i-1].At.Before(t.frozen) {
		return e.Fact
	}
	f := *e.Fact
	f.Flags, f.Km = f.Flags|HasKm, e.TotalKm
	return &f
}
