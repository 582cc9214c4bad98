// Command dist builds an archive of Recapture for each system into the folder
// dist, with their checksums. Run it from the root of the module.
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"

	"recapture/internal/offline"
)

func main() {
	if err := run(context.Background()); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context) error {
	if _, err := offline.Embedded(); err != nil {
		return err
	}
	if err := errors.Join(os.RemoveAll("dist"), os.Mkdir("dist", 0o755)); err != nil {
		return err
	}
	var sums []byte
	for _, system := range []string{"windows", "darwin", "linux"} {
		for _, processor := range []string{"amd64", "arm64"} {
			name, content, err := archive(ctx, system, processor)
			if err != nil {
				return err
			}
			if err := os.WriteFile(filepath.Join("dist", name), content, 0o644); err != nil {
				return err
			}
			sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(content), name)
		}
	}
	fmt.Printf("%s", sums)
	return os.WriteFile(filepath.Join("dist", "SHA256SUMS"), sums, 0o644)
}

func archive(ctx context.Context, system, processor string) (name string, content []byte, err error) {
	dir, err := os.MkdirTemp("", "recapture-dist")
	if err != nil {
		return "", nil, err
	}
	defer os.RemoveAll(dir)
	program, ending, pack := "recapture", ".tar.gz", packTar
	if system == "windows" {
		program, ending, pack = "recapture.exe", ".zip", packZip
	}
	build := exec.CommandContext(ctx, "go", "build", "-trimpath", "-ldflags=-s -w", "-o", filepath.Join(dir, program), "./cmd/web")
	build.Env, build.Stderr = append(os.Environ(), "GOOS="+system, "GOARCH="+processor, "CGO_ENABLED=0"), os.Stderr
	if err := build.Run(); err != nil {
		return "", nil, err
	}
	if err := addPapers(ctx, dir); err != nil {
		return "", nil, err
	}
	var packed bytes.Buffer
	err = pack(&packed, os.DirFS(dir))
	return "recapture-" + system + "-" + processor + ending, packed.Bytes(), err
}

func packZip(to io.Writer, files fs.FS) error {
	w := zip.NewWriter(to)
	return errors.Join(w.AddFS(files), w.Close())
}

func packTar(to io.Writer, files fs.FS) error {
	compressed := gzip.NewWriter(to)
	w := tar.NewWriter(compressed)
	return errors.Join(w.AddFS(files), w.Close(), compressed.Close())
}
