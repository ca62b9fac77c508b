//go:build !unix

package saved

import (
	"io/fs"
	"os"
)

var endingSignals = []os.Signal{os.Interrupt}

// keepOwner has no owners to keep on these systems.
func keepOwner(*os.File, fs.FileInfo) {}
