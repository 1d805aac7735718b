package main

import (
	"bytes"
	"encoding/json"
	"encoding/pem"
	"io"
	"io/fs"
	"os"
	"strings"

	reference "github.com/google/go-containerregistry/pkg/name"
	v1 "github.com/google/go-containerregistry/pkg/v1"
	"github.com/google/go-containerregistry/pkg/v1/empty"
	"github.com/google/go-containerregistry/pkg/v1/layout"
	"github.com/google/go-containerregistry/pkg/v1/mutate"
	"github.com/google/go-containerregistry/pkg/v1/tarball"
	"github.com/google/go-containerregistry/pkg/v1/types"
	"github.com/google/go-containerregistry/pkg/v1/validate"
	"golang.org/x/crypto/x509roots/fallback/bundle"
)

// image writes an OCI archive whose one layer holds the binary and the public root certificates.
func image(binary, arch, name, version, out string) error {
	img, err := assemble(binary, arch, version)
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "image")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	store, err := layout.Write(dir, empty.Index)
	if err != nil {
		return err
	}
	tag, err := reference.NewTag(name)
	if err != nil {
		return err
	}
	// containerd stores the name as it is, and a kubelet asks for it in full.
	full := strings.Replace(tag.Name(), reference.DefaultRegistry+"/", "docker.io/", 1)
	names := map[string]string{"org.opencontainers.image.ref.name": tag.TagStr(), "io.containerd.image.name": full}
	if err := store.AppendImage(img, layout.WithAnnotations(names), layout.WithPlatform(v1.Platform{OS: "linux", Architecture: arch})); err != nil {
		return err
	}
	written, err := store.ImageIndex()
	if err != nil {
		return err
	}
	if err := validate.Index(written); err != nil {
		return err
	}

	forDocker, err := dockerManifest(img, tag)
	if err != nil {
		return err
	}
	files := []file{forDocker}
	if err := fs.WalkDir(os.DirFS(dir), ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		f, err := load(dir+"/"+path, path, plain)
		files = append(files, f)
		return err
	}); err != nil {
		return err
	}
	var packed bytes.Buffer
	if err := writeTar(&packed, files...); err != nil {
		return err
	}
	return os.WriteFile(out, packed.Bytes(), 0o644)
}

// dockerManifest names the same blobs for a Docker that does not read an OCI archive.
func dockerManifest(img v1.Image, tag reference.Tag) (file, error) {
	manifest, err := img.Manifest()
	if err != nil {
		return file{}, err
	}
	path := func(blob v1.Descriptor) string { return "blobs/" + blob.Digest.Algorithm + "/" + blob.Digest.Hex }
	entry := tarball.Descriptor{Config: path(manifest.Config), RepoTags: []string{tag.Name()}}
	for _, layer := range manifest.Layers {
		entry.Layers = append(entry.Layers, path(layer))
	}
	text, err := json.Marshal(tarball.Manifest{entry})
	return file{name: "manifest.json", mode: plain, data: text}, err
}

// roots returns Mozilla's, in the place where Go looks first. One that is trusted only in part is left out, since a file cannot say so.
func roots() []file {
	var text []byte
	for root := range bundle.Roots() {
		if root.Constraint == nil {
			text = append(text, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: root.Certificate})...)
		}
	}
	return []file{
		{name: "etc/", mode: executable}, {name: "etc/ssl/", mode: executable}, {name: "etc/ssl/certs/", mode: executable},
		{name: "etc/ssl/certs/ca-certificates.crt", mode: plain, data: text},
	}
}

func assemble(binary, arch, version string) (v1.Image, error) {
	program, err := load(binary, "axislife", executable)
	if err != nil {
		return nil, err
	}
	var content bytes.Buffer
	if err := writeTar(&content, append(roots(), program)...); err != nil {
		return nil, err
	}
	layer, err := tarball.LayerFromOpener(func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(content.Bytes())), nil },
		tarball.WithMediaType(types.OCILayer), tarball.WithCompressedCaching)
	if err != nil {
		return nil, err
	}
	base := mutate.ConfigMediaType(mutate.MediaType(empty.Image, types.OCIManifestSchema1), types.OCIConfigJSON)
	base, err = mutate.ConfigFile(base, &v1.ConfigFile{
		OS: "linux", Architecture: arch, RootFS: v1.RootFS{Type: "layers"},
		Config: v1.Config{
			User: "65532:65532", Entrypoint: []string{"/axislife"}, Cmd: []string{"operator"},
			Labels: map[string]string{"org.opencontainers.image.version": version, "org.opencontainers.image.licenses": "Apache-2.0"},
		},
	})
	if err != nil {
		return nil, err
	}
	return mutate.AppendLayers(base, layer)
}
