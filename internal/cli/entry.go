package cli

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/entry"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/input/sheet"
)

// bounded is a flag for a figure that may be absent, with its unit and its highest value.
type bounded struct {
	value **float64
	unit  string
	limit float64
}

func (b bounded) String() string { return "" }
func (b bounded) Type() string   { return b.unit }

func (b bounded) Set(text string) error {
	x, err := strconv.ParseFloat(text, 64)
	if hours, isClock := figure.ClockHours(text); isClock && b.unit == journal.HourMeter.Unit() {
		x, err = hours, nil
	}
	if err != nil || !(x >= 0 && x <= b.limit) {
		return fmt.Errorf("write a number from 0 to %s, with a decimal point", figure.Plain(b.limit))
	}
	*b.value = new(math.Abs(x))
	return nil
}

func kilometres(f **float64) bounded { return bounded{f, "km", sheet.MaxTotal[journal.Odometer]} }

// entryFlags are what one record command says about one axis.
type entryFlags struct {
	entry.Entry
	at, replaced, failed, stoodFrom, stoodUntil string
}

// allParts is the value of --replaced and --failed when they have none.
const allParts = "all"

func (e *entryFlags) bind(cmd *cobra.Command) {
	flags := cmd.Flags()
	for meter, usage := range []string{
		journal.Odometer:     "the total since the axis was first commissioned",
		journal.HourMeter:    "what its hour meter shows",
		journal.CycleCounter: "what its parts counter shows, in cycles of the duty cycle",
	} {
		unit := journal.Meter(meter).Unit()
		flags.Var(bounded{&e.Totals[meter], unit, sheet.MaxTotal[meter]}, "total-"+unit, usage)
	}
	flags.StringVar(&e.at, "at", "", "the `time` of the reading or the work (default now)")
	flags.BoolVar(&e.Lubricated, "lubricated", false, "the axis was greased")
	flags.StringVar(&e.replaced, "replaced", "", "these `components` were replaced: Guide, Screw, Bearing")
	flags.StringVar(&e.failed, "failed", "", "these `components` broke and were replaced")
	flags.Lookup("replaced").NoOptDefVal, flags.Lookup("failed").NoOptDefVal = allParts, allParts
	flags.Var(bounded{&e.UsedPercent, "percent", 100}, "used-percent", "the share of their life that the fitted parts had used elsewhere")
	flags.Var(kilometres(&e.AtKm), "at-km", "the total at the work, if it is not --total-km (default from the readings)")
	flags.StringVar(&e.stoodFrom, "stood-from", "", "the `time` from which the axis stands still, as in a shutdown")
	flags.StringVar(&e.stoodUntil, "stood-until", "", "the `time` at which it runs again; it may be in the future")
	cmd.MarkFlagsRequiredTogether("stood-from", "stood-until")
	flags.BoolVar(&e.Confirm, "confirm", false, "what is held is right: charge it, or go on without a lost ledger")
	flags.BoolVar(&e.Rebase, "rebase", false, "the meter was reset or replaced: count on from its new value")
	flags.StringVar(&e.Undo, "undo", "", "take back the fact with this `id` in axislife history, or the newest Replaced or Lubricated")
	cmd.MarkFlagsMutuallyExclusive("confirm", "rebase")
}

// takeComponents reads "--replaced Screw" as "--replaced=Screw", and returns the other arguments.
func (e *entryFlags) takeComponents(args []string, hasAxis bool) []string {
	flag := &e.replaced
	if e.failed == allParts {
		flag = &e.failed
	}
	if *flag != allParts || e.replaced == e.failed {
		return args
	}
	var names []string
	for i := len(args) - 1; i >= 0 && (len(args) > 1 || !hasAxis); i-- {
		// Only an axis's name must be in lower case, so a word that is not is tried first.
		isSecondOfTwo := i > 0 && len(args) == 2
		mayBeTheAxis := hasAxis && isSecondOfTwo && args[0] != strings.ToLower(args[0])
		if _, err := readParts("", args[i]); err == nil && !mayBeTheAxis {
			names, args = append(names, args[i]), slices.Delete(slices.Clone(args), i, i+1)
		}
	}
	*flag = cmp.Or(strings.Join(names, ","), allParts)
	return args
}

func readParts(flag, text string) (parts wear.Parts, err error) {
	for name := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' || r == ' ' }) {
		switch i := slices.IndexFunc(wear.Components[:], func(c wear.Component) bool { return strings.EqualFold(c.String(), name) }); {
		case strings.EqualFold(name, allParts):
			parts = wear.AllParts
		case i < 0:
			return parts, fmt.Errorf("%s: %q is not Guide, Screw or Bearing", flag, name)
		default:
			parts[i] = true
		}
	}
	return parts, nil
}

// complete checks the flags and reads those that need reading.
func (e *entryFlags) complete(o *sheet.Options, now time.Time) (err error) {
	var errs [3]error
	e.Replaced, errs[0] = readParts("--replaced", e.replaced)
	e.Failed, errs[1] = readParts("--failed", e.failed)
	fitted := e.Replaced != wear.Parts{} || e.Failed != wear.Parts{}
	work := fitted || e.Lubricated
	read, settles := e.Totals != entry.Entry{}.Totals, e.Confirm || e.Rebase || e.Undo != ""
	errs[2] = e.readStandstill(o)
	switch {
	case cmp.Or(errs[:]...) != nil:
		return cmp.Or(errs[:]...)
	case !work && !read && !settles && e.stoodFrom == "":
		return errors.New("say what to record: --total-km, --total-hours, --total-cycles, --lubricated, --replaced, --failed, --stood-from, --confirm, --rebase or --undo")
	case e.AtKm != nil && !work:
		return errors.New("--at-km goes with --lubricated, --replaced or --failed; a reading is --total-km")
	case e.UsedPercent != nil && !fitted:
		return errors.New("--used-percent goes with --replaced or --failed")
	case e.at == "":
		return nil
	}
	if e.At, err = sheet.ParseTime(e.at, o.DateOrder, o.Timezone); err != nil {
		return fmt.Errorf("--at: %w", err)
	}
	if work && sheet.InFuture(e.At, now, o.Timezone) {
		return fmt.Errorf("--at: %s is in the future; record work once it is done, and mind --timezone", figure.Stamp(e.At))
	}
	return nil
}

func (e *entryFlags) readStandstill(o *sheet.Options) (err error) {
	if e.stoodFrom == "" && e.stoodUntil == "" {
		return nil
	}
	if e.StoodFrom, err = sheet.ParseTime(e.stoodFrom, o.DateOrder, o.Timezone); err != nil {
		return fmt.Errorf("--stood-from: %w", err)
	}
	if e.StoodUntil, err = sheet.ParseTime(e.stoodUntil, o.DateOrder, o.Timezone); err != nil {
		return fmt.Errorf("--stood-until: %w", err)
	}
	if !e.StoodUntil.After(e.StoodFrom) {
		return errors.New("--stood-until must be later than --stood-from; give the day on which the axis runs again")
	}
	return nil
}
