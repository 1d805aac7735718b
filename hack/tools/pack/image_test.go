package main

import (
	"archive/tar"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestImageIsAnOCIArchiveThatRunsAsNonRoot(t *testing.T) {
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	binary, out := filepath.Join(t.TempDir(), "axislife"), filepath.Join(t.TempDir(), "image.tar")
	must(os.WriteFile(binary, []byte("program"), 0o755))
	must(image(binary, "arm64", "axislife:dev", "v1", out))

	archive, err := os.Open(out)
	must(err)
	defer archive.Close()
	contents := map[string]string{}
	for reader := tar.NewReader(archive); ; {
		header, err := reader.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		must(err)
		data, err := io.ReadAll(reader)
		must(err)
		top, _, _ := strings.Cut(header.Name, "/")
		contents[top] += string(data)
	}
	for _, want := range [][2]string{
		{"oci-layout", "imageLayoutVersion"}, {"index.json", `"docker.io/library/axislife:dev"`},
		{"manifest.json", `"RepoTags":["index.docker.io/library/axislife:dev"]`},
		{"blobs", `"User":"65532:65532"`}, {"blobs", `"Entrypoint":["/axislife"]`}, {"blobs", `"architecture":"arm64"`},
	} {
		if !strings.Contains(contents[want[0]], want[1]) {
			t.Errorf("%s lacks %s", want[0], want[1])
		}
	}
}
