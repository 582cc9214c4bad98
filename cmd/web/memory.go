package main

import (
	"os"
	"runtime/debug"
)

// ballast is never touched, so it takes no real memory. Without it the heap is
// so small that a fifth of a busy server's time goes to collecting it.
var ballast []byte

// tuneMemory leaves the collector alone if the operator has set it.
func tuneMemory() {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	ballast = make([]byte, 16<<20)
	debug.SetMemoryLimit(300<<20 + int64(len(ballast))) // the largest table then fits in a 512 MB container
}
