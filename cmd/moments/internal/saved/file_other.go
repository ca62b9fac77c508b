//go:build !unix

package saved

import (
	"io/fs"
	"os"
)

// keepOwner has no owners to keep on these systems.
func keepOwner(*os.File, fs.FileInfo) {}
