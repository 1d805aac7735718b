package ledger

import (
	"cmp"
	"slices"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/sizing"
)

// maxBases bounds the earlier guesses that a load is held against. An older one goes by the nearest of them.
const maxBases = 8

// noteGiven marks a rating that gives figures which were guessed so far, or that follows an unrated load.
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

// guessedSoFar returns the blanks of the last rated load, and the rating if it has been missing since.
// What a draft gave will not count, so that is among them.
func (m *manifestReader) guessedSoFar() (blanks journal.Blanks) {
	for _, span := range slices.Backward(m.Loads) {
		before := span.Load.Rating
		blanks |= before.Guessed
		if m.isDraft(span.Load) {
			blanks |= before.Given
		}
		if !before.Guessed.Has(journal.BlankRating) {
			break
		}
	}
	return blanks
}

// basesOf returns what the loads that lacked some figures are known by, the newest first.
func (m *manifestReader) basesOf(figures journal.Blanks) (bases []journal.GuessBasis) {
	var preloadPercent float64
	for _, f := range slices.Backward(m.Book.facts) {
		if f.Kind != journal.Load || !f.Rating.Guessed.Has(figures|journal.BlankRating) {
			continue
		}
		basis := f.Rating.Basis
		preloadPercent = cmp.Or(basis.PreloadPercent, preloadPercent) // an unrated load counts with the guess that came after it
		basis.PreloadPercent = preloadPercent
		if len(bases) < maxBases && !slices.Contains(bases, basis) {
			bases = append(bases, basis)
		}
	}
	return bases
}
