package sheet

import (
	"cmp"
	"slices"
	"strings"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/figure"
)

type axis = v1alpha1.Axis

// field ties a column to a field of an axis whose optional parts all exist.
type field struct {
	heading
	path  string
	read  func(*table, row, *axis)
	write func(*axis) string
}

type units = map[string]float64

var (
	pure   = units{}
	length = units{"mm": 1, "cm": 10, "m": 1000, "inch": 25.4, "inches": 25.4, "in": 25.4, "ft": 304.8, "feet": 304.8}
	mass   = units{"kg": 1, "g": 0.001, "t": 1000, "lb": 0.45359237, "lbs": 0.45359237, "oz": 0.028349523125}
	speed  = units{"mmpers": 1, "mmpersec": 1, "mms": 1, "mpers": 1000, "mpermin": 1000.0 / 60, "mmpermin": 1.0 / 60, "cmpers": 10, "mpersec": 1000,
		"inpers": 25.4, "inchpers": 25.4, "inpersec": 25.4, "ips": 25.4, "inpermin": 25.4 / 60, "ipm": 25.4 / 60, "ftpers": 304.8, "ftpermin": 5.08, "fpm": 5.08}
	acceleration = units{"mpers2": 1, "ms2": 1, "mmpers2": 0.001, "g": 9.80665, "inpers2": 0.0254, "ftpers2": 0.3048}
	distance     = units{"km": 1, "kilometres": 1, "kilometers": 1, "m": 0.001, "metres": 0.001, "meters": 0.001,
		"mi": 1.609344, "mile": 1.609344, "miles": 1.609344, "ft": 0.0003048, "feet": 0.0003048}
	angle    = units{"deg": 1, "degrees": 1}
	force    = units{"n": 1, "kn": 1000, "kgf": 9.80665, "lbf": 4.4482216152605}
	torque   = units{"nm": 1, "ncm": 0.01, "knm": 1000}
	rpm      = units{"rpm": 1, "1permin": 1}
	percent  = units{"percent": 1}
	share    = units{"percent": 0.01}
	dayCount = units{"days": 1, "d": 1, "weeks": 7, "week": 7, "wk": 7, "months": 30, "month": 30, "day": 1, "years": 365, "year": 365}
	hours    = units{"h": 1, "hrs": 1, "hours": 1, "runninghours": 1, "operatinghours": 1}
)

// plain is a number for which 0 and nothing are the same.
func plain(name, aliases string, u units, path string, at func(*axis) *float64) field {
	return field{heading{name: name, aliases: aliases, units: u}, path + "." + name,
		func(t *table, r row, a *axis) { *at(a), _ = t.number(r, name) },
		func(a *axis) string {
			if *at(a) == 0 {
				return ""
			}
			return figure.Plain(*at(a))
		}}
}

// positive is a number whose 0 would read as nothing, and goes to [table.judgeZero].
func positive(name, aliases string, u units, path string, at func(*axis) *float64) field {
	f := plain(name, aliases, u, path, at)
	f.positive = true
	return f
}

// optional is a number for which 0 is a value.
func optional(name, aliases string, u units, path string, at func(*axis) **float64) field {
	return field{heading{name: name, aliases: aliases, units: u}, path + "." + name,
		func(t *table, r row, a *axis) {
			if x, ok := t.number(r, name); ok {
				*at(a) = &x
			}
		},
		func(a *axis) string {
			if *at(a) == nil {
				return ""
			}
			return figure.Plain(**at(a))
		}}
}

func count(name, aliases string, at func(*axis) *int32) field {
	return field{heading{name: name, aliases: aliases, units: pure}, "spec.guide." + name,
		func(t *table, r row, a *axis) {
			x, ok := t.number(r, name)
			if *at(a) = int32(max(0, min(x, 1000))); ok && (x < 1 || float64(*at(a)) != x) {
				t.fail(r, t.columns[name], "must be a whole number above 0")
			}
		},
		func(a *axis) string { return strings.TrimPrefix(figure.Plain(float64(*at(a))), "0") }}
}

