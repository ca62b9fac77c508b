//go:build !unix

package saved

import (
	"io/fs"
	"os"
	"runtime"
)

func endingSignals() []os.Signal {
	if runtime.GOARCH == "wasm" { // it has no signals, and package signal panics there
		return nil
	}
	return []os.Signal{os.Interrupt}
}

// keepOwner has no owners to keep on these systems.
func keepOwner(*os.File, fs.FileInfo) {}
