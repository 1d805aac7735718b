package sizing

import "axislife.dev/axislife/internal/message"

// note is an assumption or advice that makes no check fail.
type note struct {
	finding draft
	rest    message.Texts
}

func (s *Sizing) note(finding message.Text, args ...argument) {
	s.notes = append(s.notes, note{finding: draft{finding, args}})
}

// ask adds a note that ends by asking for a field of the spec. The arguments are the finding's.
func (s *Sizing) ask(finding, request message.Text, args ...argument) {
	s.notes = append(s.notes, note{finding: draft{finding, args}, rest: message.Texts{request}})
}

// Notes returns the sentences of each note.
func (s *Sizing) Notes() []message.Texts {
	all := make([]message.Texts, len(s.notes))
	for i, n := range s.notes {
		all[i] = append(message.Texts{n.finding.finish()}, n.rest...)
	}
	return all
}
