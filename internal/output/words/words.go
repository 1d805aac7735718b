// Package words says how an axis stands, for people who have a page or a message in front of them and no terminal.
package words

import (
	"strings"
	"unicode"

	"axislife.dev/axislife/internal/message"
)

// Phrase puts a reason or a condition in the words of the shop floor. One that the catalogue lacks gets spaces.
func Phrase(reason string) string {
	phrase, err := message.Of(message.Key("phrase." + reason)).English()
	if err != nil {
		return spaced(reason)
	}
	return phrase
}

func spaced(name string) string {
	var b strings.Builder
	for i, r := range name {
		if i > 0 && unicode.IsUpper(r) {
			b.WriteByte(' ')
			r = unicode.ToLower(r)
		}
		b.WriteRune(r)
	}
	return b.String()
}