func flag(name, aliases, path string, at func(*axis) *bool) field {
	return field{heading{name: name, aliases: aliases}, path + "." + name,
		func(t *table, r row, a *axis) {
			switch text := t.cell(r, name).Text; cmp.Or(fold(text), text) {
			case "true", "yes", "y", "1", "x", "wahr", "ja", "✓", "✔":
				*at(a) = true
			case "false", "no", "n", "0", "", "-", "falsch", "nein":
			default:
				t.fail(r, t.columns[name], "%.40q must be yes or no", text)
			}
		},
		func(a *axis) string {
			if *at(a) {
				return "yes"
			}
			return ""
		}}
}

func moment(name, aliases, path string, at func(*axis) **metav1.Time) field {
	return field{heading{name: name, aliases: aliases}, path + "." + name,
		func(t *table, r row, a *axis) {
			if value, ok := t.time(r, name, name == dateColumn); ok {
				*at(a) = new(metav1.NewTime(value))
			}
		},
		func(a *axis) string {
			if *at(a) == nil {
				return ""
			}
			return figure.Stamp((*at(a)).Time)
		}}
}

// words is a text as it stands.
func words(name, aliases, path string, at func(*axis) *string) field {
	return field{heading{name: name, aliases: aliases}, path,
		func(t *table, r row, a *axis) { *at(a) = cmp.Or(t.text(r, name), *at(a)) }, func(a *axis) string { return *at(a) }}
}

// total is a column that [table.totals] reads, together with its kin.
func total(meter journal.Meter, aliases string, at func(*axis) **float64) field {
	f := optional(totalNames[meter], aliases, meterUnits[meter], "spec.observedTravel", at)
	f.read = func(*table, row, *axis) {}
	return f
}

// choice is one of some words, however they are spelt.
func choice[Word ~string](name, path string, at func(*axis) *Word, allowed ...Word) field {
	return field{heading{name: name}, path,
		func(t *table, r row, a *axis) {
			text := t.cell(r, name).Text
			if i := slices.IndexFunc(allowed, func(w Word) bool { return fold(string(w)) == fold(text) }); i >= 0 {
				*at(a) = allowed[i]
			} else if text != "" {
				t.fail(r, t.columns[name], "%.40q must be one of %v", text, allowed)
			}
		},
		func(a *axis) string { return string(*at(a)) }}
}

// vector is three columns, such as sweepAlongMm, sweepAcrossMm and sweepNormalMm.
func vector(name, unit string, u units, path string, at func(*axis) *v1alpha1.Vector) []field {
	one := func(direction string, of func(*axis) *float64) field {
		return plain(name+direction+unit, fold(name+direction), u, "", of).at(path)
	}
	return []field{
		one("Along", func(a *axis) *float64 { return &at(a).Along }),
		one("Across", func(a *axis) *float64 { return &at(a).Across }),
		one("Normal", func(a *axis) *float64 { return &at(a).Normal }),
	}
}

// part is a figure of the motor or of a rated component, such as screwLeadMm.
func part(owner, name, unit string, u units, at func(*axis) *float64) field {
	path := "spec.ratings." + owner
	if owner == "motor" {
		path = "spec.motor"
	}
	return positive(owner+name+unit, fold(owner+name), u, "", at).at(path + "." + strings.ToLower(name[:1]) + name[1:] + unit)
}

// permissible is a figure of an axis that is rated by permissible loads, such as permissiblePitchNm.
func permissible(name, unit, aliases string, u units, at func(*v1alpha1.PermissibleLoads) *float64) field {
	f := positive("permissible"+name+unit, fold("permissible"+name)+" "+aliases, u, "", func(a *axis) *float64 { return at(a.Spec.Ratings.Permissible) })
	return f.at("spec.ratings.permissible." + strings.ToLower(name) + unit)
}

// also adds to the ways in which a column is headed.
func (f field) also(aliases string) field {
	f.aliases += " " + aliases
	return f
}

// failing gives the titles that mean the column if no other does.
func (f field) failing(standIns string) field {
	f.standIns = standIns
	return f
}

// byUnit gives the titles that mean the column if they have one of its units.
func (f field) byUnit(titles string) field {
	f.withUnit = titles
	return f
}

// needed marks a column without which an axis has no life.
func (f field) needed() field {
	f.forLife = true
	return f
}

func (f field) at(path string) field {
	f.path = path
	return f
}
