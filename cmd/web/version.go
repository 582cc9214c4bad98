package main

import (
	"fmt"
	"io"
	"runtime/debug"

	"recapture"
	"recapture/internal/offline"
)

// printVersion says which build this is, and whether it is whole.
func printVersion(out io.Writer) {
	fmt.Fprintln(out, "Recapture", recapture.Version)
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				fmt.Fprintln(out, "Built from commit", setting.Value)
			}
		}
	}
	if _, err := offline.Embedded(); err != nil {
		fmt.Fprintln(out, "Note:", err)
	}
}
