package grid

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// stream visits each element of a large part, until told to stop.
func (w *workbook) stream(name string, visit func(*tokens, xml.StartElement) (more bool, err error)) error {
	part, err := w.open(name, maxPartBytes)
	if err != nil {
		return err
	}
	defer part.Close()
	source := &rationed{Reader: part}
	d := &tokens{xml.NewDecoder(source)}
	for more := true; more && err == nil; {
		var token xml.Token
		source.left = maxRowBytes
		token, err = d.RawToken()
		if start, ok := token.(xml.StartElement); ok {
			more, err = visit(d, start)
		}
	}
	switch {
	case errors.Is(err, io.EOF):
		return nil
	case errors.Is(err, errRationSpent):
		return fmt.Errorf("it has a cell of more than %d MiB", maxRowBytes>>20)
	default:
		return err
	}
}

// tokens are those of a part.
type tokens struct{ *xml.Decoder }

// content is what a cell or a shared text holds.
type content struct {
	text, value          string
	hasValue, hasFormula bool
	struckOut            bool // some of its words are
}

// content reads on to the end of the element that has just started. It leaves out the phonetic guide to a Japanese text.
func (d *tokens) content() (c content, err error) {
	var within []string
	var text strings.Builder
	for {
		token, err := d.RawToken()
		if errors.Is(err, io.EOF) {
			err = io.ErrUnexpectedEOF
		}
		if err != nil {
			return c, err
		}
		switch token := token.(type) {
		case xml.StartElement:
			within = append(within, token.Name.Local)
			c.hasValue, c.hasFormula = c.hasValue || token.Name.Local == "v", c.hasFormula || token.Name.Local == "f"
			c.struckOut = c.struckOut || token.Name.Local == "strike" && isOn(attribute(token, "val"))
		case xml.EndElement:
			if len(within) == 0 {
				c.text = unescaped(text.String())
				return c, nil
			}
			within = within[:len(within)-1]
		case xml.CharData:
			switch n := len(within); {
			case n > 0 && within[n-1] == "v":
				c.value += string(token)
			case n > 0 && within[n-1] == "t" && !slices.Contains(within, "rPh"):
				text.Write(token)
			}
		}
	}
}

// isOn reads a switch of a font, which is on unless it says otherwise.
func isOn(value string) bool { return value != "0" && value != "false" }

// escape is how a workbook writes a character that XML cannot hold.
var escape = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

func unescaped(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escape.ReplaceAllStringFunc(text, func(code string) string {
		r, _ := strconv.ParseUint(code[2:6], 16, 16) // the pattern has matched four digits
		return string(rune(r))
	})
}

func attribute(start xml.StartElement, name string) string {
	for _, a := range start.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}
