package importing

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"axislife.dev/axislife/internal/input/textfile"
)

// Write carries the plan out. Only with force does it change a file that exists. It writes every file beside its place before it moves any there.
func (p *Plan) Write(force bool) error {
	const suffix = ".importing"
	var conflicts []error
	for _, f := range p.Files {
		if f.Old != nil && !force {
			conflicts = append(conflicts, fmt.Errorf("%s exists and differs; --force replaces it", f.Path))
		}
	}
	if len(conflicts) > 0 {
		return errors.Join(conflicts...)
	}
	var written []string
	defer func() {
		for _, path := range written {
			_ = os.Remove(path + suffix) // it is gone unless something failed
		}
	}()
	for _, f := range p.Files {
		path, mode := textfile.PlaceOf(f.Path)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		written = append(written, path)
		if err := os.WriteFile(path+suffix, f.New, mode); err != nil {
			return err
		}
	}
	for _, path := range written {
		if err := os.Rename(path+suffix, path); err != nil {
			return err
		}
	}
	return nil
}
