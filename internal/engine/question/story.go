package question

import (
	"slices"
	"time"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
)

// evidence is all that an axis's story is told from.
type evidence struct {
	facts      journal.Journal
	now        time.Time
	staleAfter time.Duration // 0 for never
	namesakes  []Namesake
	guess      *Guess // nil if the description has no blanks
}

// Story is an account of the facts under one answer to each question.
type Story struct {
	*replay.Account
	// Questions are those that nobody has answered, with those that have only one possible answer.
	Questions []*Question
	// Doubts are the readings that are left out, although nobody has said that they are wrong.
	Doubts []Doubt
	// Pillars are facts that no question names, but without which the story would change.
	Pillars []*replay.Entry
	// Guessed is the way in which the description's blanks are filled in.
	Guessed Answer

	of     evidence
	missed []*replay.Entry // the answers that a meter has missed travel
	tried  map[journal.ID]Answer
	worst  bool // every question that is not tried gets its worst answer
}

// Tell returns the story in which each open question has its assumed answer.
// The time only says which readings are still in the future, and which plan is in force.
func Tell(facts journal.Journal, now time.Time) *Story {
	return tell(evidence{facts: facts, now: now}, nil, false)
}

// Consider adds the questions that rest on more than the facts: on how long the axis may run unread, on the ledgers
// that have lost their axes, and on a guess, which may be nil. Their assumed answers leave the figures as they are.
func (s *Story) Consider(staleAfter time.Duration, axis Identity, orphans []Namesake, guess *Guess) {
	s.of.staleAfter, s.of.namesakes, s.of.guess = staleAfter, s.namesakes(axis, orphans), guess
	s.Questions = slices.DeleteFunc(s.Questions, func(q *Question) bool { return q.Kind == NoRecentReading || q.Kind == GuessedFigure || q.Ledger != "" })
	s.settleRename()
	s.settleUnread()
	s.settleGuess(s.Loads)
}

// tell is one replay. Each step settles one kind of question, and rests on the steps before it.
func tell(c evidence, tried map[journal.ID]Answer, worst bool) *Story {
	s := &Story{of: c, tried: tried, worst: worst}
	s.Account = replay.Open(c.facts)
	s.settleRename()
	s.settleMachine()
	s.settleWithdrawals()
	s.SetLoads(s.settleGuess(s.settleDescriptions()))
	s.Walk(s.settleMeters())
	s.settleWorkTotals()
	s.Place(s.settleUnread(), c.now)
	return s
}

// ask notes a question, and returns its answer in this story.
func (s *Story) ask(q *Question) Answer {
	if q.ID == 0 {
		q.ID = journal.Derive(string(q.Kind), q.Facts[0].ID(), "")
	}
	s.Questions = append(s.Questions, q)
	answer, isTried := s.tried[q.ID]
	switch {
	case isTried && (answer == q.worst || slices.Contains(q.Answers, answer)):
		return answer
	case s.worst:
		return q.worst
	default:
		return q.Answers[0]
	}
}

// Question returns an unanswered question by its name, or nil.
func (s *Story) Question(id journal.ID) *Question {
	return s.Find(func(q *Question) bool { return q.ID == id })
}

// Find returns the last unanswered question that meets a test, or nil.
func (s *Story) Find(test func(*Question) bool) *Question {
	for _, q := range slices.Backward(s.Questions) {
		if test(q) {
			return q
		}
	}
	return nil
}

// share returns a distance at a time as a share of the shortest life. It only serves to rank questions.
func (s *Story) share(km float64) float64 {
	if len(s.Loads) == 0 {
		return 0
	}
	return km / journal.Shortest(s.Loads[len(s.Loads)-1].Lives)
}

// sameDay reports whether two times are so close that a date alone would not tell them apart.
func sameDay(a, b time.Time) bool { return rule.Between(a, b).Abs() < rule.Day }
