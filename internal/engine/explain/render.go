package explain

import (
	"fmt"
	"strings"

	"axislife.dev/axislife/internal/figure"
)

// Text returns the sheet for a terminal.
func (s Sheet) Text() string {
	var b strings.Builder
	b.WriteString(figure.Printable(s.Title) + "\n")
	for i, section := range s.Sections {
		fmt.Fprintf(&b, "\n%d. %s\n", i+1, strings.ToUpper(section.Heading))
		if len(section.Text) > 0 {
			b.WriteString("\n")
		}
		for _, paragraph := range section.Text {
			b.WriteString("  " + figure.Printable(paragraph) + "\n")
		}
		for _, t := range section.Tables {
			b.WriteString("\n" + t.Text("  "))
		}
		if len(section.Formulas) > 0 {
			b.WriteString("\n  " + strings.Join(section.Formulas, "\n  ") + "\n")
		}
	}
	return b.String()
}

// Markdown returns the sheet for a pull request or a wiki.
func (s Sheet) Markdown() string {
	var b strings.Builder
	b.WriteString("# " + figure.Markdown(s.Title) + "\n")
	for i, section := range s.Sections {
		fmt.Fprintf(&b, "\n## %d. %s\n", i+1, section.Heading)
		for _, paragraph := range section.Text {
			b.WriteString("\n" + figure.Markdown(paragraph) + "\n")
		}
		for _, t := range section.Tables {
			b.WriteString("\n" + t.Markdown())
		}
		if len(section.Formulas) > 0 { // they hold nothing but figures
			b.WriteString("\n```text\n" + strings.Join(section.Formulas, "\n") + "\n```\n")
		}
	}
	return b.String()
}
