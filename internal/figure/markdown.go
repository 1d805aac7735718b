package figure

import (
	"regexp"
	"strings"
)

var (
	markup = regexp.MustCompile("[\\\\`*_\\[\\]<>|#&~$!@]")
	// A forge makes a mention, a reference or a link of these even if they are escaped.
	linkStart = regexp.MustCompile(`(?i)\\@|\\#|:/|www|\bGH-`)
)

// Markdown returns text that stays text within a line of Markdown.
func Markdown(text string) string {
	const zeroWidthSpace = "&#8203;"
	return linkStart.ReplaceAllString(markup.ReplaceAllString(Printable(text), `\$0`), "${0}"+zeroWidthSpace)
}

// Markdown returns the table for a pull request or a wiki.
func (t Table) Markdown() string {
	var b strings.Builder
	writeRow := func(cells []string) {
		for _, cell := range cells {
			b.WriteString("| " + Markdown(cell) + " ")
		}
		b.WriteString("|\n")
	}
	writeRow(t.Header)
	b.WriteString("|" + strings.Repeat("---|", len(t.Header)) + "\n")
	for _, row := range t.Rows {
		writeRow(row)
	}
	return b.String()
}
