// Package listing shows what the catalogue holds, with each figure's source.
package listing

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"axislife.dev/axislife/calc"
	"axislife.dev/axislife/calc/catalog"
	"axislife.dev/axislife/calc/modelcode"
	"axislife.dev/axislife/internal/figure"
)

// product is one row of a catalogue, with all that a code of it draws on.
type product struct {
	kind    catalog.Kind
	series  string
	size    string
	names   []string
	variety string // what tells it from another of the same name
	rating  calc.Rating
	source  catalog.Source
	figures []sourced
}

type sourced struct {
	name, value string
	source      catalog.Source
}

// add leaves out a figure that no source gives.
func (p *product) add(source catalog.Source, name string, value float64, unit string) {
	if value != 0 {
		p.figures = append(p.figures, sourced{name, strings.TrimSpace(figure.Exact(value) + " " + unit), source})
	}
}

// Text lists the series of some makers or, given a query, the models that start
// with it. If the query is a code, it shows that product.
func Text(makers []*catalog.Maker, query string, remarks bool) (string, error) {
	var all []*product
	for _, m := range makers {
		all = append(all, products(m)...)
	}
	maker, plain := modelcode.Plain(query)
	all = slices.DeleteFunc(all, func(p *product) bool { return maker != "" && p.source.Maker.Name != maker })
	if plain == "" {
		return overview(all), nil
	}
	having := func(match func(*product, string) bool) []*product {
		return slices.DeleteFunc(slices.Clone(all), func(p *product) bool {
			return !slices.ContainsFunc(p.names, func(name string) bool { return match(p, name) })
		})
	}
	code, err := modelcode.Read(query)
	if stem := stemOf(code); stem != "" {
		if found := having(func(_ *product, name string) bool { return name == stem }); len(found) > 0 {
			return show(found, remarks), nil
		}
	}
	if found := having(func(p *product, _ string) bool { return p.series == plain }); len(found) > 0 {
		return models(found), nil
	}
	if found := having(func(p *product, name string) bool { return strings.HasPrefix(name, plain) || p.series+p.size == plain }); len(found) > 0 {
		return models(found), nil
	}
	if err == nil {
		err = errors.New("no figures are built in for it")
	}
	return "", fmt.Errorf("%.100q: %w", query, err)
}

// stemOf returns the name under which a code's product is listed.
func stemOf(code modelcode.Code) string {
	switch code := code.(type) {
	case modelcode.OnRails:
		w := code.Guideway()
		if b := w.Maker.FindBlock(w.Series, w.Size, w.Style, ""); b != nil && !slices.Contains(b.Styles, w.Style) {
			w.Style = b.Styles[0]
		}
		return blockName(w.Maker, w.Series, w.Size, w.Style)
	case modelcode.Unit:
		return unitName(code.Size, code.LeadMm, code.Block)
	case modelcode.Stage:
		return stageName(code.Stage, code.Guide)
	case modelcode.Screw:
		return code.Model
	case modelcode.Support:
		return code.Model
	default:
		return ""
	}
}

func overview(all []*product) string {
	t := figure.NewTable("MAKER", "KIND", "SERIES", "SIZES", "EDITIONS")
	rowOf := map[string][]string{}
	for _, p := range all {
		key := p.source.Maker.Name + p.series
		if rowOf[key] == nil {
			rowOf[key] = []string{p.source.Maker.Name, string(p.kind), p.series, "", ""}
			t.Rows = append(t.Rows, rowOf[key])
		}
		for i, word := range []string{p.size, p.source.Edition} {
			if cell := &rowOf[key][3+i]; !slices.Contains(strings.Fields(*cell), word) {
				*cell = strings.TrimSpace(*cell + " " + word)
			}
		}
	}
	return t.Text("") + "\nThe figures are the makers', model-transcribed. axislife catalog SERIES lists the models.\n"
}

func models(found []*product) string {
	t := figure.NewTable("MODELS", "DYNAMIC-N", "STATIC-N", "SOURCE")
	for _, p := range found {
		t.Add(p.title(), figure.Exact(p.rating.DynamicN), figure.Exact(p.rating.StaticN), p.source.String())
	}
	return t.Text("")
}

func (p *product) title() string {
	return strings.TrimSuffix(strings.Join(p.names, " ")+", "+p.variety, ", ")
}

func show(found []*product, remarks bool) string {
	var parts, tables []string
	var notes strings.Builder
	for _, p := range found {
		t := figure.NewTable("FIGURE", "VALUE", "SOURCE")
		for _, f := range p.figures {
			t.Add(f.name, f.value, f.source.String())
			if table, lines := f.source.Remarks(); remarks && !slices.Contains(tables, table) {
				tables = append(tables, table)
				fmt.Fprintf(&notes, "\n%s:\n  %s\n", table, strings.Join(lines, "\n  "))
			}
		}
		parts = append(parts, p.source.Maker.Name+" "+p.title()+"\n"+t.Text("  "))
	}
	if !remarks {
		notes.WriteString("\nThe figures are model-transcribed; --remarks says how, and what is in doubt.\n")
	}
	return strings.Join(parts, "\n") + notes.String()
}
