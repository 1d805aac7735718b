package journal

import (
	"strconv"
	"strings"
	"time"

	"axislife.dev/axislife/calc/wear"
)

var (
	kinds = []Kind{
		Reading, Commissioned, Load, Replaced, Failed, Lubricated, Stood, Tagged, Recreated, ValidFrom, Unfinished,
		Lost, Carried, Recounted, Answered, Withdrawn, Confirmed, Doubted, Rebased, Rerated, Retracted,
	}
	meterNames = [Meters]string{"km", "hours", "cycles", "counted"}
	flagNames  = []string{"", "undated", "corrects", "first", "detached", "early", "pinned", "estimated", "unused", "timed", "replaces", "yields"} // by bit
)

// String returns a journal as a ledger stores it. Each line has a fact's time,
// kind and source, and then its flags and its fields as name=value. "said" is in
// seconds after the time. A load without its codes and pace has those of the one above.
func (j Journal) String() string {
	l := make(line, 0, 72*len(j))
	var above Rating
	for _, f := range j {
		l = append(f.At.AppendFormat(l, time.RFC3339Nano), ' ')
		l = append(append(append(l, f.Kind...), ' '), f.Source...)
		if f.Kind == Reading {
			l.numbers(meterNames[f.Meter], f.Value)
		}
		if r := f.Rating; r != nil {
			if l.numbers("lives", r.Lives[:]...); r.Model != above.Model {
				l = strconv.AppendQuote(append(l, " model="...), r.Model)
			}
			if r.Screw != above.Screw {
				l.word("screw", strconv.Quote(r.Screw))
			}
			if r.Support != above.Support {
				l.word("support", strconv.Quote(r.Support))
			}
			if r.Pace != above.Pace {
				l.numbers("pace", r.TopKmPerHour, r.PlannedKmPerDay, r.KmPerHour, r.KmPerCycle)
			}
			l.unlessZero("safety", r.Safety)
			l.word("guessed", r.Guessed.String())
			if r.Basis != (GuessBasis{}) {
				l.numbers("basis", valuesOf(r.Basis.figures())...)
			}
			l.word("given", r.Given.String())
			for _, mend := range r.Mends {
				l.numbers("mends", valuesOf(mend.figures())...)
			}
			if old := r.OldParts; old != nil {
				name := "oldparts"
				if old.InUnit {
					name = "oldunit"
				}
				l.numbers(name, valuesOf(old.figures())...)
			}
			above = *r
		}
		l.details(f)
		l = append(l, '\n')
	}
	return string(l)
}

type line []byte

func (l *line) details(f *Fact) {
	if f.Parts != (wear.Parts{}) {
		l.word("parts", strings.ReplaceAll(f.Parts.String(), " ", "/"))
	}
	if f.Has(HasKm) {
		l.numbers("total", f.Km)
	}
	if f.Used != (Shares{}) {
		l.numbers("used", f.Used[:]...)
	}
	if f.Target != 0 {
		l.word("of", f.Target.String())
	}
	if f.Kind != Reading && f.Meter != Odometer {
		l.word("meter", meterNames[f.Meter])
	}
	if !f.Until.IsZero() {
		l.word("until", f.Until.Format(time.RFC3339Nano))
	}
	if !f.AsOf.IsZero() {
		l.word("asof", f.AsOf.Format(time.RFC3339))
	}
	if f.shortened {
		l.word("id", f.id.String())
	}
	l.word("answer", string(f.Answer))
	l.word("assume", string(f.Assume))
	l.word("cause", f.Failure)
	l.word("print", f.Print)
	l.word("once", f.Once)
	l.unlessZero("scale", f.Scale)
	l.unlessZero("again", float64(f.Again))
	l.unlessZero("said", float64(f.Said.UnixMilli()-f.At.UnixMilli())/1000)
	for bit, name := range flagNames {
		if name != "" && f.Has(1<<bit) {
			*l = append(append(*l, ' '), name...)
		}
	}
	l.quoted("name", f.Name)
	l.quoted("order", f.Order)
	l.quoted("login", f.Login)
	l.quoted("by", f.By)
	l.quoted("note", f.Note)
}

func (l *line) word(name, value string) {
	if value != "" {
		*l = append(append(append(append(*l, ' '), name...), '='), value...)
	}
}

func (l *line) quoted(name, text string) {
	if text != "" {
		l.word(name, strconv.Quote(text))
	}
}

func (l *line) unlessZero(name string, x float64) {
	if x != 0 {
		l.numbers(name, x)
	}
}

// numbers have as many digits as it takes to read back the same values.
func (l *line) numbers(name string, xs ...float64) {
	*l = append(append(*l, ' '), name...)
	for i, x := range xs {
		format := byte('f')
		if x > 0 && x < 1e-6 {
			format = 'e'
		}
		*l = strconv.AppendFloat(append(*l, "=/"[min(i, 1)]), x, format, -1, 64)
	}
}
