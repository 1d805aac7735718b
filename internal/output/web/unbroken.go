package web

import (
	"html/template"
	"regexp"
	"strings"
)

// unbroken keeps a unit on the line of its figure.
var unbroken = strings.NewReplacer(" %", "\u00a0%", " km", "\u00a0km")

var dayInText = regexp.MustCompile(`\b\d{4}-\d\d-\d\d\b`)

// unbrokenDays escapes a sentence, and keeps each day in it on one line.
func unbrokenDays(text string) template.HTML {
	return template.HTML(dayInText.ReplaceAllString(template.HTMLEscapeString(text), `<span class="date">$0</span>`))
}
