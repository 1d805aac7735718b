package sheet

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"axislife.dev/axislife/internal/input/textfile"
)

// Ignore is the meaning of a column or an action that is to be passed over.
const Ignore = "ignore"

// Mapping is what a plant's own words mean. Case and spaces in them do not matter.
type Mapping struct {
	// Columns has for a heading the name of a column, with a unit if need be, or [Ignore].
	Columns map[string]string `yaml:"columns,omitempty"`
	// Statuses has for a status code done, open or cancelled.
	Statuses map[string]string `yaml:"statuses,omitempty"`
	// Actions has for the text of an action one that is understood, such as "Replaced screw", or [Ignore].
	Actions map[string]string `yaml:"actions,omitempty"`
}

const maxMappingBytes = 1 << 20

// ReadMapping reads a file that [Mapping.Save] has written, or a person.
func ReadMapping(path string) (m Mapping, err error) {
	data, err := textfile.Read(path, strings.NewReader(""), maxMappingBytes)
	if err == nil {
		data = textfile.Decode(data)
		err = textfile.RequireUTF8(data)
	}
	if err != nil {
		return m, fmt.Errorf("%s: %w", path, err)
	}
	var sections map[string]map[string]string
	if err := yaml.Unmarshal(data, &sections); err != nil {
		return m, fmt.Errorf("%s: %w; it needs the parts columns, statuses or actions, each with indented lines such as Anlage: name", path, err)
	}
	for name, entries := range sections {
		switch fold(name) {
		case "columns":
			m.Columns = entries
		case "statuses":
			m.Statuses = entries
		case "actions":
			m.Actions = entries
		default:
			return m, fmt.Errorf("%s: has the part %.40q; only columns, statuses and actions are known", path, name)
		}
	}
	return m, nil
}

// Save writes the mapping as a file to keep.
func (m Mapping) Save(path string) error {
	var text strings.Builder
	encoder := yaml.NewEncoder(&text)
	encoder.SetIndent(2)
	if err := errors.Join(encoder.Encode(m), encoder.Close()); err != nil {
		return err
	}
	return textfile.Replace(path, []byte(text.String()))
}

// With returns the mapping with the entries of another, which win.
func (m Mapping) With(other Mapping) Mapping {
	return Mapping{overlaid(m.Columns, other.Columns), overlaid(m.Statuses, other.Statuses), overlaid(m.Actions, other.Actions)}
}

func overlaid(under, over map[string]string) map[string]string {
	all, newer := map[string]string{}, byKey(over)
	for text, meaning := range under {
		if _, replaced := newer[keyOf(text)]; !replaced {
			all[text] = meaning
		}
	}
	maps.Copy(all, over)
	return all
}

// keyOf is the same for two spellings of a text. One that is only a sign, as a tick is, stands for itself.
func keyOf(text string) string {
	if key := fold(text); key != "" {
		return key
	}
	return Loosely(text)
}

func byKey(entries map[string]string) map[string]string {
	keyed := make(map[string]string, len(entries))
	for text, meaning := range entries {
		keyed[keyOf(text)] = meaning
	}
	return keyed
}

// glossary is a mapping that has been checked, by the keys of the plant's words.
type glossary struct {
	columns  map[string]meaning // with no heading for one that is ignored
	statuses map[string]progress
	actions  map[string]string
}

func (m Mapping) glossary(l *layout) (glossary, error) {
	g := glossary{map[string]meaning{}, map[string]progress{}, byKey(m.Actions)}
	var faults []error
	for _, title := range slices.Sorted(maps.Keys(m.Columns)) {
		name := m.Columns[title]
		found := l.index()[fold(name)]
		if found.heading == nil && fold(name) != Ignore {
			faults = append(faults, fmt.Errorf("the column %.60q is mapped to %.60q, which is not known; choose %s", title, name, l.choices(name)))
		}
		g.columns[keyOf(title)] = found
	}
	for _, code := range slices.Sorted(maps.Keys(m.Statuses)) {
		g.statuses[keyOf(code)] = statusWords[fold(m.Statuses[code])]
		if g.statuses[keyOf(code)] == unsaid {
			faults = append(faults, fmt.Errorf("the status %.60q is mapped to %.60q; choose done, open or cancelled", code, m.Statuses[code]))
		}
	}
	for _, text := range slices.Sorted(maps.Keys(m.Actions)) {
		action := m.Actions[text]
		if d := readDeed(action, ""); fold(action) != Ignore && (d.inDoubt || !d.didSomething()) {
			faults = append(faults, fmt.Errorf("the action %.60q is mapped to %.60q; choose Greased, Replaced all, Replaced guide, Replaced screw, Replaced bearing or ignore", text, action))
		}
	}
	return g, errors.Join(faults...)
}
