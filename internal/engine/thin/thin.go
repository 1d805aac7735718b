// Package thin keeps a journal small enough for a ledger, without changing what it says of the present.
package thin

import (
	"math"
	"slices"
	"strings"
	"time"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/internal/engine/rule"
)

const (
	// Budget is what the facts and the periods may take as JSON. The resource's
	// other fields are bounded by the rest of 64 KiB.
	Budget      = 40 << 10
	periodBytes = 80
	all         = math.MaxInt
)

// allowance is how many of the newest facts of each sort are kept as they are.
type allowance struct {
	loads, greasings, withdrawn int
	replacements                int           // that keep their exact place; all are kept
	questions                   int           // the most consequential; the others close with their assumed answers
	coarser                     time.Duration // factor on the readings' spacing
	// readings is how many stay open to question. Older ones keep the totals that they have now.
	readings int
	// history is how many replacements, standstills and the like are kept at all.
	history int
}

// gentle allowances are tried in turn, and the harsh ones only when no note is left to give way.
var (
	gentle = []allowance{
		{all, 80, all, all, all, 1, all, all},
		{52, 40, 40, 16, 3 * rule.MaxWeighed, 1, all, all},
		{12, 8, 8, 4, rule.MaxWeighed, 4, all, all},
	}
	harsh = []allowance{
		{12, 8, 8, 4, rule.MaxWeighed, 4, 100, all},
		{12, 8, 8, 4, rule.MaxWeighed, 4, 20, all},
		{4, 1, 0, 0, 1, 16, 4, 100},
		{1, 1, 0, 0, 0, 64, 0, 20},
	}
	// notesKept are tried in turn too. With none, the names go as well.
	notesKept = []int{all, 24, 8, 0}
)

// Journal drops the facts that no present figure depends on, apart from the newest and those that
// are named. It returns what is left, which always fits, and the story of that.
func Journal(j journal.Journal, story *question.Story, now time.Time, keep []journal.ID) (journal.Journal, *question.Story) {
	s := search{story: story, facts: j, now: now, keep: keep}
	for _, notes := range notesKept {
		for i, allow := range gentle {
			switch thinner, told, verdict := s.try(allow, notes); {
			case verdict == same:
				return thinner, told
			case notes == all && fits(j):
				return j, story
			case verdict == questionsClosed && i == 0: // no other allowance would keep more
				return thinner, told
			}
		}
	}
	for _, allow := range slices.Concat(gentle, harsh) {
		if thinner, told, verdict := s.try(allow, 0); verdict != unfit {
			return thinner, told
		}
	}
	thinner := withoutNotes(s.thinned(harsh[len(harsh)-1]), 0)
	return thinner, question.Tell(thinner, now)
}

// search looks for an allowance with which a journal fits.
type search struct {
	story   *question.Story
	worst   *question.Story // of the same facts
	facts   journal.Journal
	now     time.Time
	keep    []journal.ID
	results map[allowance]journal.Journal
}

// verdict is how a thinner journal compares.
type verdict int

const (
	unfit           verdict = iota // it is too large, or shows other wear
	questionsClosed                // it shows the same wear, but another worst case
	same
)

// What may be lost to rounding, and to weeks of low travel that are merged, as shares of a life.
const (
	wearTolerance  = 1e-9
	worstTolerance = 1e-3
)

func (s *search) try(allow allowance, notes int) (journal.Journal, *question.Story, verdict) {
	thinner := withoutNotes(s.thinned(allow), notes)
	switch {
	case !fits(thinner):
		return nil, nil, unfit
	case notes == all && slices.Equal(thinner, s.facts):
		return s.facts, s.story, same
	}
	told := question.Tell(thinner, s.now)
	if !agree(s.story, told, wearTolerance) || (s.story.Holding() == nil) != (told.Holding() == nil) {
		return nil, nil, unfit
	}
	if len(s.story.Questions)+len(told.Questions) == 0 {
		return thinner, told, same
	}
	if s.worst == nil {
		s.worst = s.story.Worst(nil)
	}
	if !agree(s.worst, told.Worst(nil), worstTolerance) {
		return thinner, told, questionsClosed
	}
	return thinner, told, same
}

func (s *search) thinned(allow allowance) journal.Journal {
	if s.results == nil {
		s.results = map[allowance]journal.Journal{}
	}
	if s.results[allow] == nil {
		s.results[allow] = newThinning(s.story, allow).run(s.keep)
	}
	return s.results[allow]
}

// agree reports whether two stories give the same present wear.
func agree(a, b *question.Story, tolerance float64) bool {
	near := func(x, y float64) bool { return math.Abs(x-y) <= tolerance*max(1, math.Abs(x)) }
	p, _ := a.Last()
	q, _ := b.Last()
	x, y := a.Life(1), b.Life(1)
	differs := func(c wear.Component) bool { return !near(x.Used(c, p.Total), y.Used(c, q.Total)) }
	return p.At.Equal(q.At) && near(p.Total, q.Total) && !slices.ContainsFunc(wear.Components[:], differs)
}

func fits(j journal.Journal) bool {
	const shortestLine, longestEscape = len("2026-01-01T00:00:00Z lost page"), len(`\u003c`)
	if len(j)*shortestLine > Budget {
		return false
	}
	text := j.String()
	size := len(text) + periodBytes*strings.Count(text, " lives=")
	for _, escaped := range []string{"\n", `"`, `\`} {
		size += strings.Count(text, escaped)
	}
	for _, escaped := range []string{"<", ">", "&"} {
		size += (longestEscape - 1) * strings.Count(text, escaped)
	}
	return size <= Budget
}

// withoutNotes lets all notes give way but the newest few. With none, their authors go too.
func withoutNotes(j journal.Journal, kept int) journal.Journal {
	if kept == all {
		return j
	}
	short := slices.Clone(j)
	authors := kept == 0
	for i, f := range slices.Backward(j) {
		hasAuthor := f.By != "" || f.Login != "" || f.Once != ""
		switch {
		case f.Note != "" && kept > 0:
			kept--
		case f.Note != "" || authors && hasAuthor:
			short[i] = f.Shortened(authors)
		}
	}
	return short
}
