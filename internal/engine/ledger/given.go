package ledger

import (
	"slices"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/sizing"
)

// maxBases bounds the earlier guesses that a load is held against. An older one goes by the nearest of them.
const maxBases = 8

// noteGiven marks a rating that gives figures which were guessed so far.
func (m *manifestReader) noteGiven(rating *journal.Rating, s *sizing.Sizing) {
	given := m.guessedSoFar() &^ rating.Guessed
	if given == 0 || s.Unrated() {
		return
	}
	for _, basis := range m.basesOf(given) {
		if whenGuessed, onceGiven := s.Earlier(given, basis); whenGuessed != nil && onceGiven != nil {
			mend := journal.Mend{Basis: basis, Guessed: LivesOf(whenGuessed), Given: LivesOf(onceGiven)}
			rating.Given, rating.Mends = given, append(rating.Mends, mend)
		}
	}
}

// guessedSoFar returns the blanks of the last rated load. What a draft gave will not count, so that is among them.
func (m *manifestReader) guessedSoFar() journal.Blanks {
	for _, span := range slices.Backward(m.Loads) {
		before := span.Load.Rating
		switch {
		case before.Guessed.Has(journal.BlankRating):
		case m.isDraft(span.Load):
			return before.Guessed | before.Given
		default:
			return before.Guessed
		}
	}
	return 0
}

// basesOf returns what the guesses of some figures were made from, the newest first.
func (m *manifestReader) basesOf(figures journal.Blanks) (bases []journal.GuessBasis) {
	for _, f := range slices.Backward(m.Book.facts) {
		isGuess := f.Kind == journal.Load && f.Rating.Guessed.Has(figures)
		if isGuess && len(bases) < maxBases && !slices.Contains(bases, f.Rating.Basis) {
			bases = append(bases, f.Rating.Basis)
		}
	}
	return bases
}
