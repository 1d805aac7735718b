package question

import (
	"math"
	"slices"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/message"
)

// GuessedFigure is open while the description leaves a figure to a guess. Nobody can give these
// answers: they only stand for the three ways of guessing. Giving the figure settles it.
const (
	Likely  Answer = "Likely" // this is assumed
	Mildest Answer = "Mildest"
	Worst   Answer = "Worst"
)

// Guess is what the present description's lives are by each way of guessing.
type Guess struct {
	Lives map[Answer]wear.Lives
	Text  func() message.Text
}

// Guessing returns the story in which the guessed figures are taken in another way, and all else is as assumed.
func (s *Story) Guessing(way Answer) *Story {
	q := s.Find(func(q *Question) bool { return q.Kind == GuessedFigure })
	if q == nil {
		return s
	}
	return tell(s.of, map[journal.ID]Answer{q.ID: way}, false)
}

// settleGuess asks about the guess, and gives its lives to every load that rests on one. It returns the loads.
func (s *Story) settleGuess(loads []replay.Span) []replay.Span {
	s.Guessed = Likely
	guess := s.of.guess
	if guess == nil || len(loads) == 0 {
		return loads
	}
	s.Guessed = s.ask(&Question{
		Kind: GuessedFigure, Facts: []*replay.Entry{loads[len(loads)-1].Load}, Answers: []Answer{Likely, Mildest, Worst}, worst: Worst,
		stake: math.Inf(1), // it is always weighed, since it bears on the load as well
		Text:  guess.Text,
	})
	for i := range loads {
		if loads[i].Guessed != 0 && s.Guessed != Likely {
			loads[i].Lives = scaled(loads[i].Lives, guess.Lives[Likely], guess.Lives[s.Guessed])
		}
	}
	return loads
}

// fillInBlanks lets later loads mend what earlier ones did not know. The time of an unrated load counts at the lives of the rated one
// before it, or else at those that the first rated one finds for it. A figure that was guessed and is then given mends the earlier lives.
func fillInBlanks(loads []load) []load {
	if !slices.ContainsFunc(loads, func(l load) bool { return l.Load.Rating.Guessed != 0 }) {
		return loads
	}
	lives, bases := make([]wear.Lives, len(loads)), make([]journal.GuessBasis, len(loads))
	for i := range loads {
		rating := loads[i].Load.Rating
		lives[i], bases[i], loads[i].guessed = loads[i].lives, rating.Basis, rating.Guessed
	}
	isRated := func(l load) bool { return !l.guessed.Has(journal.BlankRating) }
	first := slices.IndexFunc(loads, isRated)
	for i := range loads {
		switch {
		case first < 0, isRated(loads[i]):
		case i > first:
			lives[i], bases[i], loads[i].guessed = lives[i-1], bases[i-1], loads[i-1].guessed
		default:
			lives[i], loads[i].guessed = loads[first].Load.Rating.MendOf(bases[i]).Given, loads[first].guessed
		}
	}
	for i, giver := range loads {
		rating := giver.Load.Rating
		given := stillGiven(rating, loads[i+1:])
		for j := range loads[:i] {
			if loads[j].guessed.Has(given) {
				mend := rating.MendOf(bases[j])
				lives[j] = scaled(lives[j], mend.Guessed, mend.Given)
				loads[j].guessed &^= given
			}
		}
	}

	tenures := map[description]*tenure{}
	for i := range loads {
		d := loads[i].description
		d.lives = lives[i]
		loads[i].tenure = tenureOf(d, tenures)
	}
	return loads
}

// stillGiven returns the figures that a rating gave, unless a later edit has taken one back. An edit with a date tells of a new load instead.
func stillGiven(rating *journal.Rating, later []load) journal.Blanks {
	given := rating.Given &^ journal.BlankRating
	if given == 0 {
		return 0
	}
	for _, l := range later {
		if isDated(l.Load) {
			break
		}
		if l.Load.Rating.Guessed.Has(given) {
			return 0
		}
	}
	return given
}

// sameLife allows for the rounding of lives that have been scaled before.
const sameLife = 1e-7

// scaled changes some lives in the ratio of two others. A life of 0 is endless, and has no ratio.
func scaled(lives, before, after wear.Lives) wear.Lives {
	for c, life := range lives {
		switch {
		case math.Abs(life-before[c]) <= sameLife*life:
			lives[c] = after[c]
		case before[c] > 0 && after[c] > 0:
			lives[c] = life * after[c] / before[c]
		}
	}
	return lives
}
