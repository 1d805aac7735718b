package question

import (
	"cmp"
	"math"
	"slices"
	"time"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/rule"
)

// Outlook is what a story means for the life of an axis.
type Outlook struct {
	Known   bool    // there is a forecast
	Percent float64 // of the life that is left
	Due     string  // why a replacement is due, if it is
	Urgency int     // of the verdict; only whether two differ counts
}

// wholeLife is a life in percent.
const wholeLife = 100

// percentShown takes an axis with no forecast for new, since it shows no wear.
func (o Outlook) percentShown() float64 {
	if !o.Known {
		return wholeLife
	}
	return o.Percent
}

// Weighed is an open question, and what hangs on it.
type Weighed struct {
	*Question
	// Outlooks has that of each answer, or only of the assumed one if the axis has too many questions.
	Outlooks map[Answer]Outlook
	// Matters says that the verdict depends on the answer.
	Matters bool
	// Points is how far an answer moves the life left, and Lowest is the least that one leaves.
	Points, Lowest float64
}

// Listed reports whether the question is worth a person's time. One about a whole history always is.
// Nobody forgets a figure that can be measured, so that is asked for only when it matters.
func (w *Weighed) Listed() bool {
	if w.Kind == GuessedFigure {
		return w.Matters
	}
	reachesFar := w.Ledger != "" || w.lasting
	return w.Matters || w.Points >= rule.QuietPoints || reachesFar
}

// Weighing is the open questions of an axis, the most consequential first.
type Weighing struct {
	Questions []*Weighed
	// Lowest is the least life that any of the replays leaves, in percent.
	Lowest float64
}

// Weigh replays a story with each other answer to its most consequential questions, and
// once more with the worst answer to all. The outlook is the story's own, by the same judge.
func (s *Story) Weigh(outlook Outlook, judge func(*Story) Outlook) Weighing {
	all := Weighing{Lowest: outlook.Percent}
	worstAnswers, verdicts := map[journal.ID]Answer{}, map[int]bool{outlook.Urgency: true}
	open := s.ByStake()
	weighed := rule.MaxWeighed
	if len(open) > rule.ManyQuestions {
		weighed = rule.MaxWeighedOfMany
	}
	for i, q := range open {
		w := &Weighed{Question: q, Outlooks: map[Answer]Outlook{q.Answers[0]: outlook}, Lowest: outlook.Percent}
		all.Questions = append(all.Questions, w)
		if i >= weighed {
			continue
		}
		for _, answer := range q.trials() {
			other := judge(tell(s.of, map[journal.ID]Answer{q.ID: answer}, false))
			w.Outlooks[answer], verdicts[other.Urgency] = other, true
			w.note(other, outlook)
		}
		if q.Ledger != "" { // the two histories together may raise questions of their own
			other := judge(s.Worst(assumedBut(open, q, Same)))
			verdicts[other.Urgency] = true
			w.note(other, outlook)
		}
		worstAnswers[q.ID] = w.worstAnswer()
		all.Lowest = min(all.Lowest, w.Lowest)
	}

	if len(open) > 1 {
		worst := judge(s.Worst(worstAnswers))
		if worst.Known {
			all.Lowest = min(all.Lowest, worst.Percent)
		}
		if !verdicts[worst.Urgency] {
			all.matterTogether()
		}
	}
	slices.SortStableFunc(all.Questions, func(a, b *Weighed) int { return cmp.Compare(b.consequence(), a.consequence()) })
	return all
}

// Worst returns the story in which each question has the answer that is given for it, or else its worst.
func (s *Story) Worst(answers map[journal.ID]Answer) *Story { return tell(s.of, answers, true) }

// assumedBut returns the assumed answers to some questions, with another for one of them.
func assumedBut(open []*Question, one *Question, answer Answer) map[journal.ID]Answer {
	answers := make(map[journal.ID]Answer, len(open))
	for _, q := range open {
		answers[q.ID] = q.Answers[0]
	}
	answers[one.ID] = answer
	return answers
}

func (w *Weighed) note(other, assumed Outlook) {
	w.Matters = w.Matters || other.Urgency != assumed.Urgency
	w.Points = max(w.Points, math.Abs(other.percentShown()-assumed.percentShown()))
	if other.Known && assumed.Known {
		w.Lowest = min(w.Lowest, other.Percent)
	}
}

// worstAnswer returns the answer that left the least life. Of equals, it is the one that the kind takes for the worst.
func (w *Weighed) worstAnswer() Answer {
	worst := w.worst
	if w.Kind == GuessedFigure { // a shorter life may show a larger share, if another part then ends first
		return worst
	}
	for _, answer := range w.Answers {
		if other := w.Outlooks[answer]; other.Known && other.Percent < w.Outlooks[worst].Percent {
			worst = answer
		}
	}
	return worst
}

// matterTogether is for a verdict that no single answer leads to. It marks the questions that have
// a part in it: those that take some life away, or else the first, and the next once that is answered.
func (all *Weighing) matterTogether() {
	marked := false
	for _, w := range all.Questions {
		if w.Lowest < w.Outlooks[w.Answers[0]].Percent {
			w.Matters, marked = true, true
		}
	}
	if !marked {
		all.Questions[0].Matters = true
	}
}

// consequence ranks a question. One about a reading comes before the low travel that its assumed answer may cause.
func (w *Weighed) consequence() float64 {
	switch {
	case w.Matters && w.Kind == ReadingDoesNotFit:
		return 4*wholeLife + w.Points
	case w.Matters:
		return 2*wholeLife + w.Points
	case w.lasting:
		return wholeLife + w.Points
	default:
		return w.Points
	}
}

// ByStake returns the open questions, those first on which most seems to hang. Nothing
// hangs on a time before every part that is now in place was fitted.
func (s *Story) ByStake() []*Question {
	open := slices.DeleteFunc(slices.Clone(s.Questions), func(q *Question) bool { return !q.Open() })
	if len(open) < 2 {
		return open
	}
	fitted := s.shortestLivedFitted()
	stake := func(q *Question) float64 {
		if !q.until.IsZero() && q.until.Before(fitted) {
			return 0
		}
		return q.stake
	}
	slices.SortStableFunc(open, func(a, b *Question) int { return cmp.Compare(stake(b), stake(a)) })
	return open
}

// shortestLivedFitted returns when the part that will wear out first was fitted, or zero.
func (s *Story) shortestLivedFitted() time.Time {
	left, wears := s.Life(1).Remaining(wear.AllParts, s.KmAt(s.of.now))
	if w := s.LastReplacement(left.Component); wears && w != nil {
		return w.At
	}
	return time.Time{}
}
