package journal

import (
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/message"
)

// Figure returns a reading's value with its unit.
func (f *Fact) Figure() string { return figure.Exact(figure.Km(f.Value)) + " " + f.Counts().Unit() }

// Describing returns a text with the arguments by which a sentence names the fact.
func (f *Fact) Describing(t message.Text) message.Text {
	t = t.Time("at", f.At).With("id", f.ID().String())
	if f.Kind != Reading {
		return t.With("fact", string(f.Kind))
	}
	return t.Number("value", figure.Km(f.Value)).With("unit", f.Counts().Unit())
}

// What says in a word or two what a fact is.
func (f *Fact) What() string { return f.Describing(message.Of(message.Key("fact." + f.Kind))).String() }

// String names a fact within a sentence.
func (f *Fact) String() string {
	return "the " + f.What() + " on " + figure.Day(f.At) + " (" + f.ID().String() + ")"
}
