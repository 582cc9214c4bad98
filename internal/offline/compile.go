package offline

import (
	"bytes"
	"compress/gzip"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"recapture/static"
)

// Compile builds the engine from the source of the module that it is run in.
// The flags go to go build.
func Compile(ctx context.Context, flags ...string) (*Engine, error) {
	dir, err := os.MkdirTemp("", "recapture-engine")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	output := filepath.Join(dir, "engine.wasm")
	// Inlining in the templates would add about 200 KB to the download.
	build := exec.CommandContext(ctx, "go", slices.Concat(
		[]string{"build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-gcflags=recapture/views=-l", "-o", output}, flags, []string{"recapture/cmd/offline"})...)
	build.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm", "CGO_ENABLED=0")
	if said, err := build.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("compiling the engine: %w\n%s", err, said)
	}
	wasm, err := os.ReadFile(output)
	if err != nil {
		return nil, err
	}
	goroot, err := exec.CommandContext(ctx, "go", "env", "GOROOT").Output()
	if err != nil {
		return nil, err
	}
	runtime, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(goroot)), "lib", "wasm", RuntimeFile))
	if err != nil {
		return nil, err
	}
	var binary bytes.Buffer
	packer, _ := gzip.NewWriterLevel(&binary, gzip.BestCompression) // the level is valid
	packer.Comment = static.Version
	if _, err := packer.Write(wasm); err != nil {
		return nil, err
	}
	err = packer.Close()
	return &Engine{binary.Bytes(), runtime}, err
}
