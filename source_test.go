//go:build !js

package recapture

import (
	"io/fs"
	"os/exec"
	"path"
	"strings"
	"testing"
	"testing/fstest"
)

func TestTheHashFollowsTheCodeAndNotItsTests(t *testing.T) {
	hash := func(code, test string) string {
		return hashOf(fstest.MapFS{"calc/a.go": {Data: []byte(code)}, "calc/a_test.go": {Data: []byte(test)}})
	}
	if hash("m * c / r", "") == hash("m * r / c", "") {
		t.Error("a change to the code keeps the version")
	}
	if hash("m * c / r", "") != hash("m * c / r", "another test") {
		t.Error("a change to a test changes the version")
	}
}

func TestEverySourceOfTheEngineIsHashed(t *testing.T) {
	const filesOfOurPackages = `{{if and .Module .Module.Main}}{{$p := .ImportPath}}` +
		`{{range .GoFiles}}{{$p}}/{{.}} {{end}}{{range .EmbedFiles}}{{$p}}/{{.}} {{end}}{{end}}`
	list := exec.CommandContext(t.Context(), "go", "list", "-deps", "-f", filesOfOurPackages, "./cmd/offline")
	list.Env = append(list.Environ(), "GOOS=js", "GOARCH=wasm")
	listed, err := list.Output()
	if err != nil || !strings.Contains(string(listed), "internal/calc/") {
		t.Fatalf("%v: %s", err, listed)
	}
	for file := range strings.FieldsSeq(string(listed)) {
		name := strings.TrimPrefix(file, "recapture/")
		hashedElsewhere := strings.HasPrefix(name, "static/") || path.Dir(name) == "."
		if _, err := fs.Stat(source, name); err != nil && !hashedElsewhere {
			t.Errorf("a change to %s would keep the version", name)
		}
	}
}
