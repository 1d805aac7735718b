package textfile

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

// WritePrivate writes a file that only its owner can read. It appears whole or
// not at all, and an earlier file stays until then.
func WritePrivate(path string, data []byte) error { return write(path, data, 0o600) }

// Replace writes a file in the same way, but with the permissions that it has, and through a link.
func Replace(path string, data []byte) error {
	path, mode := PlaceOf(path)
	return write(path, data, mode)
}

// PlaceOf returns where a path leads through any link, and the permissions that the file has or should get.
func PlaceOf(path string) (string, os.FileMode) {
	mode := os.FileMode(0o644)
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if info, err := os.Stat(path); err == nil {
		mode = info.Mode().Perm()
	}
	return path, mode
}

func write(path string, data []byte, mode os.FileMode) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("cannot write %s: it is not an ordinary file", path)
	}
	file, err := os.CreateTemp(filepath.Dir(path), "."+filepath.Base(path)+".*")
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, cause(err))
	}
	_, err = file.Write(data)
	if err = errors.Join(err, file.Chmod(mode), file.Sync(), file.Close()); err == nil {
		err = os.Rename(file.Name(), path)
	}
	if err != nil {
		return errors.Join(fmt.Errorf("cannot write %s: %w", path, err), os.Remove(file.Name()))
	}
	return nil
}
