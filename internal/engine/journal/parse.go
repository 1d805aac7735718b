package journal

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"axislife.dev/axislife/calc/wear"
)

// Parse reads what [Journal.String] returns. Its error names the line at fault.
func Parse(text string) (Journal, error) {
	facts := make([]Fact, strings.Count(text, "\n")+1)
	j := make(Journal, 0, len(facts))
	var p parser
	number := 0
	for row := range strings.Lines(text) {
		if number++; strings.TrimSpace(row) == "" {
			continue
		}
		f := &facts[len(j)]
		p.line, p.end = strings.TrimSpace(row), 0
		if !p.fact(f) {
			return nil, fmt.Errorf("line %d has a fault at %.40q", number, p.word())
		}
		f.id, j = f.ID(), append(j, f)
	}
	return j.sorted(), nil
}

type parser struct {
	line       string
	start, end int // of the word that was read last
	above      Rating
}

func (p *parser) word() string { return p.line[p.start:p.end] }

// next returns the text up to the next space that is not within quotes.
func (p *parser) next() string {
	line, i := p.line, p.end
	for i < len(line) && line[i] == ' ' {
		i++
	}
	p.start = i
	for i < len(line) && line[i] != ' ' && line[i] != '"' {
		i++
	}
	if i < len(line) && line[i] == '"' {
		quoted, _ := strconv.QuotedPrefix(line[i:])
		i += max(1, len(quoted)) // one that is not closed fails its field
	}
	p.end = i
	return p.word()
}

func (p *parser) fact(f *Fact) bool {
	if !parseTime(p.next(), &f.At) {
		return false
	}
	if f.Kind, f.Said = Kind(p.next()), f.At; !slices.Contains(kinds, f.Kind) {
		return false
	}
	f.Source = Source(p.next())
	valued := false
	p.above = Rating{Lives: p.above.Lives, Model: p.above.Model, Screw: p.above.Screw, Support: p.above.Support, Pace: p.above.Pace}
	for p.end < len(p.line) {
		name, value := cut(p.next(), '=')
		if meter := slices.Index(meterNames[:], name); meter >= 0 {
			f.Meter, valued = Meter(meter), parseNumbers(value, &f.Value)
			if !valued {
				return false
			}
		} else if !p.field(f, name, value) {
			return false
		}
	}
	if f.Rating != nil {
		*f.Rating = p.above
	}
	return f.Source != "" && valued == (f.Kind == Reading) && (f.Rating != nil) == (f.Kind == Load)
}

func (p *parser) field(f *Fact, name, value string) (ok bool) {
	switch r := &p.above; name {
	case "lives":
		f.Rating = &Rating{}
		return parseNumbers(value, &r.Lives[wear.Guide], &r.Lives[wear.Screw], &r.Lives[wear.Bearing])
	case "pace":
		return parseNumbers(value, &r.TopKmPerHour, &r.PlannedKmPerDay, &r.KmPerHour, &r.KmPerCycle)
	case "model":
		return parseQuoted(value, &r.Model)
	case "screw":
		return parseQuoted(value, &r.Screw)
	case "support":
		return parseQuoted(value, &r.Support)
	case "parts":
		for _, c := range wear.Components {
			f.Parts[c] = strings.Contains(value, c.String())
		}
		return strings.ReplaceAll(f.Parts.String(), " ", "/") == value
	case "total":
		f.Flags |= HasKm
		return parseNumbers(value, &f.Km)
	case "used":
		return parseNumbers(value, &f.Used[wear.Guide], &f.Used[wear.Screw], &f.Used[wear.Bearing])
	case "of":
		f.Target, ok = ParseID(value)
		return ok
	case "safety":
		return parseNumbers(value, &r.Safety)
	case "guessed":
		return parseBlanks(value, &r.Guessed)
	case "given":
		return parseBlanks(value, &r.Given)
	case "mends":
		var mend Mend
		ok = parseNumbers(value, mend.figures()...)
		r.Mends = append(r.Mends, mend)
		return ok
	case "oldparts", "oldunit":
		r.OldParts = &OldParts{InUnit: name == "oldunit"}
		return parseNumbers(value, r.OldParts.figures()...)
	case "basis":
		return parseNumbers(value, r.Basis.figures()...)
	case "meter":
		meter := slices.Index(meterNames[:], value)
		f.Meter = Meter(max(0, meter))
		return meter >= 0
	case "until":
		return parseTime(value, &f.Until)
	case "asof":
		return parseTime(value, &f.AsOf)
	case "id":
		f.id, f.shortened = ParseID(value)
		return f.shortened
	case "answer":
		f.Answer = Answer(value)
		return true
	case "assume":
		f.Assume = Answer(value)
		return true
	case "cause":
		f.Failure = value
		return true
	case "name":
		return parseQuoted(value, &f.Name)
	case "order":
		return parseQuoted(value, &f.Order)
	case "login":
		return parseQuoted(value, &f.Login)
	case "print":
		f.Print = value
		return true
	case "once":
		f.Once = value
		return true
	case "scale":
		return parseNumbers(value, &f.Scale)
	case "again":
		var err error
		f.Again, err = strconv.Atoi(value)
		return err == nil
	case "said":
		seconds, err := strconv.ParseFloat(value, 64)
		f.Said = time.UnixMilli(f.At.UnixMilli() + int64(math.Round(seconds*1000))).UTC()
		return err == nil && math.Abs(seconds) < 1e11
	case "by":
		return parseQuoted(value, &f.By)
	case "note":
		return parseQuoted(value, &f.Note)
	default:
		bit := slices.Index(flagNames, name)
		f.Flags |= 1 << max(0, bit)
		return bit > 0 && value == ""
	}
}

// parseNumbers reads values that are separated by slashes, finite and not negative.
func parseNumbers(text string, into ...*float64) bool {
	for _, x := range into {
		var digits string
		var err error
		digits, text = cut(text, '/')
		if *x, err = strconv.ParseFloat(digits, 64); err != nil || !(*x >= 0 && *x <= 1e30) {
			return false
		}
	}
	return text == ""
}

func parseQuoted(text string, into *string) bool {
	var err error
	*into, err = strconv.Unquote(text)
	return err == nil
}

// cut is [strings.Cut] for short texts, on which that is slow.
func cut(text string, at byte) (before, after string) {
	for i := range len(text) {
		if text[i] == at {
			return text[:i], text[i+1:]
		}
	}
	return text, ""
}

func parseTime(text string, into *time.Time) bool {
	at, err := time.Parse(time.RFC3339, text)
	*into = at.UTC().Truncate(Tick)
	return err == nil
}
