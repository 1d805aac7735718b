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
		"about":   asNumber(figure.Text), // to four digits
		"exact":   asNumber(figure.Exact),
		"percent": asNumber(figure.Percent), // of a life that is left
		"used":    asNumber(figure.Used),    // of a life that is gone
		"day":     asTime(figure.Day),
		"stamp":   asTime(figure.Stamp),
		"until":   until,
		"lower":   strings.ToLower,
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

// until shows an end no more exactly than its distance from another time deserves.
func until(seenFrom, end string) (string, error) {
	from, err := time.Parse(time.RFC3339, seenFrom)
	if err != nil {
		return "", err
	}
	return asTime(func(at time.Time) string { return figure.Until(from, at) })(end)
}
