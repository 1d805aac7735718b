package sheet

import (
	"cmp"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/figure"
)

// unitColumn gives each row the unit of its total.
const unitColumn = "unit"

var unitHeading = heading{name: unitColumn, aliases: "units meterreadingunits uom unitofmeasure einheit"}

// meterUnit is a unit in which a total may be read.
type meterUnit struct {
	meter  journal.Meter
	factor float64
}

// meterUnits are indexed by the meter.
var meterUnits = [...]units{
	journal.Odometer: distance, journal.HourMeter: {"h": 1, "hr": 1, "hrs": 1, "hour": 1, "hours": 1, "runhours": 1, "runninghours": 1, "operatinghours": 1, "min": 1.0 / 60, "minutes": 1.0 / 60},
	journal.CycleCounter: {"cycles": 1, "parts": 1, "pcs": 1},
}

var totalUnits = func() map[string]meterUnit {
	all := map[string]meterUnit{}
	for meter, u := range meterUnits {
		for name, factor := range u {
			all[name] = meterUnit{journal.Meter(meter), factor}
		}
	}
	return all
}()

// totalNames are the columns of totals, by the meter.
var totalNames = [...]string{journal.Odometer: "totalKm", journal.HourMeter: "totalHours", journal.CycleCounter: "totalCycles"}

// MaxTotal is the highest value that a reading may have on each meter, as in an Axis.
var MaxTotal = [...]float64{journal.Odometer: 1e9, journal.HourMeter: 1e7, journal.CycleCounter: 1e12}

// totals returns a row's totals by the meter. A unit may stand in the heading, after the
// figure or in a column of its own, and all that name one must agree. Under a
// heading that names none, such as Reading, the unit also says which meter it is.
func (t *table) totals(r row) (totals [len(totalNames)]*float64) {
	for meter, name := range totalNames {
		x, unit, ok := t.quantity(r, name)
		if !ok {
			continue
		}
		col, is := t.columns[name], meterUnit{journal.Meter(meter), t.columns[name].factor}
		stated := []string{unit}
		if is.meter == journal.Odometer || t.columns[totalField.name] == nil {
			stated = append(stated, fold(t.cell(r, unitColumn).Text))
		}
		for i, unit := range stated {
			at := []*column{col, t.columns[unitColumn]}[i]
			switch u, known := totalUnits[unit]; {
			case unit == "":
			case !known:
				t.fail(r, at, "%.40q is not a unit of distance, hours or cycles; convert the figure or, if the column is about something else, remove it", r.At(at.index).Text)
			case u != is && (is.factor != 0 || u.meter != is.meter && is.meter != journal.Odometer):
				t.fail(r, at, "%.40q is not in the unit of the column %q; remove the unit that is wrong", r.At(at.index).Text, col.title)
			default:
				is = u
			}
		}
		switch x = figure.Round(x*cmp.Or(is.factor, 1), 14); {
		case is.factor == 0 && len(stated) > 1 && t.columns[unitColumn] != nil && t.cell(r, unitColumn).Text == "" && is.meter == journal.Odometer:
			t.fail(r, t.columns[unitColumn], "is empty; fill it in")
		case x < 0 || x > MaxTotal[is.meter]:
			t.fail(r, col, "must be from 0 to %s %s", figure.Exact(MaxTotal[is.meter]), is.meter.Unit())
		default:
			totals[is.meter] = &x
		}
	}
	if unit := fold(t.cell(r, unitColumn).Text); totalUnits[unit].factor == 0 && length[unit]+mass[unit]+speed[unit]+force[unit] != 0 {
		t.fail(r, t.columns[unitColumn], "can only be the unit of a total; put other units in the headings, as in Mass (lb)")
	}
	return totals
}
