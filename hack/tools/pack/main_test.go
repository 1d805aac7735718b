package main

import (
	"archive/tar"
	"compress/gzip"
	"maps"
	"os"
	"path/filepath"
	"testing"
)

func TestArchiveKeepsFoldersAndOnlyTheProgramRuns(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{"build/axislife", "config/axislife.service", "docs/img/a.png"} {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(name), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	t.Chdir(dir)
	if err := archive("out", []string{"build/axislife", "config/axislife.service", "docs"}); err != nil {
		t.Fatal(err)
	}
	packed, err := os.Open("out.tar.gz")
	if err != nil {
		t.Fatal(err)
	}
	defer packed.Close()
	unzipped, err := gzip.NewReader(packed)
	if err != nil {
		t.Fatal(err)
	}
	modes, files := map[string]int64{}, tar.NewReader(unzipped)
	for header, err := files.Next(); err == nil; header, err = files.Next() {
		modes[header.Name] = header.Mode
	}
	if want := map[string]int64{"axislife": 0o755, "axislife.service": 0o644, "docs/img/a.png": 0o644}; !maps.Equal(modes, want) {
		t.Errorf("%v", modes)
	}
}
