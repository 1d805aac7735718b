// Command pack makes the release files, with nothing but Go.
//
//	pack image BINARY ARCH NAME VERSION OUT
//	pack archive OUT-WITHOUT-EXTENSION FILE...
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

func load(path, name string) (file, error) {
	data, err := os.ReadFile(path)
	if strings.HasPrefix(name, "axislife") {
		return file{name, 0o755, data}, err
	}
	return file{name, 0o644, data}, err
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
	var files []file
	for _, path := range paths {
		f, err := load(path, filepath.Base(path))
		if err != nil {
			return err
		}
		files = append(files, f)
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
