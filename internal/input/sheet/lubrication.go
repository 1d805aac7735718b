package sheet

import (
	"cmp"
	"fmt"
	"strings"

	"axislife.dev/axislife/api/v1alpha1"
)

// intervalTitles head an interval of any kind, and greaseTitles may. Its unit tells which kind.
const (
	intervalTitles = "lubricationinterval lubricateevery lubeinterval greaseinterval greaseevery greasinginterval"
	greaseTitles   = "lubrication grease greasing " + intervalTitles
)

const lubricationColumn = "lubrication"

var lubricationMethods = map[string]v1alpha1.LubricationMethod{
	"manual": v1alpha1.ManualLubrication, "byhand": v1alpha1.ManualLubrication, "greasegun": v1alpha1.ManualLubrication,
	"central": v1alpha1.CentralLubrication, "centralised": v1alpha1.CentralLubrication, "centralized": v1alpha1.CentralLubrication,
	"automatic": v1alpha1.CentralLubrication, "auto": v1alpha1.CentralLubrication,
	"builtin": v1alpha1.BuiltInLubrication, "dry": v1alpha1.BuiltInLubrication, "maintenancefree": v1alpha1.BuiltInLubrication,
	"selflubricating": v1alpha1.BuiltInLubrication, "lubefree": v1alpha1.BuiltInLubrication,
}

// daysBetween are the intervals that have a word of their own.
var daysBetween = map[string]float64{"daily": 1, "weekly": 7, "fortnightly": 14, "monthly": 30, "quarterly": 90, "yearly": 365, "annually": 365}

// lubricationField is a method, or an interval with its unit.
var lubricationField = field{
	heading{name: lubricationColumn, standIns: intervalTitles}, policy + ".lubrication",
	readLubrication, func(a *axis) string { return string(a.Spec.Policy.Lubrication) },
}

func readLubrication(t *table, r row, a *axis) {
	text, policy := t.cell(r, lubricationColumn).Text, &a.Spec.Policy
	if text == "" {
		return
	}
	if method, isMethod := lubricationMethods[fold(text)]; isMethod {
		policy.Lubrication = method
		return
	}
	if days, isInterval := daysBetween[fold(text)]; isInterval {
		policy.LubricationDays = cmp.Or(policy.LubricationDays, days)
		return
	}
	n := readNumeral(cell{Text: strings.TrimPrefix(strings.ToLower(text), "every ")})
	isPlain := n.point > 0 && n.point == n.comma
	switch {
	case isPlain && dayCount[n.unit] > 0:
		policy.LubricationDays = cmp.Or(policy.LubricationDays, n.point*dayCount[n.unit])
	case isPlain && hours[n.unit] > 0:
		policy.LubricationHours = cmp.Or(policy.LubricationHours, n.point)
	case isPlain && n.unit == "km":
		policy.LubricationKm = cmp.Or(policy.LubricationKm, n.point)
	default:
		t.remark(r, fmt.Sprintf("the lubrication %.40q is not understood, so the axis is greased by hand at the default interval; "+
			"write an interval such as weekly, 6 months, 500 h or 100 km, or Central or BuiltIn if nobody greases it", text))
	}
}
