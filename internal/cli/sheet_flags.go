package cli

import (
	"errors"
	"io"
	"os"
	"runtime/debug"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/input/sheet"
)

// zoneFlag is a time zone by name.
type zoneFlag struct{ zone **time.Location }

func (z zoneFlag) String() string { return (*z.zone).String() }
func (z zoneFlag) Type() string   { return "zone" }

func (z zoneFlag) Set(name string) error {
	zone, err := time.LoadLocation(name)
	if err != nil {
		return errors.New("write UTC, or a name such as Europe/Berlin")
	}
	*z.zone = zone
	return nil
}

// timeFlags adds the flags that say how to read a time.
func timeFlags(cmd *cobra.Command) *sheet.Options {
	o, flags := &sheet.Options{Timezone: time.Local, Now: time.Now()}, cmd.Flags()
	flags.Var(oneOf(&o.DateOrder, "dmy", "mdy"), "date-order", "day or month first, where 03/04/2026 leaves it open")
	flags.Var(zoneFlag{&o.Timezone}, "timezone", "the zone of times that name none")
	return o
}

// pairsFlag is a flag that may be given again and again, as WORDS=MEANING.
type pairsFlag struct {
	pairs *map[string]string
	form  string
}

func (p pairsFlag) String() string { return "" }
func (p pairsFlag) Type() string   { return p.form }

func (p pairsFlag) Set(text string) error {
	i := strings.LastIndex(text, "=")
	if i <= 0 || i == len(text)-1 {
		return errors.New("write " + p.form)
	}
	if *p.pairs == nil {
		*p.pairs = map[string]string{}
	}
	(*p.pairs)[strings.TrimSpace(text[:i])] = strings.TrimSpace(text[i+1:])
	return nil
}

// sheetOptions are the flags that say how to read a sheet.
type sheetOptions struct {
	*sheet.Options
	mappingFile, saveAs string
}

func sheetFlags(cmd *cobra.Command) *sheetOptions {
	o, flags := &sheetOptions{Options: timeFlags(cmd)}, cmd.Flags()
	flags.Var(oneOf(&o.Decimal, "point", "comma"), "decimal", "the decimal mark, where 1,200 leaves it open")
	flags.StringVar(&o.Encoding, "encoding", "", "the code page of a file that is not Unicode (default windows-1252)")
	flags.StringVar(&o.Sheet, "sheet", "", "the sheet of a workbook (default the first with a header)")
	flags.Var(pairsFlag{&o.Mapping.Columns, "HEADING=NAME"}, "column", "what a column means, or ignore; may be repeated")
	flags.StringVar(&o.mappingFile, "mapping", "", "a `file` with such meanings")
	flags.StringVar(&o.saveAs, "save-mapping", "", "keep the meanings in this `file`, for --mapping")
	return o
}

// logFlags adds those that only a maintenance log needs.
func (o *sheetOptions) logFlags(cmd *cobra.Command) {
	cmd.Flags().Var(pairsFlag{&o.Mapping.Statuses, "CODE=STATUS"}, "status", "whether a status code means done, open or cancelled; may be repeated")
	cmd.Flags().Var(pairsFlag{&o.Mapping.Actions, "TEXT=ACTION"}, "action", "what an action means, such as \"Replaced screw\", or ignore; may be repeated")
}

// open reads a sheet, and lays the flags' meanings over those of the mapping file.
func (o *sheetOptions) open(cmd *cobra.Command, path string) (sheet.File, error) {
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(sheet.MemoryLimit)
	}
	if o.mappingFile != "" {
		kept, err := sheet.ReadMapping(o.mappingFile)
		if err != nil {
			return sheet.File{}, err
		}
		o.Mapping = kept.With(o.Mapping)
	}
	return sheet.ReadFile(path, cmd.InOrStdin())
}

// save keeps the mapping, if that is asked for. What its file has already stays, unless a flag says otherwise.
func (o *sheetOptions) save(cmd *cobra.Command) error {
	if o.saveAs == "" {
		return nil
	}
	kept, err := sheet.ReadMapping(o.saveAs)
	if err != nil && !errors.Is(err, os.ErrNotExist) {
		return err
	}
	if err := kept.With(o.Mapping).Save(o.saveAs); err != nil {
		return err
	}
	say(cmd.ErrOrStderr(), "Kept the mapping in %s. Next time, give --mapping %s.", o.saveAs, o.saveAs)
	return nil
}

func warn(cmd *cobra.Command, warnings []string) {
	for _, warning := range warnings {
		say(cmd.ErrOrStderr(), "warning: %s", warning)
	}
}

// printColumns shows how the headings of a sheet were understood, unless all are the manual's own.
func printColumns(w io.Writer, columns []sheet.Column) {
	t := figure.NewTable("COLUMN", "HEADING", "READ AS")
	for _, c := range columns {
		if c.Meaning != "" && c.Meaning != c.Title {
			t.Add(c.Letter, strings.Join(strings.Fields(c.Title), " "), c.Meaning)
		}
	}
	if len(t.Rows) > 0 {
		_, _ = io.WriteString(w, t.Text("")) // if the terminal is gone, there is nobody to tell
	}
}
