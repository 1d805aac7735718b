package thin

import (
	"slices"
	"time"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/internal/engine/replay"
)

// maxUnfinished is how many orders that were not done are kept. They only guard against an old export of a log.
const maxUnfinished = 16

// thinning picks the facts to keep under one allowance.
type thinning struct {
	*question.Story
	allowance
	kept    map[*replay.Entry]bool
	meters  [journal.Meters][]*replay.Entry // the readings that count
	moments []time.Time                     // at which the total must stay exact
	// frozen is the time up to which readings keep the totals that they have now, since what led to those is dropped.
	frozen time.Time
}

func newThinning(story *question.Story, allow allowance) *thinning {
	t := &thinning{Story: story, allowance: allow, kept: make(map[*replay.Entry]bool, len(story.Entries))}
	counting := story.Counting(func(f *journal.Fact) bool { return f.Kind == journal.Reading })
	for _, e := range counting {
		t.meters[e.Meter] = append(t.meters[e.Meter], e)
	}
	if old := len(counting) - allow.readings; old > 0 {
		t.frozen = counting[old-1].At
	}
	return t
}

func (t *thinning) run(keep []journal.ID) journal.Journal {
	t.keepWork()
	summaries := t.keepLoads()
	t.keepOthers()
	t.keepQuestions()
	for _, id := range keep {
		t.keep(t.Entry(id))
	}
	t.keepReadings()

	thinner := make(journal.Journal, 0, len(t.kept))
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

func (t *thinning) keep(e *replay.Entry) {
	if e != nil {
		t.kept[e] = true
	}
}

func (t *thinning) isFrozen(at time.Time) bool { return !at.After(t.frozen) }

// stays lets a remark follow its target. A frozen reading that counts needs none.
func (t *thinning) stays(e *replay.Entry) bool {
	if e.Target == 0 {
		return t.kept[e]
	}
	target := t.Entry(e.Target)
	if target == nil || target.Said.After(e.Said) || target == e {
		return t.history == all
	}
	needless := target.Kind == journal.Reading && target.Verdict == replay.Counts && t.isFrozen(target.At)
	return !needless && t.stays(target)
}

// freeze notes the total at a reading, if what led to that is being dropped.
func (t *thinning) freeze(e *replay.Entry) *journal.Fact {
	counts := e.Kind == journal.Reading && e.Verdict == replay.Counts
	if !counts || !t.isFrozen(e.At) || e.Has(journal.First) || e.IsFrozen() && e.Km == e.TotalKm {
		return e.Fact
	}
	f := *e.Fact
	f.Flags, f.Km = f.Flags|journal.HasKm, e.TotalKm
	return &f
}

func (t *thinning) keepWork() {
	t.keep(t.Earliest())
	var greasings, replacements int
	var fitted wear.Parts
	for _, w := range slices.Backward(t.Work) {
		exact := false // its total must stay as it is
		for c, replaced := range w.Parts {
			exact = exact || replaced && !fitted[c]
			fitted[c] = fitted[c] || replaced
		}
		if w.Action == wear.Lubricated {
			greasings++
			exact = greasings == 1
		} else {
			replacements++
		}
		tooOld := w.Action == wear.Lubricated && greasings > t.greasings || w.Action == wear.Replaced && replacements > t.history
		if tooOld && !exact {
			continue
		}
		if w.Action == wear.Replaced {
			exact = exact || replacements <= t.replacements || w.Failed && t.history == all
		}
		for _, e := range w.Reports[max(0, len(w.Reports)-t.history):] {
			t.kept[e] = true
			if exact {
				t.moments = append(t.moments, e.At)
			}
		}
	}
}

// keepOthers keeps what is neither reading, load nor work, and the newest facts that do not count.
// What was mended or taken back stays, so that an old sheet cannot bring it back.
func (t *thinning) keepOthers() {
	var withdrawn []*replay.Entry
	kinds := map[journal.Kind]int{}
	if dates := t.OfKind(journal.ValidFrom); len(dates) > 0 { // the manifest's is held against the last
		t.keep(dates[len(dates)-1])
	}
	for i := range slices.Backward(t.Entries) {
		e := &t.Entries[i]
		void := e.Verdict != replay.Counts && e.Verdict != replay.Held
		switch {
		case e.Target != 0, t.kept[e]:
		case e.Kind == journal.Reading && e.Verdict == replay.Held:
			t.kept[e] = e.IsPremature() && t.history == all
		case e.Kind == journal.Reading && !t.isFrozen(e.At) && t.isAnswered(e):
			t.kept[e] = true
		case e.Kind == journal.Reading || e.Kind == journal.Load || e.IsWork():
			if void && (e.Kind != journal.Reading || !t.isFrozen(e.At)) {
				withdrawn = append(withdrawn, e)
			}
		case e.Kind == journal.Answered && !e.Until.IsZero():
			t.kept[e] = !t.isFrozen(e.Until)
			if t.kept[e] {
				t.moments = append(t.moments, e.At, e.Until)
			}
		case e.Kind == journal.Unfinished:
			kinds[e.Kind]++
			t.kept[e] = kinds[e.Kind] <= min(t.withdrawn, maxUnfinished)
		default:
			kinds[e.Kind]++
			t.kept[e] = kinds[e.Kind] <= t.history
		}
		if e.Kind == journal.Carried {
			t.moments = append(t.moments, e.At)
		}
	}
	slices.SortStableFunc(withdrawn, replay.BySaid)
	for _, e := range withdrawn[max(0, len(withdrawn)-t.withdrawn):] {
		t.kept[e] = true
	}
}

// isAnswered reports whether a reading carries an answer that is about other readings too.
func (t *thinning) isAnswered(e *replay.Entry) bool {
	return slices.ContainsFunc(e.Remarks, func(remark *replay.Entry) bool {
		return e.Verdict == replay.Counts || remark.Until.After(e.At)
	})
}

// keepQuestions keeps what the most consequential questions rest on, and what holds the story together.
func (t *thinning) keepQuestions() {
	open := t.ByStake()
	open = open[:min(len(open), t.questions)]
	if d := t.Holding(); d != nil {
		t.keepEnds([]*replay.Entry{d.Entry, t.Doubts[len(t.Doubts)-1].Entry})
	}
	if t.questions == all {
		open = t.Questions
	}
	for _, q := range open {
		t.keepEnds(q.Facts)
	}
	for _, e := range t.Pillars {
		t.kept[e] = t.kept[e] || !t.isFrozen(e.At)
	}
}

// keepEnds keeps the first and the last two of a row of facts. Those in between are sampled like any others.
func (t *thinning) keepEnds(row []*replay.Entry) {
	for i, e := range row {
		atAnEnd := i < 2 || i >= len(row)-2
		closed := e.Kind == journal.Reading && e.Verdict == replay.Counts && t.isFrozen(e.At)
		summedUp := e.Kind == journal.Load && !t.kept[e]
		if (atAnEnd || len(row) <= fewReadings) && !closed && !summedUp {
			t.kept[e] = true
		}
	}
}
