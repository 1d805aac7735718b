package sizing

import "axislife.dev/axislife/internal/message"

// draft is a text whose arguments are not written out yet. A search sizes
// hundreds of models and shows the texts of few, so that work is left until it is asked for.
type draft struct {
	text message.Text
	args []argument
}

// argument is a word or a number in a draft.
type argument struct {
	name     string
	word     string
	number   float64
	isNumber bool
}

func word(name, value string) argument { return argument{name: name, word: value} }

func number(name string, x float64) argument { return argument{name: name, number: x, isNumber: true} }

func draftOf(text message.Text, args ...argument) draft { return draft{text, args} }

func (d draft) finish() message.Text {
	text := d.text
	for _, arg := range d.args {
		if arg.isNumber {
			text = text.Number(arg.name, arg.number)
		} else {
			text = text.With(arg.name, arg.word)
		}
	}
	return text
}
