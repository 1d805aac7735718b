package sheet

import (
	"crypto/sha256"
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

var (
	notInName   = regexp.MustCompile(`[^a-z0-9.]+`)
	dotsAndDash = regexp.MustCompile(`[-.]{2,}`)
	spellOut    = strings.NewReplacer("ß", "ss", "æ", "ae", "ø", "o", "œ", "oe", "ł", "l", "đ", "d")
)

// maxDisplayName is the schema's limit.
const maxDisplayName = 100

// Loosely returns a text in the form in which two spellings of one name are equal.
func Loosely(text string) string {
	return strings.Join(strings.Fields(strings.ToLower(norm.NFKC.String(text))), " ")
}

// Signs returns the marks at the end of a text that tell X+ from X- and Y from Y', and that a name cannot hold.
func Signs(text string) string {
	text = strings.ReplaceAll(signs.Replace(Loosely(text)), "′", "'")
	return strings.ReplaceAll(text[len(strings.TrimRight(text, "+-' ")):], " ", "")
}

// name reads a cell as a Kubernetes name.
func (t *table) name(r row, column string) string {
	text := t.text(r, column)
	name := kubernetesName(text, column)
	if text != "" && name == "" {
		t.fail(r, t.columns[column], "%.40q cannot be made a Kubernetes name; use Latin letters, digits and dashes", text)
	}
	return name
}

// kubernetesName makes hubsaule-2 of "Hubsäule 2", or "" of a text that gives no name. Letters of
// other scripts give way to a digest, which must be the same in every release.
func kubernetesName(text, column string) string {
	plain := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return r
	}, norm.NFKD.String(spellOut.Replace(strings.ToLower(text))))
	name := strings.Trim(dotsAndDash.ReplaceAllString(notInName.ReplaceAllString(plain, "-"), "-"), "-.")
	foreign := strings.ContainsFunc(plain, func(r rune) bool { return r > unicode.MaxASCII && unicode.IsLetter(r) })
	switch {
	case !foreign:
		return name
	case column == "namespace":
		return ""
	default:
		digest, kind := sha256.Sum256([]byte(Loosely(text))), strings.Replace(column, "name", "axis", 1)
		return fmt.Sprintf("%s-%x", strings.Trim(kind+"-"+name[:min(len(name), 30)], "-."), digest[:5])
	}
}
