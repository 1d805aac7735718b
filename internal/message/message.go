// Package message holds what axislife tells people as keys and arguments. The
// sentence is made last, from the catalogue.
package message

import (
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"axislife.dev/axislife/internal/figure"
)

// Key names a sentence in the catalogue. One that starts with "run." tells what
// to type in a terminal, and is left out where there is none.
type Key string

// Text is a finding, a note or a remedy. Its arguments are in the form that a
// program reads, and the catalogue says how each is shown.
type Text struct {
	Key  Key
	Args map[string]string
}

// Of returns a text that has no arguments yet.
func Of(key Key) Text { return Text{Key: key} }

// With returns the text with an argument that is a name, or a user's own words.
func (t Text) With(name, value string) Text {
	args := make(map[string]string, len(t.Args)+1)
	maps.Copy(args, t.Args)
	args[name] = value
	return Text{t.Key, args}
}

// Number returns the text with an argument that is a figure.
func (t Text) Number(name string, x float64) Text { return t.With(name, figure.Plain(x)) }

// Time returns the text with an argument that is a time.
func (t Text) Time(name string, at time.Time) Text { return t.With(name, figure.Stamp(at)) }

// countArg is the argument that chooses between singular and plural.
const countArg = "count"

// Count returns the text with the number of things that it is about.
func (t Text) Count(n int) Text { return t.With(countArg, strconv.Itoa(n)) }

// IsCommand reports whether the text is only of use in a terminal.
func (t Text) IsCommand() bool { return strings.HasPrefix(string(t.Key), "run.") }

// Texts are the sentences of one message.
type Texts []Text

// String joins the sentences in English.
func (all Texts) String() string {
	sentences := make([]string, len(all))
	for i, t := range all {
		sentences[i] = t.String()
	}
	return strings.Join(sentences, " ")
}

// Plain returns the sentences that need no terminal.
func (all Texts) Plain() Texts { return slices.DeleteFunc(slices.Clone(all), Text.IsCommand) }
