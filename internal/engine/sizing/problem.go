package sizing

import "axislife.dev/axislife/internal/message"

// The reasons for which a spec cannot be assessed.
const (
	InvalidModelCode = "InvalidModelCode"
	MissingFigures   = "MissingFigures"
	InvalidSpec      = "InvalidSpec"
)

// Problem is why a spec cannot be assessed.
type Problem struct {
	Reason string
	Texts  message.Texts // they name the field and the remedy
	Maker  string        // if the code is known to name one of its products
	// NotBuiltIn says that the code may well be right, but the product has no figures here.
	NotBuiltIn bool
}

// Message returns the problem in English.
func (p *Problem) Message() string { return p.Texts.String() }

func refuse(reason string, text message.Text) *Problem {
	return &Problem{Reason: reason, Texts: message.Texts{text}}
}

func invalid(text message.Text) *Problem { return refuse(InvalidSpec, text) }
