// Package review words what a check has found, for a terminal or a pull request.
package review

import (
	"fmt"
	"strings"

	"axislife.dev/axislife/internal/figure"
)

// Review is a verdict and the reasons for it.
type Review struct {
	Verdict string
	parts   []part
}

// part has a heading or a sentence, and one of the others at most.
type part struct {
	lead     string
	table    figure.Table
	items    []string
	commands []string // made of valid names alone
}

func (r *Review) say(format string, args ...any) {
	r.parts = append(r.parts, part{lead: fmt.Sprintf(format, args...)})
}

// add leaves out a part that would be empty.
func (r *Review) add(p part) {
	if len(p.table.Rows)+len(p.items)+len(p.commands) > 0 {
		r.parts = append(r.parts, p)
	}
}

// Text returns the review for a terminal.
func (r *Review) Text() string {
	var b strings.Builder
	b.WriteString(figure.Printable(r.Verdict) + "\n")
	for _, p := range r.parts {
		b.WriteString("\n")
		if p.lead != "" {
			b.WriteString(figure.Printable(p.lead) + "\n")
		}
		if len(p.table.Rows) > 0 {
			b.WriteString(p.table.Text("  "))
		}
		for _, line := range append(p.items, p.commands...) {
			b.WriteString("  " + figure.Printable(line) + "\n")
		}
	}
	return b.String()
}

// maxBytes keeps Markdown within the 65,536 characters of a comment on GitHub.
const maxBytes = 60_000

// Markdown returns the review for a pull request. Long lists are cut short, and say so.
func (r *Review) Markdown() string {
	text := r.markdown(100)
	for most := 50; len(text) > maxBytes && most > 0; most /= 2 {
		text = r.markdown(most)
	}
	return text
}

func (r *Review) markdown(most int) string {
	var b strings.Builder
	b.WriteString("**" + figure.Markdown(r.Verdict) + "**\n")
	for _, p := range r.parts {
		if p.lead != "" {
			b.WriteString("\n" + figure.Markdown(p.lead) + "\n")
		}
		all := len(p.table.Rows) + len(p.items) + len(p.commands)
		shown := min(all, most)
		switch {
		case len(p.table.Rows) > 0:
			b.WriteString("\n" + figure.Table{Header: p.table.Header, Rows: p.table.Rows[:shown]}.Markdown())
		case len(p.items) > 0:
			b.WriteString("\n")
			for _, item := range p.items[:shown] {
				b.WriteString("- " + figure.Markdown(item) + "\n")
			}
		case len(p.commands) > 0:
			b.WriteString("\n```sh\n" + strings.Join(p.commands[:shown], "\n") + "\n```\n")
		}
		if shown < all {
			fmt.Fprintf(&b, "\nAnd %d more. Run the check without `-o markdown` to see them all.\n", all-shown)
		}
	}
	return b.String()
}
