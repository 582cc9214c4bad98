// Command generate compiles the offline engine into the folder that it is given.
package main

import (
	"context"
	"log"
	"os"
	"path/filepath"

	"recapture/internal/offline"
)

func main() {
	engine, err := offline.Compile(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	for name, content := range map[string][]byte{offline.BinaryFile: engine.Binary, offline.RuntimeFile: engine.Runtime} {
		if err := os.WriteFile(filepath.Join(os.Args[1], name), content, 0o644); err != nil {
			log.Fatal(err)
		}
	}
}
