package web

import "axislife.dev/axislife/internal/message"

// say gives a template one of the page's sentences, with the number of things that it is about if it has one.
func say(name string, count ...int) string {
	text := message.Of(message.Key("page." + name))
	if len(count) > 0 {
		text = text.Count(count[0])
	}
	return text.String()
}
