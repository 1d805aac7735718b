package figure

import (
	"fmt"
	"strings"
	"text/tabwriter"
)

// Table is rows of plain text under a header.
type Table struct {
	Header []string
	Rows   [][]string
}

// NewTable returns a table with no rows.
func NewTable(header ...string) Table { return Table{Header: header} }

// Add appends a row.
func (t *Table) Add(cells ...string) { t.Rows = append(t.Rows, cells) }

// Text returns the table in aligned columns, for a terminal.
func (t Table) Text(indent string) string {
	var b strings.Builder
	w := tabwriter.NewWriter(&b, 0, 0, 3, ' ', 0)
	for _, row := range append([][]string{t.Header}, t.Rows...) {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = Printable(cell)
		}
		_, _ = fmt.Fprintln(w, indent+strings.Join(cells, "\t")) // a Builder does not fail
	}
	_ = w.Flush()
	return b.String()
}
