package journal

import (
	"encoding/binary"
	"fmt"
	"hash/fnv"
	"math"
	"strconv"

	"axislife.dev/axislife/calc/wear"
)

// ID names a fact by its content, so that two ledgers agree on it. 0 names none.
type ID uint64

const idDigits = 10

func (id ID) String() string { return fmt.Sprintf("%0*x", idDigits, uint64(id)) }

// ParseID reads what [ID.String] prints.
func ParseID(text string) (ID, bool) {
	id, err := strconv.ParseUint(text, 16, 4*idDigits)
	return ID(id), err == nil && len(text) == idDigits
}

// ID returns the fact's name. It leaves out Said, so that the same fact is one
// whenever it is entered.
func (f *Fact) ID() ID {
	if f.id != 0 {
		return f.id
	}
	return f.hash()
}

func (f *Fact) hash() ID {
	d, form := f.claim(make(digest, 0, 256)), f.Once
	if f.Source == Sheet { // a row is the same in every export
		form = ""
	}
	d = d.text('s', string(f.Source)).text('b', f.By).text('n', f.Note).text('e', form).number('g', float64(f.Again))
	return d.text('w', f.Order).id()
}

// Derive returns the name of something that is of a kind, and about a fact or a ledger.
func Derive(kind string, fact ID, ledger string) ID {
	return make(digest, 0, 128).text('k', kind).number('o', float64(fact)).text('N', ledger).id()
}

// Claim is the same for two facts that say the same, whoever said them.
func (f *Fact) Claim() ID { return f.claim(make(digest, 0, 256)).id() }

// claim must give the same bytes in every release, since facts name each other
// by them. A field that is zero adds none, so fields can be added.
func (f *Fact) claim(d digest) digest {
	flags, km := f.Flags&^howSaid, f.Km
	if f.IsFrozen() {
		flags, km = flags&^HasKm, 0
	}
	d = d.text('k', string(f.Kind)).number('t', float64(f.At.UnixMilli())).number('f', float64(flags)).number('m', float64(f.Meter)).
		number('v', f.Value).number('x', f.Scale).number('d', km).text('p', f.Print).number('o', float64(f.Target))
	for c, replaced := range f.Parts {
		if replaced {
			d = append(d, 'P', byte(c))
		}
		d = d.number('0'+byte(c), f.Used[c])
	}
	if r := f.Rating; r != nil {
		d = d.number('G', r.Lives[wear.Guide]).number('S', r.Lives[wear.Screw]).number('B', r.Lives[wear.Bearing]).text('M', r.Model).
			number('T', r.TopKmPerHour).number('D', r.PlannedKmPerDay).number('H', r.KmPerHour).number('C', r.KmPerCycle)
		d = d.number('Q', float64(r.Guessed)).number('V', float64(r.Given))
	}
	if !f.Until.IsZero() {
		d = d.number('U', float64(f.Until.UnixMilli()))
	}
	return d.text('N', f.Name).text('c', f.Failure).text('A', string(f.Answer))
}

type digest []byte

func (d digest) number(tag byte, x float64) digest {
	if x == 0 {
		return d
	}
	return binary.BigEndian.AppendUint64(append(d, tag), math.Float64bits(x))
}

func (d digest) text(tag byte, text string) digest {
	if text == "" {
		return d
	}
	return append(binary.AppendUvarint(append(d, tag), uint64(len(text))), text...)
}

func (d digest) id() ID {
	hash := fnv.New64a()
	_, _ = hash.Write(d) // a hash does not fail
	sum := hash.Sum64()
	return max(1, ID((sum^sum>>(4*idDigits))&(1<<(4*idDigits)-1)))
}
