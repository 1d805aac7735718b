package message

import (
	"strconv"
	"strings"
	"text/template"
	"time"

	"axislife.dev/axislife/internal/figure"
)

// formats are the ways in which the catalogue can show an argument.
func formats() template.FuncMap {
	return template.FuncMap{
		"about":    asNumber(figure.Text), // to four digits
		"exact":    asNumber(figure.Exact),
		"percent":  asNumber(figure.Percent), // of a life that is left
		"used":     asNumber(figure.Used),    // of a life that is gone
		"day":      asTime(figure.Day),
		"stamp":    asTime(figure.Stamp),
		"until":    until,
		"lower":    strings.ToLower,
		"capital":  figure.Capital,
		"quantity": quantity,
		"list":     joined(", "),
		"either":   joined(" or "),
		"term":     term,
	}
}

func asNumber(show func(float64) string) func(string) (string, error) {
	return func(arg string) (string, error) {
		x, err := strconv.ParseFloat(arg, 64)
		return show(x), err
	}
}

func asTime(show func(time.Time) string) func(string) (string, error) {
	return func(arg string) (string, error) {
		at, err := time.Parse(time.RFC3339, arg)
		return show(at), err
	}
}

// quantity shows a figure to four digits, with its unit if it has one.
func quantity(arg, unit string) (string, error) {
	number, err := asNumber(figure.Text)(arg)
	if unit == "" {
		return number, err
	}
	return number + " " + unit, err
}

// joined shows an argument that is names with commas between them.
func joined(separator string) func(string) string {
	return func(arg string) string { return strings.ReplaceAll(arg, ",", separator) }
}

// until shows an end no more exactly than its distance from another time deserves.
func until(seenFrom, end string) (string, error) {
	from, err := time.Parse(time.RFC3339, seenFrom)
	if err != nil {
		return "", err
	}
	return asTime(func(at time.Time) string { return figure.Until(from, at) })(end)
}
