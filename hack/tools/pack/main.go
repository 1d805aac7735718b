// Command pack makes the release files, with nothing but Go.
//
//	pack image BINARY ARCH NAME VERSION OUT
//	pack archive OUT-WITHOUT-EXTENSION PROGRAM (FILE | FOLDER)...
//	pack checksums OUT FILE...
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"strings"
	"time"
)

func main() {
	err := errors.New("usage: see the top of hack/tools/pack/main.go")
	switch args := os.Args[1:]; {
	case len(args) == 6 && args[0] == "image":
		err = image(args[1], args[2], args[3], args[4], args[5])
	case len(args) > 2 && args[0] == "archive":
		err = archive(args[1], args[2:])
	case len(args) > 2 && args[0] == "checksums":
		err = checksums(args[1], args[2:])
	}
	if err != nil {
		log.Fatal(err)
	}
}

// epoch dates every file, so that equal inputs give equal archives.
var epoch = time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)

type file struct {
	name string
	mode int64
	data []byte
}

const plain, executable = 0o644, 0o755

func load(path, name string, mode int64) (file, error) {
	data, err := os.ReadFile(path)
	return file{name, mode, data}, err
}

// gather reads a program, and files and folders to lie beside it, without their Go source.
func gather(program string, others []string) ([]file, error) {
	first, err := load(program, filepath.Base(program), executable)
	files := []file{first}
	for _, root := range others {
		err = errors.Join(err, filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() || filepath.Ext(path) == ".go" {
				return err
			}
			name, relErr := filepath.Rel(filepath.Dir(root), path)
			f, err := load(path, filepath.ToSlash(name), plain)
			files = append(files, f)
			return errors.Join(relErr, err)
		}))
	}
	return files, err
}

func writeTar(w io.Writer, files ...file) error {
	t := tar.NewWriter(w)
	for _, f := range files {
		if err := t.WriteHeader(&tar.Header{Name: f.name, Mode: f.mode, Size: int64(len(f.data)), ModTime: epoch}); err != nil {
			return err
		}
		if _, err := t.Write(f.data); err != nil {
			return err
		}
	}
	return t.Close()
}

func writeZip(w io.Writer, files ...file) error {
	z := zip.NewWriter(w)
	for _, f := range files {
		entry, err := z.CreateHeader(&zip.FileHeader{Name: f.name, Method: zip.Deflate, Modified: epoch})
		if err != nil {
			return err
		}
		if _, err := entry.Write(f.data); err != nil {
			return err
		}
	}
	return z.Close()
}

// archive writes a zip for a Windows program, and otherwise a tar.gz.
func archive(out string, paths []string) error {
	files, err := gather(paths[0], paths[1:])
	if err != nil {
		return err
	}
	var packed bytes.Buffer
	if strings.HasSuffix(paths[0], ".exe") {
		if err := writeZip(&packed, files...); err != nil {
			return err
		}
		return os.WriteFile(out+".zip", packed.Bytes(), 0o644)
	}
	zipped := gzip.NewWriter(&packed)
	if err := errors.Join(writeTar(zipped, files...), zipped.Close()); err != nil {
		return err
	}
	return os.WriteFile(out+".tar.gz", packed.Bytes(), 0o644)
}

func checksums(out string, paths []string) error {
	var lines []byte
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		lines = fmt.Appendf(lines, "%x  %s\n", sha256.Sum256(data), filepath.Base(path))
	}
	return os.WriteFile(out, lines, 0o644)
}
