// Package modelcode parses, validates and prints THK model codes: KR and SKR
// actuators in the current and the older grammar, and LM Guides.
package modelcode

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// MaxLength is the longest text that Parse reads, in bytes.
const MaxLength = 400

// Code is a [Unit] or a [Guide]. String gives the canonical spelling, which
// parses back to an equal code.
type Code interface {
	fmt.Stringer
	code()
}

// Parse reads a code as people type it: case, spaces, a THK prefix, Unicode
// dashes and full-width characters make no difference. Every error is an [*Error].
func Parse(text string) (Code, error) {
	if len(text) > MaxLength {
		return nil, &Error{Part: "code", Problem: fmt.Sprintf("is longer than %d bytes", MaxLength)}
	}
	plain := normalise(text)
	var (
		code Code
		err  *Error
	)
	switch {
	case strings.HasPrefix(plain, "KR"), strings.HasPrefix(plain, "SKR"):
		code, err = parseUnit(plain)
	case guideStart.MatchString(plain):
		code, err = parseGuide(plain)
	default:
		err = &Error{
			Part: "series", Problem: "is not that of a THK actuator or LM Guide",
			Choices: append([]string{"KR", "SKR"}, guideSeries...), Foreign: true,
		}
	}
	if err != nil {
		return nil, err
	}
	return code, nil
}

func normalise(text string) string {
	plain := strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r), unicode.Is(unicode.Cf, r):
			return -1
		case unicode.Is(unicode.Pd, r), r == '−', r == 'ー':
			return '-'
		default:
			return unicode.ToUpper(r)
		}
	}, norm.NFKC.String(text))
	return strings.TrimLeft(strings.TrimPrefix(plain, "THK"), "-:")
}

// Error names the part of a code that is wrong, and what would be right.
type Error struct {
	Part    string // such as "lead"
	Problem string // completes a sentence that starts with Part
	Choices []string
	// Foreign is set when the text does not look like a THK code at all.
	Foreign bool
	// Unlisted is a well-formed LM Guide code whose size or block style the
	// built-in tables lack. It can still be assessed with ratings from elsewhere.
	Unlisted *Guide
}

func (e *Error) Error() string {
	text := "the " + e.Part + " " + e.Problem
	if len(e.Choices) > 0 {
		text += "; choose " + strings.Join(e.Choices, ", ")
	}
	return text
}

// refuse reports that got, which may be empty, is not among the choices for a product.
func refuse(part, got, product string, choices []string) *Error {
	if got == "" {
		return &Error{Part: part, Problem: "is missing after " + product, Choices: choices}
	}
	return &Error{Part: part, Problem: fmt.Sprintf("%q is not offered for %s", got, product), Choices: choices}
}

// number reads a group that a pattern has matched as a few digits, or as nothing.
func number(digits string) int {
	n, err := strconv.Atoi(digits)
	if err != nil {
		return 0
	}
	return n
}
