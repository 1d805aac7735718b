package assess

import (
	"math"
	"slices"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/message"
)

// DependsOnGuess is the reason of a condition that fails with the likely values, but holds with the mildest.
const DependsOnGuess = "DependsOnGuess"

// guesses are the sizings of a spec by each way of guessing. It is nil for a spec with no blanks.
type guesses map[question.Answer]*sizing.Sizing

func guessesOf(likely *sizing.Sizing) guesses {
	figures := likely.Figures()
	if len(figures) == 0 {
		return nil
	}
	return guesses{
		question.Likely: likely, question.Mildest: likely.Guessing(sizing.Mildest, figures...), question.Worst: likely.Guessing(sizing.Worst, figures...),
	}
}

// question returns what the ledger needs to know of the guesses, or nil.
func (g guesses) question() *question.Guess {
	if g == nil {
		return nil
	}
	lives := map[question.Answer]wear.Lives{}
	for way, s := range g {
		lives[way] = ledger.LivesOf(s)
	}
	likely := g[question.Likely]
	return &question.Guess{Lives: lives, Text: func() message.Text {
		figure := worthMeasuring(likely)
		return message.Text{Key: message.Key("question.guessed." + figure), Args: likely.Taken(figure).Args}
	}}
}

// worthMeasuring returns the guessed figure that decides a check by itself, or else the one that moves the life most.
func worthMeasuring(likely *sizing.Sizing) v1alpha1.GuessedFigure {
	const decidesCheck = 1000 // more than the logarithm of any ratio of lives
	figures := likely.Figures()
	best, bestScore := figures[0], math.Inf(-1)
	for _, figure := range figures {
		mildest, worst := likely.Guessing(sizing.Mildest, figure), likely.Guessing(sizing.Worst, figure)
		score := math.Log(mildest.Result.RatedLifeKm / worst.Result.RatedLifeKm)
		if loadVerdict(mildest) != loadVerdict(worst) {
			score += decidesCheck
		}
		if score > bestScore {
			best, bestScore = figure, score
		}
	}
	return best
}

// severities is the number of states that a condition can have: it holds, fails, or fails critically.
const severities = 3

// loadVerdict returns a number that differs between two sizings if any condition of their checks does.
func loadVerdict(s *sizing.Sizing) (verdict int) {
	for _, kind := range []string{v1alpha1.StaticSafe, v1alpha1.WithinLimits, v1alpha1.LifeSufficient} {
		severity := 0
		switch worst := worstFailure(s, kind); {
		case worst == nil:
		case worst.Critical:
			severity = 2
		default:
			severity = 1
		}
		verdict = severities*verdict + severity
	}
	return verdict
}

// judge returns what a story means: for the life, for the safety of parts that are still in place and, where figures are guessed, for the load.
func (r *report) judge(story *question.Story, f forecast) question.Outlook {
	outlook := f.outlook()
	var ofLoad int
	if s := r.guesses[story.Guessed]; s != nil {
		ofLoad = severities * loadVerdict(s)
	}
	if !r.sizing.Unrated() {
		lowest, _ := r.safetyMeanwhile(story.Account)
		ofLoad += r.safetySeverity(lowest)
	}
	outlook.Urgency += (v1alpha1.Critical.Urgency() + 1) * ofLoad
	return outlook
}

// reportGuesses shows what was taken. A manifest that may have blanks which read as zeros gets a note with their worst case.
func (r *report) reportGuesses() {
	if r.guesses != nil {
		r.Status.Guessed = &v1alpha1.Guesses{
			Figures: r.sizing.Figures(),
			Likely:  guessOf(r.sizing), Mildest: guessOf(r.guesses[question.Mildest]), Worst: guessOf(r.guesses[question.Worst]),
		}
	}
	for _, figure := range r.sizing.PerhapsBlank() {
		if worst := r.sizing.IfUnknown(figure); worst != nil && worst.Result.RatedLifeKm < calc.Unlimited {
			text := message.Of(message.Key("guess.ifBlank."+figure)).Number("km", round(worst.LifeKm()))
			r.tell(text, message.Of("run.guess.nameIt").With("figure", string(figure)))
		}
	}
}

func guessOf(s *sizing.Sizing) v1alpha1.Guess {
	guess := s.Guess
	guess.StaticSafetyFactor = safetyFactor(s.Result.StaticSafetyFactor)
	if s.Result.RatedLifeKm < calc.Unlimited {
		guess.RatedLifeKm = new(round(s.LifeKm()))
	}
	return guess
}

// certainly returns the sizing whose failures hold whatever the guessed figures are.
func (r *report) certainly() *sizing.Sizing {
	if r.guesses == nil {
		return r.sizing
	}
	return r.guesses[question.Mildest]
}

// sayGuessedDue sets ReplacementDue if the mildest guess leaves it less urgent than the likely one, and reports whether it did.
func (r *report) sayGuessedDue(lifeLeft message.Texts) bool {
	if r.guesses == nil || r.forecast.health() == v1alpha1.Healthy {
		return false
	}
	mildest := r.forecastOf(r.book.Guessing(question.Mildest).Account)
	if mildest.health().Urgency() >= r.forecast.health().Urgency() {
		return false
	}
	texts := append(lifeLeft, message.Of("guess.restsOnIt"))
	if mildest.health() == v1alpha1.Healthy {
		r.say(v1alpha1.ReplacementDue, metav1.ConditionUnknown, DependsOnGuess, append(texts, message.Of("guess.mayNotBeDue"))...)
	} else {
		r.say(v1alpha1.ReplacementDue, metav1.ConditionTrue, mildest.reason, slices.Concat(texts, message.Texts{message.Of("guess.dueAnyway")}, r.replacementRemedy())...)
	}
	return true
}

// isGuessed reports whether a load's figures rest on a guess.
func isGuessed(load *journal.Fact) bool { return load.Rating.Guessed != 0 }
